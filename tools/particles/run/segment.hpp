// One segment of a run: what goes into it, and the account of what came out.
#pragma once

#include "tools/particles/run/lammps.hpp"
#include "tools/particles/run/run_record.hpp"
#include "tools/particles/surface.hpp"

namespace heapseg::particles {

struct SegmentPlan {
  Frame added;  ///< any first bed and then this segment's feed, with a box that holds the heap
  std::int64_t bed_grains = 0;  ///< how many of them are the first bed
  double solid_due = 0;         ///< mm³ that this segment should feed
  LammpsValues values;          ///< for segment.lmp
};

/// The surface between the feed and the end wall, once the heap has reached that wall.
std::optional<Surface> heap_surface(const HeapSettings& settings, std::span<const Grain> grains);

/// The next segment, from the grains as the last one left them. The feed makes up the volume due by
/// the segment's end, so its rate is exact to half a grain over any length of time.
SegmentPlan plan_segment(const RunRecord& record, std::span<const Grain> grains);

/// The first segment of a run whose bed is already packed and flowing, so that it is fed at once.
SegmentPlan plan_start_on(const std::vector<Grain>& bed, RunRecord record);

/// Enters a segment in the ledger. Throws ToolError if a grain came from nowhere, or if more than
/// 1 % of those in the silo were lost, as happens when the integration is unstable.
void account_for_segment(Ledger& ledger, const SegmentPlan& plan, std::span<const Grain> before,
                         std::span<const Grain> after, std::span<const Grain> buried);

}  // namespace heapseg::particles
