#include "ladder.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

namespace heapseg {
namespace {

constexpr double most_work = 2e8;
constexpr int widest_aspect = 64;

double most_cells(Method method) { return method == Method::march ? 1 << 24 : 1 << 21; }

}  // namespace

Ladder::Ladder(Method method) : method_(method), aspect_(method == Method::march ? 2 : 1) {}

/// The estimate assumes no order. It takes the changes of the best value as a geometric series, and
/// gives three times the sum of the last change and all that are to come. One change can be small
/// by chance, so the rate is the slower of the last two and never below 0.2, and earlier changes
/// carried forward at that rate count too. docs/numerics.md says how often this is exceeded.
double Ladder::Quantity::error() const {
  constexpr double rounding = 1e-13;
  const auto [last, second, third] = changes;
  const double observed = std::max(last / (second + rounding), second / (third + rounding));
  const double rate = std::clamp(observed, 0.2, 0.9);
  return 3 * std::max({last, rate * second, rate * rate * third}) / (1 - rate) + rounding;
}

std::vector<Estimate> Ladder::take(const std::vector<double>& values, double work) {
  const double cells = 1.0 * nz_ * nz_ * aspect_;
  const bool smooth = method_ == Method::march && work == nz_ * aspect_ * (nz_ + 1.0);
  smooth_rungs_ = smooth ? smooth_rungs_ + 1 : 0;
  const int depth = std::min({rungs_, deepest, std::max(1, smooth_rungs_ - 1)});
  const double power = declared_order(method_) == 2 ? 1.0 / nz_ / nz_ : 1.0 / nz_;
  const double distrust = method_ == Method::march && smooth_rungs_ < 4 ? 3 : 1;
  ++rungs_;

  quantities_.resize(values.size());
  std::vector<Estimate> estimates(values.size());
  for (std::size_t q = 0; q < values.size(); ++q) {
    Quantity& quantity = quantities_[q];
    double value = values[q];
    for (int j = 0; j < depth; ++j) {
      const double coarser = std::exchange(quantity.row[j], value);
      value += (value - coarser) * power / (powers_[j] - power);
    }
    quantity.row[depth] = value;
    quantity.changes = {std::abs(value - quantity.best), quantity.changes[0], quantity.changes[1]};
    quantity.best = value;
    // Every quantity lies in [0, 1], so 1 is always a bound.
    estimates[q] = {value, rungs_ < 4 ? 1 : std::min(distrust * quantity.error(), 1.0)};
  }
  std::shift_right(powers_.begin(), powers_.end(), 1);
  powers_[0] = power;
  work_ += work;
  last_work_ = work;

  // A fresh start needs four rungs, the last with eight times the cells of this one.
  const bool affordable = aspect_ < widest_aspect && 16 * cells <= most_cells(method_) &&
                          work_ + 32 * work <= most_work;
  if (method_ == Method::march && !smooth && affordable) {
    aspect_ *= 2;
    rungs_ = 0;
  } else {
    step_up();
  }
  return estimates;
}

bool Ladder::skip() {
  // Stalled inner iterations cost much and show little, so leap.
  rungs_ = 0;
  nz_ *= 2;
  return !exhausted();
}

bool Ladder::exhausted() const {
  return work_ + 2 * last_work_ > most_work || 1.0 * nz_ * nz_ * aspect_ > most_cells(method_);
}

void Ladder::step_up() {
  const int octave = static_cast<int>(std::bit_floor(static_cast<unsigned>(nz_)));
  nz_ = 2 * nz_ >= 3 * octave ? 2 * octave : nz_ + std::max(4, octave / 4);
}

}  // namespace heapseg
