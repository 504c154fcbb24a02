// Exact volumes of the parts of a sphere that planes cut off.
#pragma once

#include <algorithm>
#include <numbers>

namespace heapseg::particles {

/// The volume of the unit sphere in which z < height.
inline double volume_below(double height) {
  const double h = std::clamp(height, -1.0, 1.0);
  return std::numbers::pi / 3 * (1 + h) * (1 + h) * (2 - h);
}

/// The volume of the unit sphere in which x < a and z < b.
double volume_in_corner(double a, double b);

}  // namespace heapseg::particles
