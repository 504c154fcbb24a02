#pragma once

#include <vector>

namespace heapseg::prediction {

/// Of a mixture's largest size to its smallest.
inline constexpr double most_size_ratio = 100;

/// Sizes in mm, rising, and their shares by volume, which sum to 1.
struct Mixture {
  std::vector<double> diameters, fractions;

  /// Weighted by volume.
  [[nodiscard]] double mean_diameter() const;
  /// Half of the volume is finer. Each size is spread evenly in ln d, halfway to its neighbours.
  [[nodiscard]] double median_diameter() const;
};

}  // namespace heapseg::prediction
