#include <fmt/core.h>

#include <memory>

#include "heapseg/errors.hpp"
#include "support/system/progress.hpp"
#include "tools/cli/input/case_flags.hpp"
#include "tools/cli/output/case_summary.hpp"
#include "tools/cli/output/study_report.hpp"

namespace heapseg::cli {
namespace {

struct ConvergeFlags {
  CaseFlags case_flags;
  int levels = 5;
  std::string direction = "all";
  std::vector<std::string> stations;
  StudyReportFlags report;
};

/// From the finest grid, each half as fine in the direction refined: "x", "z" or "both".
std::vector<Grid> halved_grids(Grid finest, std::string_view direction, int levels) {
  std::vector<Grid> grids;
  grids.reserve(levels);
  for (int level = 0; level < levels; ++level) {
    grids.push_back({direction == "z" ? finest.nx : finest.nx >> level,
                     direction == "x" ? finest.nz : finest.nz >> level});
  }
  return grids;
}

/// I_d, then the deposit at each station. Sizes are 1/nz if only z is refined, and otherwise 1/nx.
std::vector<NamedStudy> refine_direction(const Case& problem, Options options, Grid finest,
                                         const std::string& direction, int levels,
                                         std::optional<double> formal_order) {
  std::vector<std::vector<convergence::GridValue>> values(1 + options.stations.size());
  for (const Grid grid : halved_grids(finest, direction, levels)) {
    options.grid = grid;
    Solution solution;
    try {
      solution = solve(problem, options);
    } catch (const StallError&) {
      if (values[0].size() < 3) throw;
      warn(fmt::format("the method does not settle on {} by {} cells, so the series stops there",
                       grid.nx, grid.nz));
      break;
    }
    const double size = 1.0 / (direction == "z" ? grid.nz : grid.nx);
    values[0].push_back({size, solution.intensity});
    for (std::size_t i = 1; i < values.size(); ++i)
      values[i].push_back({size, solution.deposit[i - 1].value});
  }
  std::vector<NamedStudy> studies;
  for (std::size_t i = 0; i < values.size(); ++i) {
    studies.push_back({direction,
                       i == 0 ? "intensity" : fmt::format("c({:g})", options.stations[i - 1]),
                       convergence::study_values(values[i], formal_order)});
  }
  return studies;
}

Outcome study_convergence(const ConvergeFlags& flags) {
  const CaseDescription described = flags.case_flags.describe();
  described.require_groups();
  require_within("--levels", flags.levels, 3, 12);
  StudyReportFlags report = flags.report;
  Options options = described.options;
  if (!report.target_error) report.target_error = options.tolerance;
  if (!report.formal_order) report.formal_order = declared_order(options.method);
  report.excuses_small_changes = true;
  report.validate();
  Words directions{"x", "z", "both"};
  if (const std::string_view one =
          choose("a direction", flags.direction, {"x", "z", "both", "all"});
      one != "all")
    directions = {one};
  options.stations = typed_stations(flags.stations, described.heap.length);
  const int side = options.method == Method::march ? 512 : 256;
  const Grid finest = options.grid.value_or(Grid{side, side});
  if (std::min(finest.nx, finest.nz) < 1 << flags.levels) {
    throw InputError(fmt::format("{} levels need --nx and --nz of at least {}", flags.levels,
                                 1 << flags.levels));
  }

  std::vector<NamedStudy> studies;
  system::Progress progress("Refining", static_cast<double>(directions.size()));
  for (const std::string_view direction : directions) {
    for (NamedStudy& study :
         refine_direction(described.problem, options, finest, std::string(direction), flags.levels,
                          report.formal_order)) {
      studies.push_back(std::move(study));
    }
    progress.advance();
  }
  Outcome outcome = report_studies(
      studies, {"intervals", 1}, report,
      fmt::format("{}\nThe {} (of order {}) on up to {} by {} cells. The grid needed is for an "
                  "error of {:g}.\n\n",
                  case_sentence(described.problem), method_name(options.method),
                  declared_order(options.method), finest.nx, finest.nz, *report.target_error));
  outcome.json.update(case_fields(described.problem));
  outcome.json.update({{"method", method_name(options.method)},
                       {"declared_order", declared_order(options.method)},
                       {"nx", finest.nx},
                       {"nz", finest.nz}});
  return outcome;
}

}  // namespace

Command converge_command() {
  const auto flags = std::make_shared<ConvergeFlags>();
  return {.name = "converge",
          .summary = "Refine a case's grid in x, in z and in both; --nx and --nz give the finest",
          .example =
              "heapseg converge --lambda 0.78 --pe 19 --direction both --width 8.5cm --out study",
          .flags = flags->case_flags.declare(flags->report.declare(
              {{"--levels", &flags->levels, "How many grids, each half as fine (default: 5)"},
               {"--direction", &flags->direction,
                "Refine only in x, in z, or in both at once (default: all three)"},
               {"--at", &flags->stations, "Study the deposit at these x/L too, such as 0.1,0.5"}})),
          .run = [flags] { return study_convergence(*flags); }};
}

}  // namespace heapseg::cli
