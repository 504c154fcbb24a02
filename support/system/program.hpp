// What heapseg and heapseg-report both do around their work. Only these front ends print.
#pragma once

#include <functional>
#include <string_view>

namespace heapseg::system {

/// Prints "warning: ..." to standard error.
void warn(std::string_view message);

/// Writes to standard output, and throws InputError if that fails.
void print_result(std::string_view text);

/// Runs `work` with a progress bar on a terminal, and gives the program's exit status: that of
/// `work` (0 done, 1 a check failed), 1 also for a solver that stalled, 2 for bad input, 3 for a
/// tool that is missing or failed, and 4 for an internal error.
int run_program(const std::function<int()>& work);

}  // namespace heapseg::system
