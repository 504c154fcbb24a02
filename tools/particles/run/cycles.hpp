// Finds the cycles of a heap that avalanches: a wedge grows from the feed, and then runs off.
//
// A turn is a highest or lowest value in a run's history, with a clear change before and after it.
// The surface's turns show that a heap avalanches, but a wedge may run off in several steps. The
// layer's make-up follows them smoothly, so its turns count the cycles. Between two turns of the
// same kind, the layer also gains or loses little of either species.
#pragma once

#include <optional>
#include <vector>

#include "tools/particles/run/run_record.hpp"

namespace heapseg::particles {

/// One cycle could be the heap settling from its start, so a mean needs this many.
inline constexpr int least_cycles = 2;

/// For a turn, the drop from end to end must change by more than this. It is at least two large
/// grains, and more than the drop varies in the stored steady heaps with the full feed.
inline double least_surface_turn(const HeapSettings& settings) {
  return settings.expected_depth() / 2;
}
/// The same for the downstream fraction. It is twice the largest ripple in rows 4 and 8.
inline constexpr double least_layer_turn = 0.02;

/// The samples at which the surface is steepest or flattest, from the start of `first_segment` on.
std::vector<HeapSample> surface_turns(const RunRecord& record, int first_segment);

/// Those at which the downstream half of the layer is richest or poorest in small grains.
std::vector<HeapSample> layer_turns(const RunRecord& record, int first_segment);

/// The stretch from the layer's first turn to its last one of the same kind.
struct WholeCycles {
  int count = 0;
  int from = 0;      ///< its first segment
  int to = 0;        ///< the first segment after it
  double swing = 0;  ///< degrees: the mean range of the surface's angle within a cycle

  [[nodiscard]] double period() const { return (to - from) * segment_time / count; }
};

/// Those from `first_segment` on, if they are enough for a mean. The layer of a small heap also
/// turns by chance, so the surface must have turned too, and a cycle must last half a turnover.
std::optional<WholeCycles> whole_cycles(const RunRecord& record, int first_segment);

/// Those in the measured frames of a heap that is not steady.
std::optional<WholeCycles> measured_cycles(const RunRecord& record);

}  // namespace heapseg::particles
