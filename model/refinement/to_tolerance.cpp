#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "../march/depth_grid.hpp"
#include "../march/lanes.hpp"
#include "drivers.hpp"
#include "estimates.hpp"
#include "grid_solver.hpp"
#include "heapseg/errors.hpp"
#include "ladder.hpp"

namespace heapseg {
namespace {

/// Takes every case up its own ladder of grids. Cases that wait for grids of the same size, with
/// nodes at rest, share the SIMD lanes. Moving grids and the splitting take one case at a time.
class Refinement {
 public:
  Refinement(const Case& problem, std::span<const Groups> points, const Options& options)
      : plan_(problem, options.method),
        points_(points),
        sampler_(problem, options),
        options_(options),
        result_{.solutions = std::vector<Solution>(points.size())} {
    ladders_.reserve(points.size());
    for (const Groups& point : points) ladders_.emplace_back(plan_, point);
  }

  Refined run() {
    for (std::size_t index = 0; index < points_.size(); ++index) enqueue(index);
    while (!waiting_.empty()) {
      const auto rung = waiting_.extract(waiting_.begin());
      const Ladder& first = ladders_[rung.mapped().front()];
      const GridSolver solver(plan_.problem, options_, first.grid(), first.field_stride());
      if (options_.method == Method::march && first.following() == nullptr) {
        march_together(solver, rung.mapped());
      } else {
        for (const std::size_t index : rung.mapped()) solve_alone(solver, index);
      }
    }
    return std::move(result_);
  }

 private:
  void enqueue(std::size_t index) {
    const Grid grid = ladders_[index].grid();
    waiting_[{grid.nz, grid.nx, ladders_[index].following() != nullptr}].push_back(index);
  }

  [[nodiscard]] std::vector<double> lines_of(std::size_t index) const {
    return ladders_[index].step_map().lines(ladders_[index].grid().nx);
  }

  void march_together(const GridSolver& solver, std::span<const std::size_t> waiting) {
    const std::vector<double> z = DepthGrid(plan_.problem).nodes(solver.settings().nz);
    const Layer layer(plan_.problem, z);
    while (!waiting.empty()) {
      const std::span batch = waiting.first(std::min(waiting.size(), solver.batch()));
      std::vector<std::vector<double>> own_lines(batch.size());
      std::vector<Course> courses(batch.size());
      for (std::size_t k = 0; k < batch.size(); ++k) {
        if (!ladders_[batch[k]].step_map().is_usual()) own_lines[k] = lines_of(batch[k]);
        courses[k] = {points_[batch[k]], own_lines[k].empty() ? solver.x() : own_lines[k]};
      }
      std::vector<GridSolution> results =
          march_courses(plan_.problem, courses, solver.settings(), z, layer);
      for (std::size_t k = 0; k < batch.size(); ++k) take(batch[k], results[k], courses[k].x);
      waiting = waiting.subspan(batch.size());
    }
  }

  void solve_alone(const GridSolver& solver, std::size_t index) {
    Ladder& ladder = ladders_[index];
    MarchSettings settings = solver.settings();
    GridSolution found;
    try {
      if (ladder.following() != nullptr) {
        settings.x = lines_of(index);
        settings.keep_field = settings.keep_field || ladder.needs_field();
        found = ladder.following()->march(settings);
      } else {
        found = std::move(solver(points_.subspan(index, 1)).front());
      }
    } catch (const StallError&) {
      if (ladder.skip()) return enqueue(index);
      if (std::isnan(result_.solutions[index].intensity)) throw;
      return;
    }
    take(index, found, settings.x);
  }

  void take(std::size_t index, GridSolution& found, std::span<const double> x) {
    Ladder& ladder = ladders_[index];
    const Layout layout{x, &ladder.step_map(), ladder.following()};
    std::vector<Estimate> estimates = ladder.take(sampler_.accurate(found, layout));
    keep_in_range(estimates, sampler_, found, layout);
    result_.node_steps += found.work;

    // Any grid but a small one may be the last, so its result is kept unless another was better.
    Solution& kept = result_.solutions[index];
    const bool converged = within_tolerance(estimates, options_);
    const bool better = !(kept.error_estimate < largest_error(estimates, options_));
    if (converged || (better && found.work > 1e5)) {
      kept = assemble(converged ? Status::converged : Status::tolerance_missed, estimates, found,
                      ladder.grid(), sampler_, options_);
      if (options_.keep_field) {
        kept.field = layout.following != nullptr ? layout.following->at_rest(found.field)
                                                 : std::move(found.field);
      }
    }
    if (!converged && ladder.climb(found)) enqueue(index);
  }

  const LadderPlan plan_;
  std::span<const Groups> points_;
  const Sampler sampler_;
  const Options& options_;
  std::vector<Ladder> ladders_;
  Refined result_;
  /// The cases that wait for each grid, by nz, nx and whether its nodes move.
  std::map<std::tuple<int, int, bool>, std::vector<std::size_t>> waiting_;
};

}  // namespace

Refined solve_to_tolerance(const Case& problem, std::span<const Groups> points,
                           const Options& options) {
  return Refinement(problem, points, options).run();
}

}  // namespace heapseg
