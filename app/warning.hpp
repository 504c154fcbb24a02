#pragma once

#include <string_view>

namespace heapseg {

/// Prints "warning: ..." on standard error.
void warn(std::string_view message);

}  // namespace heapseg
