#include <algorithm>
#include <cmath>
#include <map>

#include "drivers.hpp"
#include "estimates.hpp"
#include "grid_solver.hpp"
#include "heapseg/errors.hpp"
#include "ladder.hpp"

namespace heapseg {
namespace {

/// Takes every case up its own ladder of grids. Cases that wait for the same grid share the lanes.
class Refinement {
 public:
  Refinement(const Case& problem, std::span<const Groups> points, const Sampler& sampler,
             const Options& options)
      : problem_(problem),
        points_(points),
        sampler_(sampler),
        options_(options),
        ladders_(points.size(), Ladder(problem, options.method)),
        solutions_(points.size()) {}

  std::vector<Solution> run() {
    for (std::size_t index = 0; index < points_.size(); ++index) enqueue(index);
    while (!waiting_.empty()) {
      const auto rung = waiting_.extract(waiting_.begin());
      const Ladder& first = ladders_[rung.mapped().front()];
      const GridSolver solver(problem_, options_, first.grid(), first.field_stride());
      for (std::span<const std::size_t> rest = rung.mapped(); !rest.empty();) {
        const std::size_t count = std::min(rest.size(), solver.batch());
        climb(solver, rest.first(count));
        rest = rest.subspan(count);
      }
    }
    return std::move(solutions_);
  }

 private:
  void enqueue(std::size_t index) {
    const Grid grid = ladders_[index].grid();
    waiting_[{grid.nz, grid.nx}].push_back(index);
  }

  void climb(const GridSolver& solver, std::span<const std::size_t> indices) {
    std::vector<Groups> batch(indices.size());
    std::ranges::transform(indices, batch.begin(), [&](std::size_t i) { return points_[i]; });
    std::vector<GridSolution> results;
    try {
      results = solver(batch);
    } catch (const StallError&) {
      // The splitting, which takes one case at a time, may yet settle on a finer grid.
      if (options_.method == Method::march) throw;
      if (ladders_[indices[0]].skip()) return enqueue(indices[0]);
      if (std::isnan(solutions_[indices[0]].intensity)) throw;
      return;
    }
    for (std::size_t k = 0; k < indices.size(); ++k) take(indices[k], results[k], solver.x());
  }

  void take(std::size_t index, GridSolution& result, const std::vector<double>& x) {
    Ladder& ladder = ladders_[index];
    const Grid grid = ladder.grid();
    std::vector<Estimate> estimates = ladder.take(sampler_.accurate(result, x), result.work);
    keep_in_range(estimates, sampler_, result, x);
    const bool converged = within_tolerance(estimates, options_);
    const bool last = converged || ladder.exhausted();
    // Near the limit of work, a rung is kept in case none after it is better.
    const bool better = !(solutions_[index].error_estimate < largest_error(estimates, options_));
    if (converged || (better && (last || result.work > 1e6))) {
      solutions_[index] = assemble(converged ? Status::converged : Status::tolerance_missed,
                                   estimates, result, grid, sampler_, options_);
    }
    if (!last) enqueue(index);
  }

  const Case& problem_;
  std::span<const Groups> points_;
  const Sampler& sampler_;
  const Options& options_;
  std::vector<Ladder> ladders_;
  std::vector<Solution> solutions_;
  std::map<std::pair<int, int>, std::vector<std::size_t>> waiting_;  ///< by nz, then nx
};

}  // namespace

std::vector<Solution> solve_to_tolerance(const Case& problem, std::span<const Groups> points,
                                         const Options& options) {
  const Sampler sampler(problem, options);
  return Refinement(problem, points, sampler, options).run();
}

}  // namespace heapseg
