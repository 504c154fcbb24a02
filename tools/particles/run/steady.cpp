#include "tools/particles/run/steady.hpp"

#include <algorithm>

#include "support/numerics/fits.hpp"
#include "tools/particles/run/cycles.hpp"

namespace heapseg::particles {
namespace {

/// The flowing layer must be all fed grains, and in a whole heap lie ten large grains above the
/// floor.
bool is_old_enough(const RunRecord& record) {
  const HeapSettings& settings = record.settings;
  const double base = settings.whole_heap ? 10 * settings.large_diameter : 0;
  // With many sizes only the buried deposit is measured, and the first bed must have sunk below it.
  const double turnovers = settings.middle_diameters.empty() ? 1 : 3;
  return record.time() >= settings.turnover_time() * (turnovers + base / settings.expected_depth());
}

/// The number of segments in half a turnover, and at least three.
int steady_segments(const HeapSettings& settings) {
  return std::max(3, static_cast<int>(std::lround(settings.turnover_time() / 2 / segment_time)));
}

}  // namespace

HeapSample sample_heap(const HeapSettings& settings, double time, const Surface& surface,
                       std::span<const Grain> grains) {
  const Surface bottom = surface.lowered(settings.expected_depth());
  std::array<double, 2> small{};
  std::array<double, 2> all{};
  for (const Grain& grain : grains) {
    const auto& [x, y, z] = grain.position;
    if (x < settings.feed_width || z < bottom.at(x)) continue;
    const std::size_t half = x < settings.width / 2 ? 0 : 1;
    all[half] += sphere_volume(grain.radius);
    if (grain.type == small_type) small[half] += sphere_volume(grain.radius);
  }
  const auto fraction = [&](std::size_t half) {
    return all[half] > 0 ? small[half] / all[half] : 0;
  };
  return {time, surface.at(0), surface.at(settings.width), fraction(0), fraction(1)};
}

bool is_steady(const HeapSettings& settings, std::span<const HeapSample> samples) {
  const double turnover = settings.turnover_time();
  const auto window = static_cast<std::size_t>(steady_segments(settings)) + 1;
  if (samples.size() < window) return false;
  const auto rate = [&](double HeapSample::*quantity) {
    numerics::LineFit line;
    for (const HeapSample& sample : samples.last(window)) line.add(sample.time, sample.*quantity);
    return line.slope();
  };
  const auto rises_evenly = [&](double HeapSample::*height) {
    return std::abs(rate(height) / settings.rise_velocity() - 1) < 0.15;
  };
  const auto has_settled = [&](double HeapSample::*fraction) {
    return std::abs(rate(fraction)) * turnover < 0.05;
  };
  return rises_evenly(&HeapSample::upstream_height) &&
         rises_evenly(&HeapSample::downstream_height) &&
         has_settled(&HeapSample::upstream_fraction) &&
         has_settled(&HeapSample::downstream_fraction);
}

bool writes_frames(const RunRecord& record) {
  return record.measured_from >= 0 || is_old_enough(record);
}

void decide_on_measuring(RunRecord& record, double longest_wait, double measure_time,
                         int segments_with_frames) {
  if (record.samples.empty()) return;
  const int first_with_frames = record.segments - segments_with_frames;
  const std::vector<HeapSample> turns = surface_turns(record, first_with_frames);
  // A line through the crest of a swing is level, so a heap that swings would pass the test there.
  const bool swings =
      turns.size() >= 2 || (!turns.empty() && layer_turns(record, first_with_frames).size() >= 2);
  record.steady = !swings && is_old_enough(record) && is_steady(record.settings, record.samples);
  if (record.steady) {
    const auto wanted = static_cast<int>(std::ceil(measure_time / segment_time));
    record.measured_from = record.segments - std::min({wanted, segments_with_frames,
                                                       steady_segments(record.settings)});
    return;
  }
  const bool wait_is_over = record.time() - record.samples.front().time >= longest_wait;
  if (wait_is_over || whole_cycles(record, first_with_frames)) {
    record.measured_from = turns.empty() ? record.segments : first_with_frames;
  }
}

}  // namespace heapseg::particles
