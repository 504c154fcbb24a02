#include "warning.hpp"

#include <fmt/core.h>

namespace heapseg {

void warn(std::string_view message) { fmt::print(stderr, "warning: {}\n", message); }

}  // namespace heapseg
