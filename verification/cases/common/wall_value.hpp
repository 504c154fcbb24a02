#pragma once

#include "verification/claims/measures.hpp"

namespace heapseg::verification {

/// c and ∂c/∂z at a wall, at x = 0.3, by one-sided differences of second order.
struct WallValue {
  WallValue(const Case& problem, double wall, double h) {
    const double inward = wall < 0 ? h : -h;
    const Options options{.probes = {{x, wall}, {x, wall + inward}, {x, wall + 2 * inward}},
                          .probe_tolerance = 1e-7};
    const Values v = values_of(solve(problem, options).probes);
    c = v[0];
    slope = (4 * v[1] - 3 * v[0] - v[2]) / (2 * inward);
  }

  static constexpr double x = 0.3;
  double c, slope;
};

}  // namespace heapseg::verification
