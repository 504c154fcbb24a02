#include "support/numerics/values.hpp"

#include <algorithm>
#include <cmath>

namespace heapseg::numerics {

double largest(const Values& values) {
  if (values.empty() || std::ranges::any_of(values, [](double v) { return std::isnan(v); }))
    return unknown;
  return std::ranges::max(values);
}

double smallest(const Values& values) { return -largest(each(values, std::negate())); }

double least_rise(const Values& values) {
  Values steps;
  for (std::size_t i = 1; i < values.size(); ++i) steps.push_back(values[i] - values[i - 1]);
  return smallest(steps);
}

double least_fall(const Values& values) { return least_rise(each(values, std::negate())); }

double largest_gap(const Values& a, const Values& b) {
  if (a.size() != b.size()) return unknown;
  Values gaps(a.size());
  std::ranges::transform(a, b, gaps.begin(), std::minus());
  return farthest_from(0, gaps);
}

double farthest_from(double target, const Values& values) {
  return largest(each(values, [target](double value) { return std::abs(value - target); }));
}

double factor_between(double a, double b) { return std::exp(std::abs(std::log(a / b))); }

Values values_of(const std::vector<Estimate>& estimates) {
  return each(estimates, [](const Estimate& estimate) { return estimate.value; });
}

Values errors_of(const std::vector<Estimate>& estimates) {
  return each(estimates, [](const Estimate& estimate) { return estimate.error; });
}

double interpolate(const Values& x, const Values& y, double at) {
  if (x.size() < 2 || !(at >= x.front() && at <= x.back())) return unknown;
  const std::size_t i = std::lower_bound(x.begin() + 1, x.end(), at) - x.begin();
  return std::lerp(y[i - 1], y[i], (at - x[i - 1]) / (x[i] - x[i - 1]));
}

Values log_spaced(double first, double last, int count) {
  Values values(count, first);
  for (int i = 1; i < count; ++i)
    values[i] = i + 1 == count ? last : first * std::pow(last / first, i / (count - 1.0));
  return values;
}

}  // namespace heapseg::numerics
