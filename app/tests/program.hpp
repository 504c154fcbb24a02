#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "support/process.hpp"

namespace heapseg {

/// Runs the built program as a user would.
inline ProcessResult run_heapseg(std::vector<std::string> arguments,
                                 const std::filesystem::path& folder = ".") {
  arguments.insert(arguments.begin(), HEAPSEG_PROGRAM);
  return run_process(arguments, folder);
}

inline bool mentions(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

}  // namespace heapseg
