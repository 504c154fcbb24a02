#include "reference_data/read/uncertainty.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "reference_data/read/stored_runs.hpp"
#include "reference_data/read/table1.hpp"
#include "support/numerics/fits.hpp"
#include "support/numerics/values.hpp"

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

numerics::Variance propagated_variance(const HeapMeasure& measure, particles::Summary heap,
                                       double value) {
  double variance = 0;
  for (const auto member : inputs_with_errors) {
    Estimate& input = heap.measured.*member;
    const double measured = input.value;
    input.value += input.error;
    variance += std::pow(measure(heap) - value, 2);
    input.value = measured;
  }
  constexpr int blocks_of_time = 5;
  return {variance, blocks_of_time - 1};
}

}  // namespace

ErrorAnalysis::ErrorAnalysis(HeapMeasure measure, Scatter scatter)
    : measure_(std::move(measure)), scatter_(scatter) {
  std::map<std::string, double> values;
  const auto value_of = [&](const std::string& name) {
    if (!values.contains(name)) values[name] = measure_(stored_summary(name));
    return values[name];
  };
  numerics::Values by_chance;
  numerics::Values by_set_up;
  numerics::Mean duration;
  for (const ShortcutCheck& check : shortcut_checks()) {
    const double base = value_of(check.base);
    const double change =
        (value_of(check.summary()) - base) / (scatter == Scatter::relative ? base : 1);
    if (std::isnan(change)) continue;
    (check.only_by_chance ? by_chance : by_set_up).push_back(change * change / 2);
    if (check.only_by_chance) duration.add(stored_summary(check.summary()).duration);
  }
  const auto pooled = [](const numerics::Values& variances) {
    const auto pairs = static_cast<double>(variances.size());
    return numerics::Variance{std::reduce(variances.begin(), variances.end()) / pairs, pairs};
  };
  by_chance_ = pooled(by_chance);
  by_set_up_ = pooled(by_set_up);
  seed_duration_ = duration.value();
}

numerics::Variance ErrorAnalysis::set_up() const {
  const double excess = by_set_up_.value - by_chance_.value;
  return {excess < 0 ? 0 : excess, by_set_up_.degrees_of_freedom};
}

double ErrorAnalysis::uncertainty(const particles::Summary& heap, bool with_set_up) const {
  const double value = measure_(heap);
  const auto scaled = [&](numerics::Variance variance, double factor) {
    variance.value *= factor * (scatter_ == Scatter::relative ? value * value : 1);
    return variance;
  };
  // The terms must be independent estimates, so that of the set-up stays whole, with the share of
  // chance that it holds.
  const double set_up_weight = with_set_up && set_up().value != 0 ? 1 : 0;
  const double shortness = std::max(1.0, seed_duration_ / heap.duration);
  return numerics::confidence_half_width({propagated_variance(measure_, heap, value),
                                          scaled(by_chance_, shortness - set_up_weight),
                                          scaled(by_set_up_, set_up_weight)});
}

double percolation_uncertainty(const particles::Summary& heap) {
  static const ErrorAnalysis analysis(
      [](const particles::Summary& run) { return run.measured.percolation_length.value; },
      Scatter::relative);
  return analysis.uncertainty(heap);
}

}  // namespace heapseg::reference
