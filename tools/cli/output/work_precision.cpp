#include "tools/cli/output/work_precision.hpp"

#include <fmt/core.h>

#include <chrono>

#include "cli_resources.hpp"
#include "figures/plot/gnuplot.hpp"
#include "heapseg/errors.hpp"
#include "tools/cli/output/case_summary.hpp"

namespace heapseg::cli {
namespace {

plot::Series own_runs(const Case& problem, Method method, const std::vector<int>& grids) {
  constexpr int most_cells = 512;  // beyond which the splitting would keep the user waiting
  plot::Series series{method_name(method), {"cells", "seconds", "weighted_l1"}};
  for (const int cells : grids) {
    if (cells > most_cells) break;
    Options options{.method = method, .grid = Grid{cells, cells}};
    for (int i = 0; i < cells; ++i) options.stations.push_back((i + 0.5) / cells);
    try {
      const auto start = std::chrono::steady_clock::now();
      const Solution solution = solve(problem, options);
      const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
      std::vector<scoring::Sample> samples(cells);
      for (int i = 0; i < cells; ++i)
        samples[i] = {options.stations[i], -1, solution.deposit[i].value};
      series.rows.push_back(
          {1.0 * cells, time.count(), scoring::score_samples(problem, samples).weighted_l1});
    } catch (const StallError&) {  // the grid is too coarse for this method,
    } catch (const InputError&) {  // or outside its limits
    }
  }
  return series;
}

}  // namespace

void draw_work_precision(const Case& problem, const std::vector<int>& grids,
                         std::span<const scoring::GridRun> theirs,
                         const std::filesystem::path& folder, const plot::Page& page) {
  plot::Series yours{"yours", {"cells", "seconds", "weighted_l1"}};
  for (const scoring::GridRun& run : theirs)
    yours.rows.push_back({1.0 * run.cells, run.seconds, run.error});
  std::vector<int> own_grids = grids;
  if (grids.front() > 128) own_grids = {32, 64, 128};
  plot::draw({.name = "work_precision",
              .script = resource("tools/cli/output/work_precision.gp"),
              .series = {yours, own_runs(problem, Method::march, own_grids),
                         own_runs(problem, Method::compact, own_grids),
                         own_runs(problem, Method::splitting, own_grids)},
              .variables = {{"heading", fmt::format("Λ = {}, Pe = {}", problem.groups.lambda,
                                                    problem.groups.peclet)}}},
             folder, page);
}

}  // namespace heapseg::cli
