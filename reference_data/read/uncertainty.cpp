#include "reference_data/read/uncertainty.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "reference_data/read/stored_runs.hpp"
#include "reference_data/read/table1.hpp"
#include "support/numerics/fits.hpp"

namespace heapseg::reference {
namespace {

using particles::Measurements;

constexpr std::array inputs_with_errors{&Measurements::angle,
                                        &Measurements::rise_velocity,
                                        &Measurements::inlet,
                                        &Measurements::depth,
                                        &Measurements::percolation_length,
                                        &Measurements::diffusivity,
                                        &Measurements::lambda,
                                        &Measurements::peclet,
                                        &Measurements::flux_depth,
                                        &Measurements::flux_lambda,
                                        &Measurements::flux_peclet};

double propagated_error(const HeapMeasure& measure, particles::Summary heap, double value) {
  double variance = 0;
  for (const auto member : inputs_with_errors) {
    Estimate& input = heap.measured.*member;
    const double measured = input.value;
    input.value += input.error;
    variance += std::pow(measure(heap) - value, 2);
    input.value = measured;
  }
  return std::sqrt(variance);
}

}  // namespace

double StandardErrors::uncertainty() const {
  return 2 * std::sqrt(time * time + seed * seed + set_up * set_up);
}

ErrorAnalysis::ErrorAnalysis(HeapMeasure measure, Scatter scatter)
    : measure_(std::move(measure)), scatter_(scatter) {
  std::map<std::string, double> values;
  const auto value_of = [&](const std::string& name) {
    if (!values.contains(name)) values[name] = measure_(stored_summary(name));
    return values[name];
  };
  numerics::RootMeanSquare by_chance;
  numerics::RootMeanSquare by_set_up;
  numerics::Mean duration;
  for (const ShortcutCheck& check : shortcut_checks()) {
    const double base = value_of(check.base);
    const double change =
        (value_of(check.summary()) - base) / (scatter == Scatter::relative ? base : 1);
    if (std::isnan(change)) continue;
    (check.only_by_chance ? by_chance : by_set_up).add(change / std::numbers::sqrt2);
    if (check.only_by_chance) duration.add(stored_summary(check.summary()).duration);
  }
  seed_ = by_chance.value();
  const double excess = std::pow(by_set_up.value(), 2) - seed_ * seed_;
  set_up_ = excess < 0 ? 0 : std::sqrt(excess);
  seed_duration_ = duration.value();
}

StandardErrors ErrorAnalysis::of(const particles::Summary& heap) const {
  const double value = measure_(heap);
  const double scale = scatter_ == Scatter::relative ? std::abs(value) : 1;
  return {.time = propagated_error(measure_, heap, value),
          .seed = scale * seed_ * std::sqrt(std::max(1.0, seed_duration_ / heap.duration)),
          .set_up = scale * set_up_};
}

double percolation_uncertainty(const particles::Summary& heap) {
  static const ErrorAnalysis analysis(
      [](const particles::Summary& run) { return run.measured.percolation_length.value; },
      Scatter::relative);
  return analysis.of(heap).uncertainty();
}

}  // namespace heapseg::reference
