#include "command.hpp"

#include <fmt/core.h>

namespace heapseg {

// Each is defined in commands/, in the file of its name.
Command figures_command();
Command renew_baselines_command();
Command renew_solutions_command();
Command reproduce_command();

std::vector<Command> commands() {
  return {
      reproduce_command(),
      figures_command(),
      renew_baselines_command(),
      renew_solutions_command(),
  };
}

void warn(std::string_view message) { fmt::print(stderr, "warning: {}\n", message); }

}  // namespace heapseg
