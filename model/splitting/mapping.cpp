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

}  // namespace

Mapping::Mapping(const Case& problem, Grid grid, double time_step) : grid_(grid) {
  const int nz = grid.nz;
  const std::vector<Descent> edges = strip_edges(problem.profile, nz, time_step);
  for (std::size_t e = 0; e + 1 < edges.size(); ++e) {
    const Descent low = edges[e];
    const Descent high = edges[e + 1];
    const double height = (high.z - low.z) * nz;
    const double former_height = (high.origin - low.origin) * nz;
    if (height < 1e-9 || former_height <= 0) continue;
    strips_.push_back({.row = static_cast<int>(((low.z + high.z) / 2 + 1) * nz),
                       .former_row = static_cast<int>(((low.origin + high.origin) / 2 + 1) * nz),
                       .former_height = former_height,
                       .block = height / former_height,
                       .fed = problem.inlet.mean(problem.profile, (low.z + low.origin) / 2,
                                                 (high.z + high.origin) / 2)});
  }
}

Eigen::ArrayXd Mapping::inflow(int i) const {
  Eigen::ArrayXd fed = Eigen::ArrayXd::Zero(grid_.nz);
  for (const Strip& strip : strips_) {
    const double outside = std::clamp(-origin(strip, i), 0.0, strip.block);
    fed(strip.row) += strip.fed * strip.former_height * outside;
  }
  return fed;
}

Eigen::SparseMatrix<double, Eigen::RowMajor> Mapping::matrix() const {
  const int nz = grid_.nz;
  Eigen::SparseMatrix<double, Eigen::RowMajor> shares(grid_.nx * nz, grid_.nx * nz);
  shares.reserve(Eigen::VectorXi::Constant(shares.rows(), 6));
  for (int i = 0; i < grid_.nx; ++i) {
    for_each_share(i, [&](int j, int k, int l, double share) {
      shares.coeffRef(i * nz + j, k * nz + l) += share;
    });
  }
  shares.makeCompressed();
  return shares;
}

}  // namespace heapseg
