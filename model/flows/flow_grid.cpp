#include <algorithm>
#include <cmath>

#include "../own_laws.hpp"
#include "pass.hpp"

namespace heapseg::flows {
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

FlowGrid::Step step_between(const FlowCase& problem, double from, double to) {
  const double x = (from + to) / 2;
  const double flow = problem.flow(x);
  const double depth = problem.depth(x);
  const double mixing = problem.diffusion == Diffusion::constant ? problem.breadth(x) / depth
                                                                 : flow / std::pow(depth, 3);
  return {.x = x,
          .dx = to - from,
          .end_flow = problem.flow(to),
          .settling = (problem.flow(from) - problem.flow(to)) / (to - from),
          .percolation = problem.groups.lambda * flow / (depth * depth),
          .diffusion = mixing / problem.groups.peclet,
          .section = problem.breadth(x) * depth};
}

}  // namespace

double grid_coordinate(const FlowCase& problem, double x) {
  double s = 0;
  for (double step = 0.5; step > 1e-16; step /= 2)
    s += grid_line(problem, s + step) <= x ? step : 0;
  return s;
}

FlowGrid::FlowGrid(const FlowCase& flow, Grid cells)
    : problem(flow), grid(cells), sizes(static_cast<int>(flow.diameters.size())) {
  const auto line = [&](int n) {
    return std::copysign(grid_line(problem, std::abs(1.0 * n / grid.nx)), n);
  };
  for (int n = problem.geometry == Geometry::drum ? -grid.nx : 0; n < grid.nx; ++n)
    steps.push_back(step_between(problem, line(n), line(n + 1)));
  const VelocityProfile& profile = problem.profile;
  for (int i = 0; i <= grid.nz; ++i) {
    m.push_back(profile.normal(edge(i + 1)) - profile.normal(edge(i)));
    thickness.push_back(edge(i + 1) - edge(i));
    if (i == grid.nz) break;
    w.push_back(profile.normal(edge(i + 1)));
    g.push_back(profile.shear(edge(i + 1)));
    mixing.push_back(problem.diffusion == Diffusion::constant ? 1
                                                              : g.back() / profile.peak_shear());
  }
}

double FlowGrid::edge(int i) const { return std::clamp((i - 0.5) / grid.nz - 1, -1.0, 0.0); }

double FlowGrid::work() const {
  // As measured, for a node step of the march of about 10 ns.
  const double unknowns = sizes - 1;
  const double node_step = 0.5 + unknowns * unknowns * (1 + 0.1 * unknowns) +
                           (OwnLaws::of(problem) ? cost_of_own_laws : 0);
  return static_cast<double>(steps.size()) * grid.nz * node_step;
}

}  // namespace heapseg::flows
