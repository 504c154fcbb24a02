// The history of one of our own runs: a few numbers that show whether its heap is steady.
#pragma once

#include <cmath>
#include <limits>

#include "reference_data/read/settings.hpp"

namespace heapseg::particles {

/// The heap at the end of a segment.
struct HeapSample {
  double time = 0;
  double upstream_height = 0;      ///< of the surface at x = 0
  double downstream_height = 0;    ///< at x = W
  double upstream_fraction = 0;    ///< of small grains in the first half of the flowing layer
  double downstream_fraction = 0;  ///< in the second half
  /// Of the solid in the measured region. NaN in runs that did not count it.
  double first_bed_share = std::numeric_limits<double>::quiet_NaN();

  [[nodiscard]] double drop() const { return upstream_height - downstream_height; }
  /// In degrees, from one end of a silo of this width to the other.
  [[nodiscard]] double angle(double width) const { return std::atan(drop() / width) / degree; }
};

}  // namespace heapseg::particles
