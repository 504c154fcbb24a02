// Finds the cycles of a heap that avalanches: a wedge grows from the feed, and then runs off.
#pragma once

#include <optional>
#include <vector>

#include "particles/run/run_record.hpp"

namespace heapseg::particles {

/// One cycle could be the heap settling from its start, so a mean needs this many.
inline constexpr int least_cycles = 2;

/// A moment at which the surface is steepest or flattest.
struct Turn {
  int segment = 0;   ///< the first one after it
  double angle = 0;  ///< of the surface, in degrees
};

/// The turns from `first_segment` on. Before and after a turn, the drop from one end of the surface
/// to the other changes by more than half the expected depth of the layer. That is at least two
/// large grains, and more than it varies in any of the stored steady heaps with the full feed.
std::vector<Turn> find_turns(const RunRecord& record, int first_segment);

/// The stretch from a turn to the last one of the same kind. It is empty without a whole cycle.
struct WholeCycles {
  int count = 0;
  int from = 0;      ///< its first segment
  int to = 0;        ///< the first segment after it
  double swing = 0;  ///< degrees: the mean change of the angle from one turn to the next

  [[nodiscard]] double period() const { return (to - from) * segment_time / count; }
};

WholeCycles whole_cycles(const std::vector<Turn>& turns);

/// Those in the measured frames of a heap that is not steady, if they are enough for a mean.
std::optional<WholeCycles> measured_cycles(const RunRecord& record);

}  // namespace heapseg::particles
