#include "tools/cli/command.hpp"

#include <fmt/core.h>

#include "tools/cli/input/user_table.hpp"

namespace heapseg::cli {

// Each is defined in commands/.
Command reproduce_command();
Command figures_command();
Command predict_command();
Command solve_command();
Command sweep_command();
Command converge_command();
Command gci_command();
Command verify_command();
Command score_command();
Command fit_command();
Command table_command();
Command dem_run_command();
Command dem_analyse_command();
Command dem_table_command();
Command renew_baselines_command();
Command renew_solutions_command();
Command renew_prediction_command();

void conclude(Outcome& outcome, const std::vector<std::string>& failures) {
  outcome.passed = outcome.passed && failures.empty();
  for (const std::string& failure : failures) fmt::print(stderr, "heapseg: failed: {}\n", failure);
  outcome.json.update({{"passed", outcome.passed}, {"failures", failures}});
  outcome.text += outcome.passed ? "\nThe check passed.\n" : "\nThe check failed.\n";
}

std::string group_summary(const std::string& group) {
  return group == "dem"
             ? "Simulate a heap of grains with LAMMPS, and measure it: run, analyse, table"
             : "Remake the files in reference_data: baselines, solutions, prediction";
}

std::vector<Command> commands() {
  std::vector<Command> all;
  all.push_back(reproduce_command());
  all.push_back(figures_command());
  all.push_back(predict_command());
  all.push_back(solve_command());
  all.push_back(sweep_command());
  all.push_back(converge_command());
  all.push_back(gci_command());
  all.push_back(verify_command());
  all.push_back(score_command());
  all.push_back(fit_command());
  all.push_back(table_command());
  // So far, all but the first read users' tables.
  for (Command& command : std::span(all).subspan(1)) command.flags.push_back(strict_flag());
  all.push_back(dem_run_command());
  all.push_back(dem_analyse_command());
  all.push_back(dem_table_command());
  all.push_back(renew_baselines_command());
  all.push_back(renew_solutions_command());
  all.push_back(renew_prediction_command());
  return all;
}

}  // namespace heapseg::cli
