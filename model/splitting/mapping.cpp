// A grain's depth changes by dz/dt = w(z) wherever it is in x, and the flow keeps areas. So a thin
// horizontal strip came from a higher, thinner strip, which was longer in 1 - x by the same factor.
#include "mapping.hpp"

#include <algorithm>
#include <cmath>

namespace heapseg {
namespace {

/// A depth, and the depth from which it came.
struct Descent {
  double z, origin;
};

/// Follows w by one classical Runge-Kutta step, far more accurate than the splitting itself.
double follow(const VelocityProfile& profile, double z, double time) {
  const auto w = [&](double depth) { return profile.normal(std::clamp(depth, -1.0, 0.0)); };
  const double k1 = w(z);
  const double k2 = w(z + time * k1 / 2);
  const double k3 = w(z + time * k2 / 2);
  return z + time * (k1 + 2 * k2 + 2 * k3 + w(z + time * k3)) / 6;
}

/// Edges of strips that each lie in one row of cells both before and after the step.
std::vector<Descent> strip_edges(const VelocityProfile& profile, int nz, double time_step) {
  std::vector<Descent> edges;
  for (int j = 0; j <= nz; ++j) {
    const double z = 1.0 * j / nz - 1;
    edges.push_back({z, follow(profile, z, -time_step)});
    if (const double end = follow(profile, z, time_step); end > -1) edges.push_back({end, z});
  }
  std::ranges::sort(edges, {}, &Descent::z);
  return edges;
}

/// A thin horizontal strip of the layer, and where it was a step ago. Lengths are counted in cells.
struct Strip {
  int row, former_row;
  double former_height, stretch;
  double fed;  ///< the concentration of what enters it at the inlet
};

std::vector<Strip> strips_of(const Case& problem, int nz, double time_step) {
  const std::vector<Descent> edges = strip_edges(problem.profile, nz, time_step);
  std::vector<Strip> strips;
  for (std::size_t e = 0; e + 1 < edges.size(); ++e) {
    const Descent low = edges[e];
    const Descent high = edges[e + 1];
    const double height = (high.z - low.z) * nz;
    const double former_height = (high.origin - low.origin) * nz;
    if (height < 1e-9 || former_height <= 0) continue;
    strips.push_back({.row = static_cast<int>(((low.z + high.z) / 2 + 1) * nz),
                      .former_row = static_cast<int>(((low.origin + high.origin) / 2 + 1) * nz),
                      .former_height = former_height,
                      .stretch = height / former_height,
                      .fed = problem.inlet.mean(problem.profile, (low.z + low.origin) / 2,
                                                (high.z + high.origin) / 2)});
  }
  return strips;
}

}  // namespace

Mapping::Mapping(const Case& problem, Grid grid, double time_step)
    : matrix(grid.nx * grid.nz, grid.nx * grid.nz), inflow(Eigen::VectorXd::Zero(matrix.rows())) {
  const auto [nx, nz] = grid;
  const std::vector<Strip> strips = strips_of(problem, nz, time_step);
  matrix.reserve(Eigen::VectorXi::Constant(matrix.rows(), 6));
  for (int i = 0; i < nx; ++i) {
    for (const auto& [row, former_row, former_height, stretch, fed] : strips) {
      const double from = nx - (nx - i) * stretch;
      const double to = from + stretch;
      inflow(i * nz + row) += fed * former_height * std::max(0.0, std::min(to, 0.0) - from);
      for (int k = std::max(0, static_cast<int>(from)); k < to && k <= i; ++k) {
        const double overlap = std::min(to, k + 1.0) - std::max(from, 1.0 * k);
        matrix.coeffRef(i * nz + row, k * nz + former_row) += former_height * overlap;
      }
    }
  }
  matrix.makeCompressed();
}

}  // namespace heapseg
