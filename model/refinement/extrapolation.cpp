#include "extrapolation.hpp"

#include <algorithm>
#include <cmath>

namespace heapseg {
namespace {

constexpr double rounding = 1e-13;

template <class Array>
void push_front(Array& newest_first, double value) {
  std::shift_right(newest_first.begin(), newest_first.end(), 1);
  newest_first[0] = value;
}

}  // namespace

/// Takes the last three changes of the best value, d1 (the newest), d2 and d3, as the start of a
/// geometric series of ratio r, and gives its sum:
///
///   max(d1, r d2, r² d3) / (1 - r),   r = max(d1/d2, d2/d3), kept within [0.3, slowest_rate].
///
/// One change can be small by chance, which is why the older two count as well.
double Extrapolation::Quantity::tail_sum(double slowest_rate) const {
  const auto [last, second, third] = changes;
  const double observed = std::max(last / (second + rounding), second / (third + rounding));
  const double rate = std::clamp(observed, 0.3, slowest_rate);
  return std::max({last, rate * second, rate * rate * third}) / (1 - rate);
}

/// The weights that sum to 1 and cancel h^p P(t) for any polynomial P of degree count - 2, where p
/// is the order and t is h² or h: those of a divided difference in t, each divided by h^p.
Extrapolation::PerGrid Extrapolation::weights(int count) const {
  const auto t = [&](int k) {
    return series_ == ErrorSeries::even_powers ? sizes_[k] * sizes_[k] : sizes_[k];
  };
  const bool from_first =
      series_ == ErrorSeries::first_order || series_ == ErrorSeries::powers_from_first;
  PerGrid result{};
  double sum = 0;
  for (int k = 0; k < count; ++k) {
    double divisor = from_first ? sizes_[k] : sizes_[k] * sizes_[k];
    for (int j = 0; j < count; ++j) divisor *= j == k ? 1 : t(k) - t(j);
    result[k] = 1 / divisor;
    sum += result[k];
  }
  for (double& weight : result) weight /= sum;
  return result;
}

std::vector<Estimate> Extrapolation::take(double size, const std::vector<double>& values) {
  push_front(sizes_, size);
  const bool whole_series =
      series_ != ErrorSeries::second_order && series_ != ErrorSeries::first_order;
  const int count = std::min(++grids_, whole_series ? most_grids : 2);
  const PerGrid weight = weights(count);

  quantities_.resize(values.size());
  std::vector<Estimate> estimates(values.size());
  for (std::size_t q = 0; q < values.size(); ++q) {
    Quantity& quantity = quantities_[q];
    push_front(quantity.values, values[q]);
    double correction = 0;
    for (int k = 1; k < count; ++k) correction += weight[k] * (quantity.values[k] - values[q]);
    const double best = values[q] + correction;
    push_front(quantity.changes, std::abs(best - quantity.best));
    quantity.best = best;
    // The factors were set on other random cases than those of the claims. There the true error of
    // an even series' I_d, which is an integral and so converges most regularly, was at most 0.9
    // times the sum of changes.
    const double safety = q == 0 && series_ == ErrorSeries::even_powers ? 2.5 : 4.5;
    estimates[q] = {
        best, grids_ < 4 ? 1 : std::min(safety * quantity.tail_sum(slowest_rate_) + rounding, 1.0)};
  }
  return estimates;
}

}  // namespace heapseg
