// The measurements that claims are built from. Each gives NaN if it meets a NaN or has nothing to
// measure, so that the claim fails.
#pragma once

#include <vector>

#include "figures/plot/figure.hpp"
#include "support/numerics/values.hpp"

namespace heapseg::verification {

using numerics::each;
using numerics::factor_between;
using numerics::farthest_from;
using numerics::interpolate;
using numerics::largest;
using numerics::largest_gap;
using numerics::least_fall;
using numerics::least_rise;
using numerics::smallest;
using numerics::Values;
using numerics::values_of;
using plot::Figure;
using plot::Series;

/// c against x along the heap.
struct Deposit {
  /// From a deposit's series, or from the row of pixels nearest `z` in a field's.
  explicit Deposit(const Series& series, double z = -1);

  [[nodiscard]] double at(double position) const { return interpolate(x, c, position); }
  [[nodiscard]] double mean(double from, double to) const;
  [[nodiscard]] double peak_position() const;
  /// The first x after the peak at which c is down to `level`; NaN if it never is.
  [[nodiscard]] double falls_to(double level) const;
  /// The mean over the first half less that over the second: positive if small grains lie upstream.
  [[nodiscard]] double upstream_excess() const { return mean(0, 0.5) - mean(0.5, 1); }
  /// How often c turns between rising and falling by more than `noise`.
  [[nodiscard]] int turns(double noise) const;

  Values x, c;
};

/// I_d of a figure's cases, in the order in which they were added.
Values intensities(const Figure& figure);

/// The slope between the last two rows of a series (size, error) on logarithmic axes.
double observed_order(const Series& series);

}  // namespace heapseg::verification
