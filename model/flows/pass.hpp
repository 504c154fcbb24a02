// One pass along a flow, on one grid. It is the scheme of heapseg/compact.hpp, with a vector of
// fractions at each node. With J = -Q' w c + j, the slab of node n obeys
//
//   d/dx [Q m_n c_n] = J_(n-1/2) - J_(n+1/2) =: R_n(c),
//
// and a step in which Q goes from Q₀ to Q₁, and c from c to c + 2y, is the block-tridiagonal system
//
//   [2 Q₁ m / dx - ∂R/∂c] y = R(c) + m c (Q₀ - Q₁)/dx.
//
// Taking Q' as that same difference conserves each size to rounding, and keeps their sum at 1.
#pragma once

#include <Eigen/Core>

#include "heapseg/flows.hpp"

namespace heapseg::flows {

using Eigen::MatrixXd;
using Eigen::VectorXd;

struct Pass {
  MatrixXd bottom;               ///< column n is c at z = -1, in the middle of step n
  std::vector<MatrixXd> middle;  ///< if asked for: c of each size (row) and node, in each step
  double mass_error = 0;
  double min = 1;  ///< of c in the middle of any step
};

/// Marches along the grid lines `x`. Where the flow grows, column n of `entering` is the mixture
/// that joins it from below in step n.
Pass march_flow(const FlowCase& problem, const FlowOptions& options, const std::vector<double>& x,
                int nz, const MatrixXd& entering, bool keep_field);

}  // namespace heapseg::flows
