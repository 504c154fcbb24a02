#include "command.hpp"

namespace heapseg {

// Each is defined in commands/, in the file of its name.
Command solve_command();
Command converge_command();
Command gci_command();
Command score_command();
Command fit_command();
Command dem_analyse_command();
Command dem_run_command();
Command dem_table_command();
Command figures_command();
Command renew_baselines_command();
Command renew_solutions_command();
Command reproduce_command();

std::vector<Command> commands() {
  return {
      reproduce_command(), solve_command(),           converge_command(),
      gci_command(),       score_command(),           fit_command(),
      figures_command(),   dem_run_command(),         dem_analyse_command(),
      dem_table_command(), renew_baselines_command(), renew_solutions_command(),
  };
}

}  // namespace heapseg
