#include "heapseg/solve.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "heapseg/errors.hpp"
#include "heapseg/march.hpp"
#include "heapseg/splitting.hpp"
#include "refinement/ladder.hpp"
#include "refinement/sampling.hpp"

namespace heapseg {
namespace {

/// Solves cases on one grid, by either method.
class GridSolver {
 public:
  GridSolver(const Case& problem, const Options& options, Grid grid, int field_stride = 1)
      : problem_(problem),
        method_(options.method),
        grid_(grid),
        settings_{.x = std::vector<double>(grid.nx + 1),
                  .nz = grid.nz,
                  .keep_field =
                      options.keep_field ||
                      std::ranges::any_of(options.probes, [](Point probe) { return probe.z > -1; }),
                  .field_stride = field_stride,
                  .source = options.source} {
    for (int k = 0; k <= grid.nx; ++k) {
      const double s = 1.0 * k / grid.nx;
      settings_.x[k] = method_ == Method::march ? march_position(s) : s;
    }
  }

  [[nodiscard]] const std::vector<double>& x() const { return settings_.x; }

  /// How many cases to solve at once: enough to fill the lanes, but at most 128 MB of fields.
  [[nodiscard]] std::size_t batch() const {
    if (method_ == Method::splitting) return 1;
    const long values =
        grid_.nx + (settings_.keep_field ? 1L * grid_.nx / settings_.field_stride * grid_.nz : 0);
    return std::clamp((1L << 24) / values, 1L, settings_.keep_field ? 8L : 64L);
  }

  std::vector<GridSolution> operator()(std::span<const Groups> points) const {
    if (method_ == Method::march) return march(problem_, points, settings_);
    Case one = problem_;
    one.groups = points.front();
    return {split_steady(one, grid_)};
  }

 private:
  const Case& problem_;
  Method method_;
  Grid grid_;
  MarchSettings settings_;
};

/// An interpolated or extrapolated value can overshoot 0 or 1. The grid's own value then stands in
/// for it, and the distance between the two is added to its error. The splitting's own values can
/// be out of range, and are left so.
void keep_in_range(std::vector<Estimate>& estimates, const Sampler& sampler,
                   const GridSolution& finest, const std::vector<double>& x) {
  std::vector<double> own;
  for (std::size_t q = 0; q < estimates.size(); ++q) {
    const auto [value, error] = estimates[q];
    if (value >= 0 && value <= 1) continue;
    if (own.empty()) own = sampler.bounded(finest, x);
    estimates[q] = {own[q], std::min(error + std::abs(own[q] - value), 1.0)};
  }
}

/// Of I_d and the stations.
double largest_error(const std::vector<Estimate>& estimates, const Options& options) {
  double largest = 0;
  for (const Estimate& estimate : std::span(estimates).first(1 + options.stations.size())) {
    if (std::isnan(estimate.error)) return unknown;
    largest = std::max(largest, estimate.error);
  }
  return largest;
}

bool within_tolerance(const std::vector<Estimate>& estimates, const Options& options) {
  double probes = 0;
  for (const Estimate& estimate : std::span(estimates).last(options.probes.size()))
    probes += estimate.error;
  return largest_error(estimates, options) <= options.tolerance &&
         probes <= options.probe_tolerance * static_cast<double>(options.probes.size());
}

Solution assemble(Status status, const std::vector<Estimate>& estimates, GridSolution& finest,
                  Grid grid, const Sampler& sampler, const Options& options) {
  const auto probes = estimates.end() - static_cast<long>(options.probes.size());
  return {.status = status,
          .mean = sampler.mean(),
          .intensity = estimates.front().value,
          .intensity_error = estimates.front().error,
          .error_estimate = largest_error(estimates, options),
          .mass_error = finest.mass_error,
          .min = finest.min,
          .max = finest.max,
          .grid = grid,
          .deposit = {estimates.begin() + 1, probes},
          .probes = {probes, estimates.end()},
          .field = options.keep_field ? std::move(finest.field) : Field{}};
}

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
      return sampler.accurate(solution, half.x());
    });
  } catch (const StallError&) {
    // One case's stall must not cost its neighbours their error estimates.
    for (std::size_t k = 0; batch.size() > 1 && k < batch.size(); ++k) {
      values[k] = on_half_grid(problem, batch.subspan(k, 1), sampler, options).front();
    }
  }
  return values;
}

/// Twice the change from a grid half as fine covers the error at any order above 0.6.
std::vector<Solution> solve_on_fixed_grid(const Case& problem, std::span<const Groups> points,
                                          const Sampler& sampler, const Options& options) {
  const GridSolver solver(problem, options, *options.grid);
  std::vector<Solution> solutions;
  while (solutions.size() < points.size()) {
    const std::span rest = points.subspan(solutions.size());
    const std::span batch = rest.first(std::min(rest.size(), solver.batch()));
    std::vector<GridSolution> results = solver(batch);
    const auto coarser = on_half_grid(problem, batch, sampler, options);
    for (std::size_t k = 0; k < batch.size(); ++k) {
      std::vector<Estimate> estimates;
      for (const double value : sampler.accurate(results[k], solver.x())) {
        estimates.push_back({value, 2 * std::abs(value - coarser[k][estimates.size()])});
      }
      keep_in_range(estimates, sampler, results[k], solver.x());
      solutions.push_back(
          assemble(Status::fixed_grid, estimates, results[k], *options.grid, sampler, options));
    }
  }
  return solutions;
}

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

void Options::validate() const {
  require_within("the tolerance", tolerance, 1e-12, 0.1);
  require_within("the probes' tolerance", probe_tolerance, 1e-12, 1);
  if (grid) {
    const double most_cells = method == Method::march ? 1 << 25 : 1 << 22;
    require_within("nx", grid->nx, 2, 1 << 20);
    require_within("nz", grid->nz, 2, 1 << 16);
    require_within("nx times nz", 1.0 * grid->nx * grid->nz, 4, most_cells);
  }
  for (const double x : stations) require_within("a station's x", x, 0, 1);
  for (const Point& probe : probes) {
    require_within("a point's x", probe.x, 0, 1);
    require_within("a point's z", probe.z, -1, 0);
  }
  if (source && method != Method::march) throw InputError("only the march takes a source");
}

Solution solve(const Case& problem, const Options& options) {
  return std::move(solve_many(problem, {&problem.groups, 1}, options).front());
}

std::vector<Solution> solve_many(const Case& problem, std::span<const Groups> points,
                                 const Options& options) {
  problem.validate();
  for (const Groups& point : points) point.validate();
  options.validate();
  const Sampler sampler(problem, options);
  return options.grid ? solve_on_fixed_grid(problem, points, sampler, options)
                      : Refinement(problem, points, sampler, options).run();
}

}  // namespace heapseg
