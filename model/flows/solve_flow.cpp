// Solves on finer and finer grids, and extrapolates as solve() does. Unlike there, a value that
// overshoots [0, 1] is clamped, and the overshoot is added to its error.
#include <algorithm>
#include <bit>
#include <cmath>
#include <span>
#include <string>

#include "../march/depth_grid.hpp"
#include "../refinement/extrapolation.hpp"
#include "../refinement/stencil.hpp"
#include "drum.hpp"
#include "heapseg/errors.hpp"

namespace heapseg {
namespace flows {
namespace {

/// The x of evenly spaced s. Steps shrink toward the inlet, where c goes as √x, and toward the end,
/// where the flow stops. A bottom at rest responds to the inlet at once, and would oscillate from
/// there on unless the first steps were shorter still.
double grid_line(const FlowCase& problem, double s) {
  constexpr double bottom_at_rest = 0.005;  // F(-1), which is 0.128 for the paper's profile
  if (problem.profile.streamwise(-1) < bottom_at_rest && problem.geometry != Geometry::drum)
    s = 2 * s * s / (1 + s);
  return s * s * s * (4 - 3 * s);
}

double grid_coordinate(const FlowCase& problem, double x) {
  double s = 0;
  for (double step = 0.5; step > 1e-16; step /= 2)
    s += grid_line(problem, s + step) <= x ? step : 0;
  return s;
}

/// One grid's solution, with its values in the order: I_d, the size intensity, then each size's
/// stations and probes.
struct OnGrid {
  Grid grid;
  std::vector<double> x;
  Pass pass;
  std::vector<double> values;
};

/// I_d, and then the size intensity.
std::pair<double, double> intensities_of(const FlowCase& problem, const OnGrid& found) {
  const VectorXd feed = VectorXd::Map(problem.fractions.data(), std::ssize(problem.fractions));
  const std::vector<double>& x = found.x;
  VectorXd excess = VectorXd::Map(problem.diameters.data(), feed.size());  // over the mean diameter
  excess.array() -= excess.dot(feed);
  double variance = 0;
  double of_mean_size = 0;
  for (long n = found.pass.bottom.cols() - found.grid.nx; n < found.pass.bottom.cols(); ++n) {
    const double weight = problem.geometry == Geometry::chute
                              ? x[n + 1] - x[n]
                              : problem.flow(x[n]) - problem.flow(x[n + 1]);
    variance += weight * (found.pass.bottom.col(n) - feed).squaredNorm();
    of_mean_size += weight * std::pow(excess.dot(found.pass.bottom.col(n) - feed), 2);
  }
  const double most = 1 - feed.squaredNorm();
  const double intensity = most > 0 ? variance / most : 0;
  const double of_sizes = feed.dot(excess.cwiseAbs2());
  return {intensity, feed.size() == 2 ? intensity : of_sizes > 0 ? of_mean_size / of_sizes : 0};
}

class FlowSolver {
 public:
  FlowSolver(const FlowCase& problem, const FlowOptions& options)
      : problem_(problem), options_(options) {
    for (const std::vector<double>& list : {options.stations, options.probes}) {
      for (const double x : list) places_.push_back(grid_coordinate(problem, x));
    }
  }

  /// Nothing if the grid is too coarse: central differences then drive fractions below 0.
  std::optional<OnGrid> solve_on(Grid grid) {
    constexpr double most_undershoot = 0.02;
    OnGrid found{.grid = grid};
    const bool drum = problem_.geometry == Geometry::drum;
    for (int n = drum ? -grid.nx : 0; n <= grid.nx; ++n)
      found.x.push_back(std::copysign(grid_line(problem_, std::abs(1.0 * n / grid.nx)), n));
    int passes = drum ? 0 : 1;
    stall_.clear();
    try {
      // Extrapolation and a slowly converging bed each magnify what is left by some tens.
      found.pass = drum ? steady_drum(problem_, options_, found.x, grid.nz,
                                      std::max(options_.tolerance / 1e4, 1e-12), passes)
                        : march_flow(problem_, options_, found.x, grid.nz, {}, true);
    } catch (const StallError& error) {
      found.pass.min = unknown;
      stall_ = std::string(" (") + error.what() + ")";
    }
    // The time of a node step, as measured, in units of about a nanosecond.
    const auto sizes = static_cast<double>(problem_.diameters.size());
    last_work_ = 1.0 * passes * static_cast<double>(found.x.size()) * grid.nz *
                 (100 + 15 * sizes * sizes + 1.5 * std::pow(sizes, 3));
    work_ += last_work_;
    if (!(found.pass.min > -most_undershoot)) return {};

    const auto [intensity, size_intensity] = intensities_of(problem_, found);
    found.values = {intensity, size_intensity};
    const MatrixXd deposit = found.pass.bottom.rightCols(grid.nx);
    for (long i = 0; i < deposit.rows(); ++i) {
      for (const double s : places_) {
        const Stencil along(s * grid.nx - 0.5, grid.nx, drum ? 6 : most_points);
        found.values.push_back(s == 0 && !drum ? problem_.fractions[i]
                                               : along([&](int n) { return deposit(i, n); }));
      }
    }
    return found;
  }

  /// Whether one more grid, which takes up to twice the work of the last, is within the limit.
  [[nodiscard]] bool can_refine() const {
    constexpr double most_work = 1e10;  // about 10 s
    return work_ + 2 * last_work_ < most_work;
  }

  /// Why the last grid stalled, in brackets; empty if it did not.
  [[nodiscard]] const std::string& stall() const { return stall_; }

  [[nodiscard]] FlowSolution assemble(const OnGrid& finest, std::vector<Estimate> estimates) const {
    // A chute's bottom need not have the feed's mean, so its I_d can exceed 1.
    for (auto& [value, error] :
         std::span(estimates).subspan(problem_.geometry == Geometry::chute &&
                                              std::max(estimates[0].value, estimates[1].value) > 1
                                          ? 2
                                          : 0)) {
      error += std::abs(value - std::clamp(value, 0.0, 1.0));
      value = std::clamp(value, 0.0, 1.0);
    }
    FlowSolution solution{.intensity = estimates[0],
                          .size_intensity = estimates[1],
                          .error_estimate = estimates[0].error,
                          .mass_error = finest.pass.mass_error,
                          .grid = finest.grid};
    auto next = estimates.begin() + 2;
    for (std::size_t i = 0; i < problem_.diameters.size(); ++i, next += std::ssize(places_)) {
      const auto probes = next + std::ssize(options_.stations);
      SizeSolution& size = solution.sizes.emplace_back(
          SizeSolution{.deposit = {next, probes}, .probes = {probes, next + std::ssize(places_)}});
      for (const Estimate& station : size.deposit)
        solution.error_estimate = std::max(solution.error_estimate, station.error);
      size.field.z = even_depths(finest.grid.nz);
      for (std::size_t n = 0; n < finest.pass.middle.size(); ++n) {
        size.field.x.push_back((finest.x[n] + finest.x[n + 1]) / 2);
        for (const double c : finest.pass.middle[n].row(static_cast<long>(i)))
          size.field.c.push_back(c);
      }
    }
    return solution;
  }

 private:
  const FlowCase& problem_;
  const FlowOptions& options_;
  std::vector<double> places_;  ///< the s of the stations and the probes
  double work_ = 0;
  double last_work_ = 0;
  std::string stall_;
};

/// The error estimate is twice the change from a grid half as fine, or 1 if that is too coarse.
FlowSolution solve_on_one_grid(FlowSolver& solver, Grid grid) {
  const std::optional<OnGrid> found = solver.solve_on(grid);
  if (!found) throw StallError("this grid is too coarse for the case's fronts" + solver.stall());
  const std::optional<OnGrid> half =
      std::min(grid.nx, grid.nz) < 4 ? std::nullopt : solver.solve_on({grid.nx / 2, grid.nz / 2});
  std::vector<Estimate> estimates;
  for (const double value : found->values) {
    estimates.push_back({value, half ? 2 * std::abs(value - half->values[estimates.size()]) : 1});
  }
  FlowSolution solution = solver.assemble(*found, estimates);
  solution.status = Status::fixed_grid;
  return solution;
}

}  // namespace
}  // namespace flows

FlowSolution solve_flow(const FlowCase& problem, const FlowOptions& options) {
  problem.validate();
  Options{.tolerance = options.tolerance, .grid = options.grid, .stations = options.stations}
      .validate();
  Options{.stations = options.probes}.validate();
  flows::FlowSolver solver(problem, options);
  if (options.grid) {
    require_within(
        "nx times nz times the number of sizes",
        1.0 * options.grid->nx * options.grid->nz * static_cast<double>(problem.diameters.size()),
        1, 1 << 24);
    return flows::solve_on_one_grid(solver, *options.grid);
  }

  const ErrorSeries series = ErrorSeries::even_powers;
  Extrapolation extrapolation(series);
  FlowSolution best;
  for (int nz = 8; solver.can_refine();
       nz += std::max(4, static_cast<int>(std::bit_floor(1U * nz)) / 4)) {
    const std::optional<flows::OnGrid> found = solver.solve_on({2 * nz, nz});
    if (!found) {
      extrapolation = Extrapolation(series);
      continue;
    }
    FlowSolution solution = solver.assemble(*found, extrapolation.take(1.0 / nz, found->values));
    if (solution.error_estimate <= options.tolerance) {
      solution.status = Status::converged;
      return solution;
    }
    if (!(best.error_estimate < solution.error_estimate)) best = std::move(solution);
  }
  if (best.sizes.empty())
    throw StallError("the fronts of this case are too thin for any grid within the limit of work" +
                     solver.stall() + "; lower Λ or Pe");
  return best;
}

}  // namespace heapseg
