#pragma once

#include <vector>

namespace heapseg::prediction {

/// Of a mixture's largest size to its smallest.
inline constexpr double most_size_ratio = 100;

/// Sizes in mm, rising, and their shares by volume, which sum to 1.
struct Mixture {
  std::vector<double> diameters, fractions;
  /// For the classes of a sieve analysis: the factor by which each reaches to either side.
  std::vector<double> half_widths;

  /// Weighted by volume.
  [[nodiscard]] double mean_diameter() const;
  [[nodiscard]] double diameter_variance() const;
  /// Half of the volume is finer. A class is spread evenly in ln d between its edges, and a single
  /// size halfway to the next one that is present.
  [[nodiscard]] double median_diameter() const;
};

}  // namespace heapseg::prediction
