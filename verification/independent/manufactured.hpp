#pragma once

#include "verification/independent/problem.hpp"

namespace heapseg::independent {

/// c = 1/2 + 0.3 sin(2.5 x) cos(3 z + 0.4), made a solution by a source. It has a slope and a flux
/// at both walls, so no term of the equation or of (3.6) drops out. The inlet must be 0.5.
struct Manufactured {
  Problem problem;

  static double c(double x, double z);
  /// The small grains to add per unit x between two depths, with the flux through a wall.
  [[nodiscard]] double source(double x, double low, double high) const;
};

}  // namespace heapseg::independent
