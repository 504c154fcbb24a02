#include "grid_solver.hpp"

#include <algorithm>

#include "../compact_method.hpp"
#include "heapseg/compact.hpp"
#include "heapseg/splitting.hpp"

namespace heapseg {

GridSolver::GridSolver(const Case& problem, const Options& options, Grid grid, int field_stride)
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
    settings_.x[k] = method_ == Method::march     ? march_position(s)
                     : method_ == Method::compact ? compact::grid_line(s)
                                                  : s;
  }
}

std::size_t GridSolver::batch() const {
  if (method_ != Method::march) return 1;
  const long values =
      grid_.nx + (settings_.keep_field ? 1L * grid_.nx / settings_.field_stride * grid_.nz : 0);
  return std::clamp((1L << 24) / values, 1L, settings_.keep_field ? 8L : 64L);
}

std::vector<GridSolution> GridSolver::operator()(std::span<const Groups> points) const {
  if (method_ == Method::march) return march(problem_, points, settings_);
  Case one = problem_;
  one.groups = points.front();
  return {method_ == Method::compact ? solve_compact(one, grid_) : split_steady(one, grid_)};
}

}  // namespace heapseg
