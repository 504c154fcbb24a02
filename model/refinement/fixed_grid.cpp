#include <algorithm>
#include <cmath>

#include "drivers.hpp"
#include "estimates.hpp"
#include "grid_solver.hpp"
#include "heapseg/errors.hpp"

namespace heapseg {
namespace {

/// The values on a grid half as fine as the options' own; NaN if there is none, or it stalls.
std::vector<std::vector<double>> on_half_grid(const Case& problem, std::span<const Groups> batch,
                                              const Sampler& sampler, const Options& options) {
  const std::size_t count = 1 + options.stations.size() + options.probes.size();
  std::vector values(batch.size(), std::vector<double>(count, unknown));
  const auto [nx, nz] = *options.grid;
  if (nx < 4 || nz < 4) return values;
  const GridSolver half(problem, options, {nx / 2, nz / 2});
  try {
    std::ranges::transform(half(batch), values.begin(), [&](const GridSolution& solution) {
      return sampler.accurate(solution, {half.x()});
    });
  } catch (const StallError&) {
    // One case's stall must not cost its neighbours their error estimates.
    for (std::size_t k = 0; batch.size() > 1 && k < batch.size(); ++k) {
      values[k] = on_half_grid(problem, batch.subspan(k, 1), sampler, options).front();
    }
  }
  return values;
}

}  // namespace

std::vector<Solution> solve_on_fixed_grid(const Case& problem, std::span<const Groups> points,
                                          const Options& options) {
  const Sampler sampler(problem, options);
  const GridSolver solver(problem, options, *options.grid);
  std::vector<Solution> solutions;
  while (solutions.size() < points.size()) {
    const std::span rest = points.subspan(solutions.size());
    const std::span batch = rest.first(std::min(rest.size(), solver.batch()));
    std::vector<GridSolution> results = solver(batch);
    const auto coarser = on_half_grid(problem, batch, sampler, options);
    for (std::size_t k = 0; k < batch.size(); ++k) {
      std::vector<Estimate> estimates;
      for (const double value : sampler.accurate(results[k], {solver.x()})) {
        estimates.push_back({value, 2 * std::abs(value - coarser[k][estimates.size()])});
      }
      keep_in_range(estimates, sampler, results[k], {solver.x()});
      solutions.push_back(
          assemble(Status::fixed_grid, estimates, results[k], *options.grid, sampler, options));
      if (options.keep_field) solutions.back().field = std::move(results[k].field);
    }
  }
  return solutions;
}

}  // namespace heapseg
