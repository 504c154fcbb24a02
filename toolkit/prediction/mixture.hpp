#pragma once

#include <optional>
#include <string_view>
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

/// From lists such as "1,1.5,2" and "30,30,40", in any order of size. The fractions may be shares
/// or percentages, and are equal if there are none. Throws InputError, naming the flag.
Mixture typed_mixture(std::string_view diameters, std::optional<std::string_view> fractions);

}  // namespace heapseg::prediction
