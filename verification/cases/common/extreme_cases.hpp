#pragma once

#include <vector>

#include "heapseg/case.hpp"

namespace heapseg::verification {

struct Extremes {
  std::vector<double> imbalances;           ///< the largest at any x, worked out from the field
  std::vector<double> reported_imbalances;  ///< GridSolution::mass_error
  std::vector<double> distances_from_half;  ///< the largest |c - 1/2| in the field or at a station
};

/// Marches each problem at the corners of the allowed range of Λ and Pe, and at figure 5's values,
/// on grids from absurdly coarse to lopsided.
Extremes solve_extremes(const std::vector<Case>& problems);

}  // namespace heapseg::verification
