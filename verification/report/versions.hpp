#pragma once

#include <string>
#include <utility>
#include <vector>

namespace heapseg::verification {

/// The commit, the compiler, the libraries and gnuplot. Throws ToolError if gnuplot does not run.
std::vector<std::pair<std::string, std::string>> software_versions();

}  // namespace heapseg::verification
