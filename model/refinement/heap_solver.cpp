#include "heap_solver.hpp"

#include <algorithm>

#include "../compact_method.hpp"
#include "../march/depth_grid.hpp"
#include "../march/lanes.hpp"
#include "../own_laws.hpp"
#include "driver.hpp"
#include "grid_sequence.hpp"
#include "heapseg/errors.hpp"
#include "heapseg/splitting.hpp"
#include "sampling.hpp"

namespace heapseg {
namespace {

/// Cases with fixed nodes share the SIMD lanes. Moving meshes and the other methods take one case
/// at a time.
class HeapSolver final : public GridSolver {
 public:
  HeapSolver(const Case& problem, std::span<const Groups> points, const Options& options)
      : solutions(points.size()),
        plan_(problem, options.method),
        points_(points),
        sampler_(problem, options),
        options_(options) {
    if (options.grid) return;
    sequences_.reserve(points.size());
    for (const Groups& point : points) sequences_.emplace_back(plan_, point);
  }

  [[nodiscard]] Grid next_grid(std::size_t index) const override {
    return sequences_[index].grid();
  }

  void solve(Grid grid, std::span<const std::size_t> cases, const Take& take) override {
    std::vector<std::size_t> together;
    for (const std::size_t index : cases) {
      if (options_.method == Method::march && layout_of(index, {}).moving_mesh == nullptr) {
        together.push_back(index);
      } else {
        solve_alone(grid, index, take);
      }
    }
    if (!together.empty()) march_together(grid, together, take);
  }

  std::vector<Solution> solutions;

 private:
  class HeapTrial final : public Trial {
   public:
    /// Without a solution, the grid has stalled.
    HeapTrial(HeapSolver& solver, std::size_t index, Grid grid, std::span<const double> x,
              GridSolution* found)
        : solver_(solver),
          index_(index),
          grid_(grid),
          layout_(solver.layout_of(index, x)),
          found_(found) {
      if (found == nullptr) return;
      values = solver.sampler_.accurate(*found, layout_);
      work = found->work * solver.plan_.step_cost;
      if (solver.sequences_.empty()) return;
      const GridSequence& sequence = solver.sequences_[index];
      cell_size = sequence.cell_size();
      series = sequence.series();
      starts_series = sequence.starts_series();
      may_be_rough = series == ErrorSeries::all_powers && OwnLaws::of(solver.plan_.problem);
    }

    /// The grid's own value. The splitting's can be out of range, and is left so.
    double stand_in(std::size_t quantity, double /*value*/) override {
      if (bounded_.empty()) bounded_ = solver_.sampler_.bounded(*found_, layout_);
      return bounded_[quantity];
    }

    void keep(Status status, const std::vector<Estimate>& estimates) override {
      const auto probes = estimates.end() - std::ssize(solver_.options_.probes);
      Solution& kept = solver_.solutions[index_];
      kept = {.status = status,
              .mean = solver_.sampler_.mean(),
              .intensity = estimates.front().value,
              .intensity_error = estimates.front().error,
              .error_estimate = largest_error({estimates.begin(), probes}),
              .mass_error = found_->mass_error,
              .min = found_->min,
              .max = found_->max,
              .grid = grid_,
              .deposit = {estimates.begin() + 1, probes},
              .probes = {probes, estimates.end()}};
      if (!solver_.options_.keep_field) return;
      kept.field = layout_.moving_mesh != nullptr
                       ? layout_.moving_mesh->on_fixed_nodes(found_->field)
                       : std::move(found_->field);
    }

    double advance() override {
      GridSequence& sequence = solver_.sequences_[index_];
      if (found_ != nullptr) return sequence.refine(*found_);
      // No finer grid helps where a source drives c out of [0, 1].
      return solver_.options_.source && layout_.moving_mesh == nullptr ? no_next_grid
                                                                       : sequence.fall_back();
    }

   private:
    HeapSolver& solver_;
    std::size_t index_;
    Grid grid_;
    Layout layout_;
    GridSolution* found_;
    std::vector<double> bounded_;
  };

  [[nodiscard]] Layout layout_of(std::size_t index, std::span<const double> x) const {
    if (sequences_.empty()) return {x};
    return {x, &sequences_[index].step_map(), sequences_[index].moving_mesh()};
  }

  /// With the method's usual grid lines.
  [[nodiscard]] MarchSettings settings_for(Grid grid, std::size_t index) const {
    const auto is_inside = [](Point probe) { return probe.z > -1; };
    MarchSettings settings{
        .x = std::vector<double>(grid.nx + 1),
        .nz = grid.nz,
        .keep_field = options_.keep_field || std::ranges::any_of(options_.probes, is_inside),
        .field_stride = sequences_.empty() ? 1 : sequences_[index].field_stride(),
        .source = options_.source};
    for (int k = 0; k <= grid.nx; ++k) {
      const double s = 1.0 * k / grid.nx;
      settings.x[k] = options_.method == Method::march     ? march_position(s)
                      : options_.method == Method::compact ? compact_position(s)
                                                           : s;
    }
    return settings;
  }

  void report_stall(Grid grid, std::size_t index, const StallError& error, const Take& take) {
    HeapTrial trial(*this, index, grid, {}, nullptr);
    trial.stall = error.what();
    take(index, trial);
  }

  void march_together(Grid grid, std::span<const std::size_t> waiting, const Take& take) {
    const MarchSettings settings = settings_for(grid, waiting.front());
    const std::vector<double> z = DepthGrid(plan_.problem).nodes(grid.nz);
    const Layer layer(plan_.problem, z);
    // Enough cases at once to fill the SIMD lanes, but at most 128 MB of fields.
    const long values =
        grid.nx + (settings.keep_field ? 1L * grid.nx / settings.field_stride * grid.nz : 0);
    std::size_t at_once = std::clamp((1L << 24) / values, 1L, settings.keep_field ? 8L : 64L);
    while (!waiting.empty()) {
      const std::span batch = waiting.first(std::min(waiting.size(), at_once));
      std::vector<std::vector<double>> own_lines(batch.size());
      std::vector<MarchInput> inputs(batch.size());
      for (std::size_t k = 0; k < batch.size(); ++k) {
        const StepMap* const map = layout_of(batch[k], {}).map;
        if (map != nullptr && !map->is_default()) own_lines[k] = map->lines(grid.nx);
        inputs[k] = {points_[batch[k]], own_lines[k].empty() ? settings.x : own_lines[k]};
      }
      std::vector<GridSolution> results;
      try {
        results = march_on_nodes(plan_.problem, inputs, settings, z, layer);
      } catch (const StallError& error) {
        at_once = 1;  // so that one case's stall costs its neighbours nothing
        if (batch.size() > 1) continue;
        report_stall(grid, batch.front(), error, take);
      }
      for (std::size_t k = 0; k < results.size(); ++k) {
        HeapTrial trial(*this, batch[k], grid, inputs[k].x, &results[k]);
        take(batch[k], trial);
      }
      waiting = waiting.subspan(batch.size());
    }
  }

  void solve_alone(Grid grid, std::size_t index, const Take& take) {
    MarchSettings settings = settings_for(grid, index);
    GridSolution found;
    try {
      if (options_.method == Method::march) {
        const GridSequence& sequence = sequences_[index];
        settings.x = sequence.step_map().lines(grid.nx);
        settings.keep_field = settings.keep_field || sequence.needs_field();
        found = sequence.moving_mesh()->march(settings);
      } else {
        Case one = plan_.problem;
        one.groups = points_[index];
        found =
            options_.method == Method::compact ? solve_compact(one, grid) : split_steady(one, grid);
      }
    } catch (const StallError& error) {
      return report_stall(grid, index, error, take);
    }
    HeapTrial trial(*this, index, grid, settings.x, &found);
    take(index, trial);
  }

  const RefinementPlan plan_;
  std::span<const Groups> points_;
  const Sampler sampler_;
  const Options& options_;
  std::vector<GridSequence> sequences_;  ///< none on a fixed grid
};

}  // namespace

Refined solve_heaps(const Case& problem, std::span<const Groups> points, const Options& options) {
  HeapSolver solver(problem, points, options);
  const double work = refine(solver, points.size(),
                             {.grid = options.grid,
                              .tolerance = options.tolerance,
                              .checked = 1 + options.stations.size(),
                              .probe_tolerance = options.probe_tolerance,
                              .most_work = most_work_of_heap});
  return {std::move(solver.solutions), work};
}

}  // namespace heapseg
