#include "tools/particles/slices.hpp"

#include <cmath>

namespace heapseg::particles {

double volume_in_corner(double a, double b) {
  if (a <= -1 || b <= -1) return 0;
  if (a >= 1) return volume_below(b);
  if (b >= 1) return volume_below(a);
  if (a > 0) return volume_below(b) - volume_in_corner(-a, b);
  if (b > 0) return volume_below(a) - volume_in_corner(a, -b);

  // The planes meet inside the sphere in a chord of half-length y. By the divergence theorem the
  // volume is a third of: the curved area, less each flat face times its distance from the centre.
  const double y_squared = 1 - a * a - b * b;
  if (y_squared <= 0) return 0;
  const double y = std::sqrt(y_squared);
  return (2 * std::atan2(y, a * b) + a * (3 - a * a) * std::atan2(y, -b) +
          b * (3 - b * b) * std::atan2(y, -a) + 2 * a * b * y) /
         3;
}

}  // namespace heapseg::particles
