#include "heapseg/density.hpp"

#include <algorithm>
#include <cmath>

#include "heapseg/case.hpp"
#include "heapseg/errors.hpp"

namespace heapseg {

Segregation segregation_of_grains(double small_diameter, double size_ratio, double density_ratio) {
  require_within("the small diameter", small_diameter, 1e-30, 1e30);
  require_within("with a density ratio, the size ratio", size_ratio, 1, 2);
  require_within("the density ratio (large grains over small)", density_ratio, 1, 4);
  const double a = 0.35 * std::exp(-2 * density_ratio) + 0.4 * size_ratio - 0.4474;
  const double b = (0.43 * std::exp(-0.2 * density_ratio) - 0.2) * size_ratio - a -
                   0.1342 * size_ratio * size_ratio + 0.3514 * size_ratio - 0.3646;
  const double even = a + b / 2;  // A + B c in an even mixture
  return {.percolation_length =
              small_diameter * std::max(std::abs(even), std::abs(b) / (2 * most_asymmetry)),
          .asymmetry = std::clamp(-b / (2 * even), -most_asymmetry, most_asymmetry),
          .small_grains_rise = even < 0};
}

}  // namespace heapseg
