#pragma once

#include <vector>

#include "verification/independent/problem.hpp"

namespace heapseg::independent {

struct StreamwiseSolution {
  double intensity = 0;
  std::vector<double> deposit;  ///< of each column
};

/// Solves (3.3), which keeps the term (δ/L)² c_xx / Pe, at each δ/L in turn. Start at 0 and rise:
/// each solution is the next one's first guess. For an inlet without jumps and constant diffusion.
///
/// The paper needs no conditions in x; this does. The whole flux through the inlet is the feed's,
/// and none passes the wall. Second-order finite volumes, 4 nz by nz, by Newton's method.
std::vector<StreamwiseSolution> solve_with_streamwise_diffusion(
    const Problem& problem, const std::vector<double>& aspect_ratios, int nz);

}  // namespace heapseg::independent
