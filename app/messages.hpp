// What the program prints on standard error while it works.
#pragma once

#include <string_view>

namespace heapseg::app {

/// Prints "warning: ...".
void warn(std::string_view message);

/// From now on long jobs draw a bar with the time left, if standard error is a terminal.
void show_progress_on_terminal();

}  // namespace heapseg::app
