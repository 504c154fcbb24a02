#include "command.hpp"

#include <fmt/core.h>

namespace heapseg {

// Each is defined in commands/, in the file of its name.
Command figures_command();

std::vector<Command> commands() {
  return {
      figures_command(),
  };
}

void warn(std::string_view message) { fmt::print(stderr, "warning: {}\n", message); }

}  // namespace heapseg
