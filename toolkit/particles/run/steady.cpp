#include "particles/run/steady.hpp"

#include <algorithm>

#include "numerics/fits.hpp"

namespace heapseg::particles {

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
  const auto window = std::max<std::size_t>(4, std::lround(turnover / 2 / segment_time) + 1);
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

}  // namespace heapseg::particles
