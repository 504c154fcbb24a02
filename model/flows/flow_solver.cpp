#include "flow_solver.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "../march/depth_grid.hpp"
#include "../refinement/stencil.hpp"
#include "heapseg/errors.hpp"

namespace heapseg::flows {
namespace {

double size_intensity_about(const Values& mean, const FlowGrid& grid, const Values& bottom) {
  const Values& diameters = grid.problem.diameters;
  const auto mean_diameter = [&](const double* c) {
    return std::inner_product(diameters.begin(), diameters.end(), c, 0.0);
  };
  const double overall = mean_diameter(mean.data());
  double most = 0;
  for (int k = 0; k < grid.sizes; ++k) most += mean[k] * std::pow(diameters[k] - overall, 2);
  double variance = 0;
  for (std::size_t n = 0; n < grid.steps.size(); ++n) {
    variance += deposit_weight(grid.problem, grid.steps[n]) *
                std::pow(mean_diameter(&bottom[n * grid.sizes]) - overall, 2);
  }
  return most > 1e-14 * overall * overall ? variance / most : 0;
}

}  // namespace

FlowSolver::FlowSolver(const FlowCase& problem, const FlowOptions& options)
    : problem_(problem), options_(options) {
  problem.validate();
  Options{.tolerance = options.tolerance, .grid = options.grid, .stations = options.stations}
      .validate();
  Options{.stations = options.probes}.validate();
  if (const std::optional<Grid> grid = options.grid) {
    require_within("nx times nz times the number of sizes",
                   1.0 * grid->nx * grid->nz * static_cast<double>(problem.diameters.size()), 1,
                   1 << 24);
  }
  for (const double x : options.stations) stations_.push_back(grid_coordinate(problem, x));
  for (const double x : options.probes) probes_.push_back(grid_coordinate(problem, x));
}

void FlowSolver::run(double most_work) {
  refine(*this, 1,
         {.grid = options_.grid,
          .tolerance = options_.tolerance,
          .checked = checked(),
          .most_work = most_work});
}

void FlowSolver::solve(Grid grid, std::span<const std::size_t> /*cases*/, const Take& take) {
  values.clear();
  cell_size = 1.0 / grid.nz;
  stall = options_.grid ? "this grid is too coarse for the case's fronts"
                        : "the fronts of this case are too thin for any grid within the limit of "
                          "work; lower Λ or Pe";
  solve_on(grid_.emplace(problem_, grid));
  take(0, *this);
}

/// Central differences have no value of their own that is sure to be in range, so it is clamped. A
/// chute's bottom need not have the feed's mean, so its I_d can exceed 1.
double FlowSolver::stand_in(std::size_t quantity, double value) {
  const bool is_intensity = quantity == 0 || quantity == checked() + grid_->sizes * probes_.size();
  if (is_intensity && problem_.geometry == Geometry::chute) return std::max(value, 0.0);
  return std::clamp(value, 0.0, 1.0);
}

/// The work grows as the cube of the level at most.
double FlowSolver::advance() {
  const double last = level_;
  level_ += std::max(4, static_cast<int>(std::bit_floor(1U * level_)) / levels_per_doubling_);
  return work * std::pow(level_ / last, 3);
}

void FlowSolver::sample(const Values& bottom, const Values& mean, const Values& inlet) {
  const bool drum = problem_.geometry == Geometry::drum;
  const int nx = grid_->grid.nx;
  const long sizes = grid_->sizes;
  const double* const deposit = &bottom[bottom.size() - nx * sizes];
  values = {intensity_about(mean, *grid_, bottom)};
  for (const Values* places : {&stations_, &probes_}) {
    for (long k = 0; k < sizes; ++k) {
      for (const double s : *places) {
        const Stencil along(s * nx - 0.5, nx, drum ? 6 : most_points);
        values.push_back(s == 0 && !drum ? inlet[k]
                                         : along([&](int n) { return deposit[n * sizes + k]; }));
      }
    }
  }
  values.push_back(sizes == 2 ? values[0] : size_intensity_about(mean, *grid_, bottom));
}

FlowSolution FlowSolver::assemble(Status status, const std::vector<Estimate>& estimates,
                                  const Values& state, int stride) const {
  auto station = estimates.begin() + 1;
  auto probe = station + grid_->sizes * std::ssize(stations_);
  FlowSolution solution{.status = status,
                        .intensity = estimates.front(),
                        .error_estimate = largest_error({estimates.begin(), probe}),
                        .grid = grid_->grid};
  for (int k = 0; k < grid_->sizes; ++k) {
    solution.sizes.push_back({.deposit = {station, station + std::ssize(stations_)},
                              .probes = {probe, probe + std::ssize(probes_)},
                              .field = field_of(*grid_, state, k, stride)});
    station += std::ssize(stations_);
    probe += std::ssize(probes_);
  }
  solution.size_intensity = *probe;
  return solution;
}

double deposit_weight(const FlowCase& problem, const FlowGrid::Step& step) {
  return step.dx * (problem.geometry == Geometry::chute ? 1 : std::max(step.settling, 0.0));
}

double intensity_about(const Values& mean, const FlowGrid& grid, const Values& bottom) {
  double variance = 0;
  for (std::size_t j = 0; j < bottom.size(); ++j) {
    variance += deposit_weight(grid.problem, grid.steps[j / mean.size()]) *
                std::pow(bottom[j] - mean[j % mean.size()], 2);
  }
  const double most = 1 - std::inner_product(mean.begin(), mean.end(), mean.begin(), 0.0);
  return most > 1e-12 ? variance / most : 0;  // one size alone, but for rounding
}

Field field_of(const FlowGrid& grid, const Values& state, int size, int stride) {
  Field field{.z = even_depths(grid.grid.nz)};
  for (std::size_t n = 0; n < grid.steps.size(); n += stride) field.x.push_back(grid.steps[n].x);
  const int unknowns = grid.sizes - 1;
  field.c.reserve(state.size() / unknowns);
  for (auto node = state.begin(); node != state.end(); node += unknowns)
    field.c.push_back(size < unknowns ? node[size] : 1 - std::reduce(node, node + unknowns));
  return field;
}

}  // namespace heapseg::flows
