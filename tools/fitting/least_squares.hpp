#pragma once

#include <functional>
#include <vector>

namespace heapseg::fitting {

using Residuals = std::function<std::vector<double>(const std::vector<double>&)>;

struct LeastSquares {
  std::vector<double> unknowns;
  double sum = 0;  ///< of the squared residuals
};

/// Eigen's Levenberg-Marquardt from unknowns that are all 0, with differenced derivatives. The
/// unknowns must be scaled so that 1 is a long step. It stops once a step gains less than the
/// fraction `tolerance` of the sum. With no unknowns it only evaluates the sum.
LeastSquares minimise_squares(const Residuals& residuals, int unknowns, double tolerance);

}  // namespace heapseg::fitting
