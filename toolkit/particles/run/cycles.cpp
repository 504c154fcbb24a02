#include "particles/run/cycles.hpp"

#include <cmath>

#include "numerics/fits.hpp"
#include "particles/frame.hpp"

namespace heapseg::particles {
namespace {

double drop_of(const HeapSample& sample) {
  return sample.upstream_height - sample.downstream_height;
}

}  // namespace

std::vector<Turn> find_turns(const RunRecord& record, int first_segment) {
  if (record.samples.empty()) return {};
  std::vector<Turn> turns;
  const auto add_turn = [&](const HeapSample& sample) {
    const auto segment = static_cast<int>(std::lround(sample.time / segment_time));
    if (segment < first_segment) return;
    turns.push_back({segment, std::atan(drop_of(sample) / record.settings.width) / degree});
  };

  enum class Trend { unknown, steepening, flattening };
  Trend trend = Trend::unknown;
  const double least_change = record.settings.expected_depth() / 2;
  HeapSample steepest = record.samples.front();
  HeapSample flattest = steepest;
  for (const HeapSample& sample : record.samples) {
    if (drop_of(sample) > drop_of(steepest)) steepest = sample;
    if (drop_of(sample) < drop_of(flattest)) flattest = sample;
    if (trend != Trend::steepening && drop_of(sample) - drop_of(flattest) > least_change) {
      if (trend == Trend::flattening) add_turn(flattest);
      trend = Trend::steepening;
      steepest = sample;
    } else if (trend != Trend::flattening && drop_of(steepest) - drop_of(sample) > least_change) {
      if (trend == Trend::steepening) add_turn(steepest);
      trend = Trend::flattening;
      flattest = sample;
    }
  }
  return turns;
}

WholeCycles whole_cycles(const std::vector<Turn>& turns) {
  if (turns.size() < 3) return {};
  const std::size_t count = (turns.size() - 1) / 2;
  numerics::Mean swing;
  for (std::size_t i = 0; i < 2 * count; ++i)
    swing.add(std::abs(turns[i + 1].angle - turns[i].angle));
  return {static_cast<int>(count), turns.front().segment, turns[2 * count].segment, swing.value()};
}

std::optional<WholeCycles> measured_cycles(const RunRecord& record) {
  const WholeCycles cycles = whole_cycles(find_turns(record, record.measured_from));
  if (record.steady || cycles.count < least_cycles) return std::nullopt;
  return cycles;
}

}  // namespace heapseg::particles
