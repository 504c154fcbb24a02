#include "scoring/score.hpp"

#include <algorithm>
#include <cmath>

namespace heapseg::scoring {
namespace {

Norms norms_of(const std::vector<double>& errors) {
  Norms norms;
  for (const double error : errors) {
    norms.l1 += std::abs(error) / static_cast<double>(errors.size());
    norms.l2 += error * error / static_cast<double>(errors.size());
    norms.max = std::max(norms.max, std::abs(error));
  }
  norms.l2 = std::sqrt(norms.l2);
  return norms;
}

/// |∫ (c - reference) dx| along the lowest points, by the trapezoid rule. `differences` holds each
/// error in place of c. Beyond the first and the last point the error is taken as constant.
double deposit_gap(std::vector<Sample> differences) {
  const double lowest = std::ranges::min(differences, {}, &Sample::z).z;
  if (lowest > -0.9) return unknown;
  const auto on_lowest = [&](const Sample& sample) { return sample.z <= lowest + 1e-6; };
  // Scattered points have no bottom row, so a thin band stands in for it.
  const double top = lowest + (std::ranges::count_if(differences, on_lowest) >= 3 ? 1e-6 : 0.02);
  std::erase_if(differences, [top](const Sample& sample) { return sample.z > top; });
  std::ranges::sort(differences, {}, &Sample::x);
  const Sample& first = differences.front();
  const Sample& last = differences.back();
  if (first.x > 0.1 + 1e-9 || last.x < 0.9 - 1e-9) return unknown;
  double sum = first.c * first.x + last.c * (1 - last.x);
  for (std::size_t i = 1; i < differences.size(); ++i) {
    sum +=
        (differences[i].c + differences[i - 1].c) / 2 * (differences[i].x - differences[i - 1].x);
  }
  return std::abs(sum);
}

Score compare_with(const std::vector<Estimate>& reference, std::span<const Sample> samples) {
  Score score;
  std::vector<double> errors;
  std::vector<double> doubts;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    score.reference.push_back(reference[i].value);
    errors.push_back(std::abs(samples[i].c - reference[i].value));
    doubts.push_back(reference[i].error);
  }
  score.error = norms_of(errors);
  score.reference_error = norms_of(doubts);
  score.resolved = score.reference_error.l1 <= 0.02 * score.error.l1 &&
                   score.reference_error.max <= 0.1 * score.error.max;
  const Sample& worst = samples[std::ranges::max_element(errors) - errors.begin()];
  score.worst = {worst.x, worst.z};
  return score;
}

/// Solves again for the points not yet known to `wanted`, so that a few hard ones do not make all
/// the others cost more. False if there are none, or if the solver reached its work limit.
bool refine_reference(const Case& problem, std::span<const Sample> samples, double wanted,
                      std::vector<Estimate>& reference) {
  std::vector<std::size_t> doubtful;
  Options options{.tolerance = 0.1, .probe_tolerance = wanted};
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (reference[i].error <= wanted) continue;
    doubtful.push_back(i);
    options.probes.push_back({samples[i].x, samples[i].z});
  }
  if (doubtful.empty()) return false;
  const Solution solution = solve(problem, options);
  for (std::size_t k = 0; k < doubtful.size(); ++k) reference[doubtful[k]] = solution.probes[k];
  return solution.status == Status::converged;
}

/// How many different values one coordinate takes, and their mean spacing.
std::pair<double, double> coordinate_steps(std::span<const Sample> samples,
                                           double Sample::*coordinate) {
  std::vector<double> values;
  values.reserve(samples.size());
  for (const Sample& sample : samples) values.push_back(sample.*coordinate);
  std::ranges::sort(values);
  const auto close = [](double low, double high) { return high - low < 1e-9; };
  values.erase(std::unique(values.begin(), values.end(), close), values.end());
  const auto count = static_cast<double>(values.size());
  return {count, count > 1 ? (values.back() - values.front()) / (count - 1) : 1};
}

}  // namespace

Score score_samples(const Case& problem, std::span<const Sample> samples) {
  constexpr double finest_tolerance = 1e-10;
  std::vector<Estimate> reference(samples.size(), {unknown, 1});
  Score score;
  for (double wanted = 1e-3; refine_reference(problem, samples, wanted, reference);) {
    score = compare_with(reference, samples);
    if (score.resolved) break;
    wanted = std::fmax(0.01 * score.error.l1, finest_tolerance);
  }
  if (!score.resolved) score = compare_with(reference, samples);
  std::vector<Sample> differences(samples.begin(), samples.end());
  for (std::size_t i = 0; i < samples.size(); ++i) differences[i].c -= score.reference[i];
  score.mass_error = deposit_gap(std::move(differences));
  return score;
}

std::optional<Misreading> find_misreading(const Case& problem, std::span<const Sample> samples) {
  // A sample of the points is enough. Stepping by the golden ratio spreads it over the whole layer,
  // where a whole-numbered step could pick the same row of a lattice every time.
  const std::size_t count = std::min<std::size_t>(samples.size(), 2000);
  std::vector<Sample> few;
  Options options{.tolerance = 0.1, .probe_tolerance = 1e-3};
  for (std::size_t i = 0; i < count; ++i) {
    const double place =
        std::fmod(0.6180339887 * static_cast<double>(i), 1) * static_cast<double>(samples.size());
    const auto [x, z, c] =
        few.emplace_back(samples[count == samples.size() ? i : static_cast<std::size_t>(place)]);
    options.probes.insert(options.probes.end(), {{x, z}, {x, -1 - z}, {1 - x, z}, {1 - x, -1 - z}});
  }
  const Solution reference = solve(problem, options);
  const auto error_of = [&](int flips, bool other_species) {
    std::vector<double> errors(count);
    for (std::size_t i = 0; i < count; ++i) {
      errors[i] = (other_species ? 1 - few[i].c : few[i].c) - reference.probes[4 * i + flips].value;
    }
    return norms_of(errors).l1;
  };
  std::optional<Misreading> best;
  // A misreading must at least halve the error. The margin keeps the reference's own error from
  // passing for an improvement.
  double to_beat = error_of(0, false) / 2 - options.probe_tolerance;
  for (int flips = 0; flips < 4; ++flips) {
    for (const bool other_species : {false, true}) {
      const double l1 = error_of(flips, other_species);
      if (l1 >= to_beat) continue;
      best = {other_species, flips % 2 == 1, flips >= 2, l1};
      to_beat = l1 - options.probe_tolerance;
    }
  }
  return best;
}

double sample_spacing(std::span<const Sample> samples) {
  const auto [columns, along] = coordinate_steps(samples, &Sample::x);
  const auto [rows, across] = coordinate_steps(samples, &Sample::z);
  if (rows == 1 || columns == 1) return along * across;
  const auto count = static_cast<double>(samples.size());
  return std::sqrt(columns * rows == count ? along * across : 1 / count);
}

}  // namespace heapseg::scoring
