#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "../march/depth_grid.hpp"
#include "../march/lanes.hpp"
#include "drivers.hpp"
#include "estimates.hpp"
#include "grid_sequence.hpp"
#include "grid_solver.hpp"
#include "heapseg/errors.hpp"

namespace heapseg {
namespace {

/// Takes every case through its own sequence of grids. Cases that wait for grids of the same size,
/// with fixed nodes, share the SIMD lanes. Moving meshes and the other methods take one case at a
/// time.
class Refinement {
 public:
  Refinement(const Case& problem, std::span<const Groups> points, const Options& options)
      : plan_(problem, options.method),
        points_(points),
        sampler_(problem, options),
        options_(options),
        result_{.solutions = std::vector<Solution>(points.size())},
        least_shortfall_(points.size(), unknown) {
    sequences_.reserve(points.size());
    for (const Groups& point : points) sequences_.emplace_back(plan_, point);
  }

  Refined run() {
    for (std::size_t index = 0; index < points_.size(); ++index) enqueue(index);
    while (!waiting_.empty()) {
      const auto next = waiting_.extract(waiting_.begin());
      const GridSequence& first = sequences_[next.mapped().front()];
      const GridSolver solver(plan_.problem, options_, first.grid(), first.field_stride());
      if (options_.method == Method::march && first.moving_mesh() == nullptr) {
        march_together(solver, next.mapped());
      } else {
        for (const std::size_t index : next.mapped()) solve_alone(solver, index);
      }
    }
    return std::move(result_);
  }

 private:
  void enqueue(std::size_t index) {
    const Grid grid = sequences_[index].grid();
    waiting_[{grid.nz, grid.nx, sequences_[index].moving_mesh() != nullptr}].push_back(index);
  }

  [[nodiscard]] std::vector<double> lines_of(std::size_t index) const {
    return sequences_[index].step_map().lines(sequences_[index].grid().nx);
  }

  void march_together(const GridSolver& solver, std::span<const std::size_t> waiting) {
    const std::vector<double> z = DepthGrid(plan_.problem).nodes(solver.settings().nz);
    const Layer layer(plan_.problem, z);
    while (!waiting.empty()) {
      const std::span batch = waiting.first(std::min(waiting.size(), solver.batch()));
      std::vector<std::vector<double>> own_lines(batch.size());
      std::vector<MarchInput> inputs(batch.size());
      for (std::size_t k = 0; k < batch.size(); ++k) {
        if (!sequences_[batch[k]].step_map().is_default()) own_lines[k] = lines_of(batch[k]);
        inputs[k] = {points_[batch[k]], own_lines[k].empty() ? solver.x() : own_lines[k]};
      }
      std::vector<GridSolution> results =
          march_on_nodes(plan_.problem, inputs, solver.settings(), z, layer);
      for (std::size_t k = 0; k < batch.size(); ++k) take(batch[k], results[k], inputs[k].x);
      waiting = waiting.subspan(batch.size());
    }
  }

  void solve_alone(const GridSolver& solver, std::size_t index) {
    GridSequence& sequence = sequences_[index];
    MarchSettings settings = solver.settings();
    GridSolution found;
    try {
      if (sequence.moving_mesh() != nullptr) {
        settings.x = lines_of(index);
        settings.keep_field = settings.keep_field || sequence.needs_field();
        found = sequence.moving_mesh()->march(settings);
      } else {
        found = std::move(solver(points_.subspan(index, 1)).front());
      }
    } catch (const StallError&) {
      if (sequence.fall_back()) return enqueue(index);
      if (std::isnan(result_.solutions[index].intensity)) throw;
      return;
    }
    take(index, found, settings.x);
  }

  void take(std::size_t index, GridSolution& found, std::span<const double> x) {
    GridSequence& sequence = sequences_[index];
    const Layout layout{x, &sequence.step_map(), sequence.moving_mesh()};
    std::vector<Estimate> estimates = sequence.take(sampler_.accurate(found, layout));
    keep_in_range(estimates, sampler_, found, layout);
    result_.node_steps += found.work;

    // Any grid but a small one may be the last, so its result is kept unless another was better.
    Solution& kept = result_.solutions[index];
    const double shortfall = error_over_tolerance(estimates, options_);
    const bool converged = shortfall <= 1;
    const bool better = !(least_shortfall_[index] < shortfall);
    if (converged || (better && found.work > 1e5)) {
      least_shortfall_[index] = shortfall;
      kept = assemble(converged ? Status::converged : Status::tolerance_missed, estimates, found,
                      sequence.grid(), sampler_, options_);
      if (options_.keep_field) {
        kept.field = layout.moving_mesh != nullptr ? layout.moving_mesh->on_fixed_nodes(found.field)
                                                   : std::move(found.field);
      }
    }
    if (!converged && sequence.refine(found)) enqueue(index);
  }

  const RefinementPlan plan_;
  std::span<const Groups> points_;
  const Sampler sampler_;
  const Options& options_;
  std::vector<GridSequence> sequences_;
  Refined result_;
  std::vector<double> least_shortfall_;  ///< error over tolerance, of each kept solution
  /// The cases that wait for each grid, by nz, nx and whether its nodes move.
  std::map<std::tuple<int, int, bool>, std::vector<std::size_t>> waiting_;
};

}  // namespace

Refined solve_to_tolerance(const Case& problem, std::span<const Groups> points,
                           const Options& options) {
  return Refinement(problem, points, options).run();
}

}  // namespace heapseg
