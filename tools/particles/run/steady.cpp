#include "tools/particles/run/steady.hpp"

#include <algorithm>

#include "support/numerics/fits.hpp"
#include "tools/particles/run/cycles.hpp"

namespace heapseg::particles {
namespace {

/// The buried deposit reaches down to 1.5 δ, and our heaps have δ of 0.6 to 0.9 expected depths.
constexpr double measured_depths = 1.25;

/// The flowing layer must have been renewed, and in a whole heap lie ten large grains above the
/// floor.
double least_age(const HeapSettings& settings) {
  const double base = settings.whole_heap ? 10 * settings.large_diameter : 0;
  // With many sizes only the buried deposit is measured, and the first bed must have sunk below it.
  const double turnovers = settings.middle_diameters.empty() ? 1 : 3;
  return settings.turnover_time() * (turnovers + base / settings.expected_depth());
}

int window_segments(const HeapSettings& settings) {
  return std::max(
      3, static_cast<int>(std::ceil(steady_window * settings.turnover_time() / segment_time)));
}

/// The variance of the small fraction c in half of the layer, if its grains were drawn at random:
/// c (1-c) ((1-c) v_s + c v_l) / V, where v is the volume of a grain and V that of them all.
double sampling_variance(const HeapSettings& settings, double c) {
  const double solid = bulk_packing * settings.expected_depth() * settings.gap * settings.width / 2;
  return c * (1 - c) *
         std::lerp(sphere_volume(settings.small_diameter / 2),
                   sphere_volume(settings.large_diameter / 2), c) /
         solid;
}

}  // namespace

HeapSample sample_heap(const RunRecord& record, const Surface& surface,
                       std::span<const Grain> grains) {
  const HeapSettings& settings = record.settings;
  const Surface layer_bottom = surface.lowered(settings.expected_depth());
  const Surface measured_bottom = surface.lowered(measured_depths * settings.expected_depth());
  std::array<double, 2> small{};
  std::array<double, 2> all{};
  double first_bed = 0;
  double measured = 0;
  for (const Grain& grain : grains) {
    const auto& [x, y, z] = grain.position;
    if (x < settings.feed_width || z < measured_bottom.at(x)) continue;
    const double volume = sphere_volume(grain.radius);
    measured += volume;
    if (grain.id <= record.ledger.bed) first_bed += volume;
    if (z < layer_bottom.at(x)) continue;
    const std::size_t half = x < settings.width / 2 ? 0 : 1;
    all[half] += volume;
    if (grain.type == small_type) small[half] += volume;
  }
  const auto share = [](double part, double whole) { return whole > 0 ? part / whole : 0; };
  return {record.time(),           surface.at(0),           surface.at(settings.width),
          share(small[0], all[0]), share(small[1], all[1]), share(first_bed, measured)};
}

bool is_steady(const HeapSettings& settings, std::span<const HeapSample> samples) {
  const auto window = static_cast<std::size_t>(window_segments(settings)) + 1;
  if (samples.size() < window) return false;
  const auto line = [&](auto quantity) {
    numerics::LineFit fit;
    for (const HeapSample& sample : samples.last(window))
      fit.add(sample.time, std::invoke(quantity, sample));
    return fit;
  };
  const auto rises_evenly = [&](double HeapSample::*height) {
    return std::abs(line(height).slope() / settings.rise_velocity() - 1) < 0.15;
  };
  const auto has_settled = [&](double HeapSample::*fraction) {
    return std::abs(line(fraction).slope()) * settings.turnover_time() < 0.05;
  };
  const auto variance_of_sine = [](double range) { return range * range / 8; };
  const numerics::LineFit downstream = line(&HeapSample::downstream_fraction);
  return rises_evenly(&HeapSample::upstream_height) &&
         rises_evenly(&HeapSample::downstream_height) &&
         has_settled(&HeapSample::upstream_fraction) &&
         has_settled(&HeapSample::downstream_fraction) &&
         line(&HeapSample::drop).variance() < variance_of_sine(least_surface_turn(settings)) &&
         downstream.variance() <
             variance_of_sine(least_layer_turn) + sampling_variance(settings, downstream.mean());
}

bool writes_frames(const RunRecord& record) {
  // Runs before version 5 did not count the first bed, and go by their age alone.
  const auto is_renewed = [age = least_age(record.settings)](const HeapSample& sample) {
    return sample.time >= age && !(sample.first_bed_share > largest_first_bed_share);
  };
  return record.measured_from >= 0 || std::ranges::any_of(record.samples, is_renewed);
}

void decide_on_measuring(RunRecord& record, double longest_wait, double measure_time,
                         int segments_with_frames) {
  if (record.samples.empty()) return;
  const int wanted = std::min(static_cast<int>(std::ceil(measure_time / segment_time)),
                              window_segments(record.settings));
  const int first_with_frames = record.segments - segments_with_frames;
  record.steady = segments_with_frames >= wanted && is_steady(record.settings, record.samples);
  if (record.steady) {
    record.measured_from = record.segments - wanted;
  } else if (record.time() - record.samples.front().time >= longest_wait ||
             whole_cycles(record, first_with_frames)) {
    record.measured_from = first_with_frames;
  }
}

}  // namespace heapseg::particles
