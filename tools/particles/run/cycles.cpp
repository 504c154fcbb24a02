#include "tools/particles/run/cycles.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "support/numerics/fits.hpp"

namespace heapseg::particles {
namespace {

int segment_after(const HeapSample& sample) {
  return static_cast<int>(std::lround(sample.time / segment_time));
}

std::vector<HeapSample> turns_of(const std::function<double(const HeapSample&)>& value,
                                 double least_change, const RunRecord& record, int first_segment) {
  if (record.samples.empty()) return {};
  enum class Trend { unknown, rising, falling };
  Trend trend = Trend::unknown;
  HeapSample highest = record.samples.front();
  HeapSample lowest = highest;
  std::vector<HeapSample> turns;
  for (const HeapSample& sample : record.samples) {
    if (value(sample) > value(highest)) highest = sample;
    if (value(sample) < value(lowest)) lowest = sample;
    if (trend != Trend::rising && value(sample) - value(lowest) > least_change) {
      if (trend == Trend::falling) turns.push_back(lowest);
      trend = Trend::rising;
      highest = sample;
    } else if (trend != Trend::falling && value(highest) - value(sample) > least_change) {
      if (trend == Trend::rising) turns.push_back(highest);
      trend = Trend::falling;
      lowest = sample;
    }
  }
  std::erase_if(turns, [&](const HeapSample& turn) { return segment_after(turn) < first_segment; });
  return turns;
}

double range_of_angle(const RunRecord& record, const HeapSample& from, const HeapSample& to) {
  const auto first = std::ranges::find(record.samples, from.time, &HeapSample::time);
  const auto last = std::ranges::find(record.samples, to.time, &HeapSample::time);
  const auto [flattest, steepest] =
      std::ranges::minmax_element(first, last + 1, {}, &HeapSample::drop);
  return steepest->angle(record.settings.width) - flattest->angle(record.settings.width);
}

}  // namespace

std::vector<HeapSample> surface_turns(const RunRecord& record, int first_segment) {
  return turns_of(&HeapSample::drop, least_surface_turn(record.settings), record, first_segment);
}

std::vector<HeapSample> layer_turns(const RunRecord& record, int first_segment) {
  return turns_of(&HeapSample::downstream_fraction, least_layer_turn, record, first_segment);
}

std::optional<WholeCycles> whole_cycles(const RunRecord& record, int first_segment) {
  const std::vector<HeapSample> turns = layer_turns(record, first_segment);
  if (std::ssize(turns) <= 2L * least_cycles) return std::nullopt;
  const std::size_t count = (turns.size() - 1) / 2;
  numerics::Mean swing;
  for (std::size_t i = 0; i < count; ++i)
    swing.add(range_of_angle(record, turns[2 * i], turns[2 * i + 2]));
  const WholeCycles cycles{.count = static_cast<int>(count),
                           .from = segment_after(turns.front()),
                           .to = segment_after(turns[2 * count]),
                           .swing = swing.value()};
  const bool is_chance = surface_turns(record, first_segment).empty() ||
                         cycles.period() < record.settings.turnover_time() / 2;
  if (is_chance) return std::nullopt;
  return cycles;
}

std::optional<WholeCycles> measured_cycles(const RunRecord& record) {
  if (record.steady) return std::nullopt;
  return whole_cycles(record, record.measured_from);
}

}  // namespace heapseg::particles
