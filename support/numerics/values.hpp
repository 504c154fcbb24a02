// Small measures of a list of numbers. Unlike std::max and std::min, each gives NaN if it meets a
// NaN or has nothing to measure, so that a check built on it fails.
#pragma once

#include <vector>

#include "heapseg/solve.hpp"

namespace heapseg::numerics {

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
Values errors_of(const std::vector<Estimate>& estimates);

/// Linear interpolation in points whose x rises; NaN outside them.
double interpolate(const Values& x, const Values& y, double at);

/// `count` values from `first` to `last` in equal ratios.
Values log_spaced(double first, double last, int count);

}  // namespace heapseg::numerics
