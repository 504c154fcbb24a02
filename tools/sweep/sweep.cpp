#include "tools/sweep/sweep.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>

#include "heapseg/errors.hpp"
#include "support/system/parallel.hpp"

namespace heapseg::sweep {
namespace {

std::vector<Solution> solve_despite_stalls(const Case& problem, std::span<const Groups> batch,
                                           const Options& options) {
  try {
    return solve_many(problem, batch, options);
  } catch (const StallError&) {
    std::vector<Solution> solutions(batch.size());
    for (std::size_t k = 0; batch.size() > 1 && k < batch.size(); ++k) {
      solutions[k] = solve_despite_stalls(problem, batch.subspan(k, 1), options).front();
    }
    return solutions;
  }
}

}  // namespace

std::vector<SweepPoint> sweep_lattice(std::span<const double> lambdas,
                                      std::span<const double> peclets) {
  std::vector<SweepPoint> points;
  points.reserve(lambdas.size() * peclets.size());
  for (const double lambda : lambdas) {
    for (const double peclet : peclets) points.push_back({{lambda, peclet}});
  }
  return points;
}

void run_sweep(const Case& problem, const Options& options, std::span<SweepPoint> points,
               int threads, const std::function<void(std::span<const SweepPoint>)>& finished) {
  // Neighbours climb much the same ladder, so a batch of them keeps the lanes full. Batches are
  // kept small enough to share out, and are taken from the end, where the costly cases are.
  const std::size_t size =
      std::clamp<std::size_t>(points.size() / (4L * system::team_size(threads)), 8, 512);
  const std::size_t batches = (points.size() + size - 1) / size;
  std::mutex reporting;
  system::parallel_for(batches, threads, [&](std::size_t turn) {
    const std::size_t first = (batches - 1 - turn) * size;
    std::vector<SweepPoint*> open;
    std::vector<Groups> batch;
    for (SweepPoint& point : points.subspan(first, std::min(size, points.size() - first))) {
      if (point.done) continue;
      open.push_back(&point);
      batch.push_back(point.groups);
    }
    const std::vector<Solution> solutions = solve_despite_stalls(problem, batch, options);
    std::vector<SweepPoint> results(open.size());
    for (std::size_t k = 0; k < open.size(); ++k) {
      const Solution& solution = solutions[k];
      results[k] = *open[k] = {batch[k],
                               solution.intensity,
                               solution.error_estimate,
                               solution.mass_error,
                               solution.status != Status::tolerance_missed,
                               true};
    }
    const std::scoped_lock lock(reporting);
    if (finished) finished(results);
  });
}

}  // namespace heapseg::sweep
