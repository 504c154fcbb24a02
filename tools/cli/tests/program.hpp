#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "support/system/process.hpp"
#include "support/testing/checks.hpp"

namespace heapseg::cli {

/// Runs the built program as a user would.
inline system::ProcessResult run_heapseg(std::vector<std::string> arguments,
                                         const std::filesystem::path& folder = ".") {
  arguments.insert(arguments.begin(), HEAPSEG_PROGRAM);
  return system::run_process(arguments, folder);
}

}  // namespace heapseg::cli
