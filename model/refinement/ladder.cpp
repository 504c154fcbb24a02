#include "ladder.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "../march/depth_grid.hpp"
#include "../march/flux_law.hpp"

namespace heapseg {
namespace {

constexpr double most_work = 3e8;
constexpr int widest_aspect = 512;

int power_of_two_below(int n) { return static_cast<int>(std::bit_floor(static_cast<unsigned>(n))); }

template <class Array>
void push_front(Array& newest_first, double value) {
  std::shift_right(newest_first.begin(), newest_first.end(), 1);
  newest_first[0] = value;
}

}  // namespace

Ladder::Ladder(const Case& problem, Method method)
    : method_(method),
      even_powers_(method == Method::march && problem.inlet.is_uniform() &&
                   FluxLaw(problem).is_papers),
      unit_(method == Method::march ? DepthGrid(problem).unit() : 4),
      aspect_(method == Method::march ? 2 : 1) {}

/// The estimate assumes no order. It takes the changes of the best value as a geometric series, and
/// gives 4.5 times the sum of the last change and all that are to come. One change can be small
/// by chance, so the rate is the slower of the last two and never below 0.2, and earlier changes
/// carried forward at that rate count too. The factor was set on random cases, other than those
/// of the claim eq3.5.error_estimate, to leave a margin of 1.5.
double Ladder::Quantity::error() const {
  constexpr double rounding = 1e-13;
  const auto [last, second, third] = changes;
  const double observed = std::max(last / (second + rounding), second / (third + rounding));
  const double rate = std::clamp(observed, 0.2, 0.9);
  return 4.5 * std::max({last, rate * second, rate * rate * third}) / (1 - rate) + rounding;
}

/// The weights that sum to 1 and cancel h^p P(t) for any polynomial P of degree count - 2, where p
/// is the order and t is h² or h: those of a divided difference in t, each divided by h^p.
Ladder::PerRung Ladder::weights(int count) const {
  const auto t = [&](int k) { return even_powers_ ? sizes_[k] * sizes_[k] : sizes_[k]; };
  PerRung result{};
  double sum = 0;
  for (int k = 0; k < count; ++k) {
    double divisor = declared_order(method_) == 2 ? sizes_[k] * sizes_[k] : sizes_[k];
    for (int j = 0; j < count; ++j) divisor *= j == k ? 1 : t(k) - t(j);
    result[k] = 1 / divisor;
    sum += result[k];
  }
  for (double& weight : result) weight /= sum;
  return result;
}

std::vector<Estimate> Ladder::take(const std::vector<double>& values, double work) {
  const bool smooth = method_ == Method::march && work == (grid().nz + 1.0) * grid().nx;
  smooth_rungs_ = smooth ? smooth_rungs_ + 1 : 0;
  ++rungs_;
  push_front(sizes_, 1.0 / nz_);
  const int count = std::min({rungs_, most_rungs, std::max(2, smooth_rungs_)});
  const PerRung weight = weights(count);
  const double distrust = method_ == Method::march && smooth_rungs_ < 4 ? 3 : 1;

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
    // Every quantity lies in [0, 1], so 1 is always a bound.
    estimates[q] = {best, rungs_ < 4 ? 1 : std::min(distrust * quantity.error(), 1.0)};
  }
  work_ += work;
  last_work_ = work;
  move_on(smooth);
  return estimates;
}

void Ladder::move_on(bool smooth) {
  // A fresh start needs four rungs, which together cost about 15 times this one.
  const bool affordable = aspect_ < widest_aspect && work_ + 32 * last_work_ <= most_work;
  if (method_ == Method::march && !smooth && affordable) {
    aspect_ += power_of_two_below(aspect_) / 2;
    rungs_ = 0;
    return;
  }
  nz_ += std::max(4, power_of_two_below(nz_) / 4);
}

bool Ladder::skip() {
  // A grid on which the inner iterations stall is costly and gives no values, so nz is doubled.
  rungs_ = 0;
  nz_ *= 2;
  return !exhausted();
}

bool Ladder::exhausted() const {
  return work_ + 2 * last_work_ > most_work ||
         1L * nz_ * grid().nz > (method_ == Method::march ? 1 << 24 : 1 << 21);
}

}  // namespace heapseg
