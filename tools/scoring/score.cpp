#include "tools/scoring/score.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <numbers>
#include <utility>
#include "support/system/parallel.hpp"

namespace heapseg::scoring {
namespace {

/// Most files come in order, and sorting millions of points takes seconds all the same.
void put_in_order(auto&& items, const auto& key) {
  if (!std::ranges::is_sorted(items, {}, key)) std::ranges::sort(items, {}, key);
}

/// The norms of error(0) ... error(count - 1).
Norms norms_of(std::size_t count, const auto& error) {
  Norms norms;
  for (std::size_t i = 0; i < count; ++i) {
    const double size = std::abs(error(i));
    norms.l1 += size / static_cast<double>(count);
    norms.l2 += size * size / static_cast<double>(count);
    norms.max = std::max(norms.max, size);
  }
  norms.l2 = std::sqrt(norms.l2);
  return norms;
}

/// ∫ (c - reference) dx along the lowest points, by the trapezoid rule. `differences` holds each
/// error in place of c. Beyond the first and the last point the error is taken as constant.
double deposit_gain(std::vector<Sample> differences) {
  const double lowest = std::ranges::min(differences, {}, &Sample::z).z;
  if (lowest > -0.9) return unknown;
  const auto on_lowest = [&](const Sample& sample) { return sample.z <= lowest + 1e-6; };
  // Scattered points have no bottom row, so a thin band stands in for it.
  const double top = lowest + (std::ranges::count_if(differences, on_lowest) >= 3 ? 1e-6 : 0.02);
  std::erase_if(differences, [top](const Sample& sample) { return sample.z > top; });
  put_in_order(differences, &Sample::x);
  const Sample& first = differences.front();
  const Sample& last = differences.back();
  if (first.x > 0.1 + 1e-9 || last.x < 0.9 - 1e-9) return unknown;
  double sum = first.c * first.x + last.c * (1 - last.x);
  for (std::size_t i = 1; i < differences.size(); ++i) {
    sum +=
        (differences[i].c + differences[i - 1].c) / 2 * (differences[i].x - differences[i - 1].x);
  }
  return sum;
}

/// The part of [low, high] that is nearer to item i of a sorted list than to any other.
double nearest_length(std::size_t i, std::size_t count, double low, double high,
                      const auto& place) {
  return (i + 1 < count ? (place(i) + place(i + 1)) / 2 : high) -
         (i > 0 ? (place(i - 1) + place(i)) / 2 : low);
}

/// The widest part of [low, high] without one of the rising `places`, in words, if it is too wide.
/// An eighth of the range allows any grid of eight cells. An end may be a cell and a half away, or
/// 0.02, since many solvers stop just short of the singular wall.
std::string hole_in(const auto& places, const char* name, double low, double high) {
  std::size_t widest = 0;
  for (std::size_t i = 0; i + 1 < places.size(); ++i) {
    if (places[i + 1] - places[i] > places[widest + 1] - places[widest]) widest = i;
  }
  const double spacing = places.size() > 1 ? places[widest + 1] - places[widest] : 0;
  const double reach = std::clamp(1.5 * spacing, 0.02, 0.1) + 1e-9;
  const auto between = [&](double from, double to) {
    return fmt::format("there are no points between {0} = {1:.3g} and {0} = {2:.3g}", name, from,
                       to);
  };
  if (spacing > 0.125 + 1e-9) return between(places[widest], places[widest + 1]);
  if (high - places[places.size() - 1] > reach) return between(places[places.size() - 1], high);
  return places[0] - low > reach ? between(low, places[0]) : "";
}

struct EveryX {
  std::span<const Sample> samples;
  double operator[](std::size_t i) const { return samples[i].x; }
  [[nodiscard]] std::size_t size() const { return samples.size(); }
};

/// Sets weighted_l1, moments and uncovered. The points are cut into strips along x: a lattice into
/// its columns, and scattered points into √count strips of equal count.
void weigh_by_area(std::vector<Sample>& differences, Score& score) {
  put_in_order(differences, &Sample::x);
  const auto [lowest, highest] = std::ranges::minmax(differences, {}, &Sample::z);
  const bool is_line = highest.z - lowest.z < 1e-6;
  const auto starts_column = [&](std::size_t i) {
    return i == 0 || differences[i].x - differences[i - 1].x > 1e-9;
  };
  std::size_t columns = 0;
  for (std::size_t i = 0; i < differences.size(); ++i) columns += starts_column(i) ? 1 : 0;
  const auto least = static_cast<std::size_t>(
      is_line || 4 * columns <= differences.size() ? 1 : std::sqrt(differences.size()));
  std::vector<unsigned> starts;
  starts.reserve(columns + 1);
  for (std::size_t i = 0; i < differences.size(); ++i) {
    if (i == 0 || (starts_column(i) && i - starts.back() >= least)) starts.push_back(i);
  }
  const std::size_t strips = starts.size();
  starts.push_back(differences.size());

  score.uncovered = hole_in(EveryX{differences}, "x", 0, 1);
  if (score.uncovered.empty() && !(is_line && lowest.z < -0.9)) {
    std::vector<double> depths(differences.size());
    std::ranges::transform(differences, depths.begin(), &Sample::z);
    std::ranges::sort(depths);
    score.uncovered = hole_in(depths, "z", -1, 0);
  }

  const auto middle_of = [&](std::size_t k) {
    return k < strips ? (differences[starts[k]].x + differences[starts[k + 1] - 1].x) / 2 : unknown;
  };
  // Those of the strips k - 1, k and k + 1, each taken before its strip is sorted by z.
  std::array middles{unknown, unknown, middle_of(0)};
  score.weighted_l1 = 0;
  for (std::size_t k = 0; k < strips; ++k) {
    middles = {middles[1], middles[2], middle_of(k + 1)};
    const std::span strip = std::span(differences).subspan(starts[k], starts[k + 1] - starts[k]);
    std::ranges::sort(strip, {}, &Sample::z);
    const double width =
        nearest_length(k, strips, 0, 1, [&](std::size_t i) { return middles[i + 1 - k]; });
    double signed_error = 0;
    for (std::size_t j = 0; j < strip.size(); ++j) {
      const double area =
          width * nearest_length(j, strip.size(), -1, 0, [&](std::size_t i) { return strip[i].z; });
      score.weighted_l1 += area * std::abs(strip[j].c);
      signed_error += area * strip[j].c;
    }
    // cos((m + 1) t) = 2 cos(t) cos(mt) - cos((m - 1) t)
    const double first = std::cos(std::numbers::pi * middles[1]);
    double cosine = 1;
    double before = first;
    for (double& moment : score.moments) {
      moment += signed_error * cosine;
      before = std::exchange(cosine, 2 * first * cosine - before);
    }
  }
}

/// The reference at each sample, and the estimate of its error.
struct Reference {
  std::vector<double> values;
  std::vector<float> errors;
};

Score compare_with(const Reference& reference, std::span<const Sample> samples) {
  const auto error = [&](std::size_t i) { return std::abs(samples[i].c - reference.values[i]); };
  Score score;
  score.error = norms_of(samples.size(), error);
  score.reference_error =
      norms_of(samples.size(), [&](std::size_t i) { return reference.errors[i]; });
  score.resolved = score.reference_error.l1 <= 0.02 * score.error.l1 &&
                   score.reference_error.max <= 0.1 * score.error.max;
  std::size_t at = 0;
  while (at + 1 < samples.size() && error(at) < score.error.max) ++at;
  const Sample& worst = samples[at];
  score.worst = {worst.x, worst.z};
  return score;
}

/// Solves again for the points not yet known to `wanted`, so that a few hard ones do not make all
/// the others cost more. False if there are none, or if the solver reached its work limit.
bool refine_reference(const Case& problem, std::span<const Sample> samples, double wanted,
                      Reference& reference, bool (*is_included)(const Sample&) = nullptr) {
  // The solver keeps some 200 bytes for each point, so they go to it in batches.
  constexpr std::size_t batch = 1 << 15;
  std::atomic<bool> refined = false;
  std::atomic<bool> converged = true;
  system::parallel_for((samples.size() + batch - 1) / batch, 0, [&](std::size_t part) {
    std::vector<std::size_t> doubtful;
    Options options{.tolerance = 0.1, .probe_tolerance = wanted};
    for (std::size_t i = part * batch; i < std::min((part + 1) * batch, samples.size()); ++i) {
      if (reference.errors[i] <= wanted || (is_included != nullptr && !is_included(samples[i])))
        continue;
      doubtful.push_back(i);
      options.probes.push_back({samples[i].x, samples[i].z});
    }
    if (doubtful.empty()) return;
    const Solution solution = solve(problem, options);
    for (std::size_t k = 0; k < doubtful.size(); ++k) {
      reference.values[doubtful[k]] = solution.probes[k].value;
      reference.errors[doubtful[k]] = static_cast<float>(solution.probes[k].error);
    }
    refined = true;
    if (solution.status != Status::converged) converged = false;
  });
  return refined && converged;
}

/// Sets all that follows from score.reference.
void integrate_errors(std::span<const Sample> samples, Score& score) {
  std::vector<Sample> differences(samples.begin(), samples.end());
  for (std::size_t i = 0; i < samples.size(); ++i) differences[i].c -= score.reference[i];
  weigh_by_area(differences, score);
  score.mass_gain = deposit_gain(std::move(differences));
  score.mass_error = std::abs(score.mass_gain);
}

/// At most 2000 of the samples. Stepping by the golden ratio spreads them over the whole layer,
/// where a whole-numbered step could pick the same row of a lattice every time.
std::vector<Sample> subsample(std::span<const Sample> samples) {
  constexpr std::size_t count = 2000;
  if (samples.size() <= count) return {samples.begin(), samples.end()};
  std::vector<Sample> few;
  for (std::size_t i = 0; i < count; ++i) {
    const double place = std::fmod(0.6180339887 * static_cast<double>(i), 1);
    few.push_back(samples[static_cast<std::size_t>(place * static_cast<double>(samples.size()))]);
  }
  return few;
}

/// How many different values one coordinate takes, and their mean spacing.
std::pair<double, double> coordinate_steps(std::span<const Sample> samples,
                                           double Sample::*coordinate) {
  std::vector<double> values;
  values.reserve(samples.size());
  for (const Sample& sample : samples) values.push_back(sample.*coordinate);
  put_in_order(values, std::identity());
  const auto close = [](double low, double high) { return high - low < 1e-9; };
  values.erase(std::unique(values.begin(), values.end(), close), values.end());
  const auto count = static_cast<double>(values.size());
  return {count, count > 1 ? (values.back() - values.front()) / (count - 1) : 1};
}

}  // namespace

Score score_samples(const Case& problem, std::span<const Sample> samples) {
  constexpr double finest_tolerance = 1e-10;
  const auto wanted_for = [&](const Score& score) {
    return std::fmax(0.01 * score.error.l1, finest_tolerance);
  };
  // A subsample shows how accurate the reference must be, which spares a large file one pass.
  const std::vector<Sample> few = subsample(samples);
  double wanted =
      few.size() < samples.size() ? std::min(wanted_for(score_samples(problem, few)), 1e-3) : 1e-3;
  Reference reference{std::vector<double>(samples.size(), unknown),
                      std::vector<float>(samples.size(), 1)};
  Score score;
  for (bool can_go_on = true; can_go_on && !score.resolved; wanted = wanted_for(score)) {
    can_go_on = refine_reference(problem, samples, wanted, reference);
    score = compare_with(reference, samples);
  }
  score.reference = std::exchange(reference, {}).values;
  integrate_errors(samples, score);
  return score;
}

Score score_in_the_mean(const Case& problem, std::span<const Sample> samples,
                        const ExactSolution& exact) {
  Reference reference{std::vector<double>(samples.size(), unknown),
                      std::vector<float>(samples.size(), exact ? 0 : 1)};
  for (std::size_t i = 0; exact && i < samples.size(); ++i)
    reference.values[i] = exact(samples[i].x, samples[i].z);
  // The points at the inlet and the wall are by far the hardest, but stand for 1/250 of the heap.
  static constexpr auto is_at_end = [](const Sample& one) { return std::abs(one.x - 0.5) > 0.498; };
  for (double wanted = 1e-5;;) {
    refine_reference(problem, samples, std::min(100 * wanted, 1e-3), reference, is_at_end);
    const bool can_go_on = refine_reference(problem, samples, wanted, reference,
                                            [](const Sample& one) { return !is_at_end(one); });
    Score score = compare_with(reference, samples);
    score.reference = reference.values;
    integrate_errors(samples, score);
    // Far below gate.hpp's negligible error, nothing depends on it.
    const double enough = std::fmax(0.02 * score.weighted_l1, 1e-8);
    if (wanted <= enough || (!can_go_on && wanted < 1e-5)) return score;
    wanted = enough / 2;
  }
}

std::optional<Misreading> find_misreading(const Case& problem, std::span<const Sample> samples) {
  const std::vector<Sample> few = subsample(samples);
  Options options{.tolerance = 0.1, .probe_tolerance = 1e-3};
  for (const auto& [x, z, c] : few) {
    options.probes.insert(options.probes.end(), {{x, z}, {x, -1 - z}, {1 - x, z}, {1 - x, -1 - z}});
  }
  const Solution reference = solve(problem, options);
  const auto error_of = [&](int flips, bool other_species) {
    return norms_of(few.size(),
                    [&](std::size_t i) {
                      return (other_species ? 1 - few[i].c : few[i].c) -
                             reference.probes[4 * i + flips].value;
                    })
        .l1;
  };
  std::optional<Misreading> best;
  // A wrong term can look roughly like a misreading, so that must remove nearly all of the error.
  // The margin keeps the reference's own error from passing for an improvement.
  double to_beat = error_of(0, false) / 10 - options.probe_tolerance;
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

std::string Misreading::in_words() const {
  std::string text;
  if (other_species)
    text += " and as the other species (see --species, or the sign of the segregation flux)";
  if (z_flipped)
    text += " and with z upside down (see --z-axis; a deposit is c at the bottom, z = -1)";
  if (x_flipped) text += " and with x counted from the wall";
  return text.erase(0, 5);
}

double sample_spacing(std::span<const Sample> samples) {
  const auto [columns, along] = coordinate_steps(samples, &Sample::x);
  const auto [rows, across] = coordinate_steps(samples, &Sample::z);
  if (rows == 1 || columns == 1) return along * across;
  const auto count = static_cast<double>(samples.size());
  return std::sqrt(columns * rows == count ? along * across : 1 / count);
}

}  // namespace heapseg::scoring
