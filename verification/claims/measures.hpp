// Small measurements that claims are built from. Unlike std::max and std::min, each gives NaN if it
// meets a NaN or has nothing to measure, so that the claim fails.
#pragma once

#include <vector>

#include "plot/figure.hpp"

namespace heapseg {

using Values = std::vector<double>;

double largest(const Values& values);
double smallest(const Values& values);
/// The least step from one value to the next: positive if they rise throughout.
double least_rise(const Values& values);
/// The least step down: positive if they fall throughout.
double least_fall(const Values& values);
/// The largest |a_i - b_i|.
double largest_gap(const Values& a, const Values& b);
/// The largest distance of a value from `target`.
double farthest_from(double target, const Values& values);
/// The larger of a/b and b/a.
double factor_between(double a, double b);

/// f applied to each of `items`.
template <class Items, class Function>
Values each(const Items& items, const Function& f) {
  Values values;
  values.reserve(std::size(items));
  for (const auto& item : items) values.push_back(f(item));
  return values;
}

Values values_of(const std::vector<Estimate>& estimates);

/// Linear interpolation in points whose x rises; NaN outside them.
double interpolate(const Values& x, const Values& y, double at);

/// c against x along the heap.
struct Deposit {
  /// From a deposit's series, or from the row of pixels nearest `z` in a field's.
  explicit Deposit(const Series& series, double z = -1);

  [[nodiscard]] double at(double position) const { return interpolate(x, c, position); }
  [[nodiscard]] double mean(double from, double to) const;
  [[nodiscard]] double peak_position() const;
  /// The first x after the peak at which c is down to `level`; NaN if it never is.
  [[nodiscard]] double falls_to(double level) const;
  /// How often c turns between rising and falling by more than `noise`.
  [[nodiscard]] int turns(double noise) const;

  Values x, c;
};

/// I_d of a figure's cases, in the order in which they were added.
Values intensities(const Figure& figure);

/// The slope between the last two rows of a series (size, error) on logarithmic axes.
double observed_order(const Series& series);

}  // namespace heapseg
