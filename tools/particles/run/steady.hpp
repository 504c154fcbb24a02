// Finds the steady filling stage, and decides when measuring starts and ends. τ is the turnover
// time of the settings.
//
// 1. Frames are kept once the run is τ old and the first bed has left the measured region.
// 2. The heap is steady if its last 1.75 τ pass is_steady(). Nothing earlier counts, so a heap that
//    has swung and settled is steady.
// 3. The run ends as soon as it is steady and has the frames that were asked for. These are the
//    latest ones, so the test has seen them all, unless more than 1.75 τ were asked for.
// 4. Otherwise it ends as not steady, after two whole cycles or at the longest wait.
#pragma once

#include <span>

#include "tools/particles/frame.hpp"
#include "tools/particles/run/run_record.hpp"
#include "tools/particles/surface.hpp"

namespace heapseg::particles {

/// In turnovers. From a mixed bed, rows 4 and 8 swing with periods of 1.3 τ and 1.7 τ. A shorter
/// window could take the crest of a swing for a level stretch.
inline constexpr double steady_window = 1.75;

/// The first bed has left the measured region when it is this share of the solid there. It is
/// flushed out and buried, so its share falls on, but never to 0. Leaving its last grains out by
/// their ids would bias c, since the fed grains that reach a depth first are the small ones.
inline constexpr double largest_first_bed_share = 0.05;

/// The heap now. Grains with ids up to `record.ledger.bed` are the first bed.
HeapSample sample_heap(const RunRecord& record, const Surface& surface,
                       std::span<const Grain> grains);

/// Whether the samples span the window, and within the window at their end
/// - both ends of the surface rise within 15 % of Q/TW (avalanches and the packing of the deposit
///   account for about 10 %),
/// - in both halves of the layer the small fraction drifts by less than 0.05 in a turnover, so that
///   what the layer gains or loses is under 5 % of what it deposits, and
/// - neither the drop nor the downstream fraction varies more than a sine wave that just makes
///   turns (cycles.hpp). The fraction may also vary as that of so many grains does by chance.
bool is_steady(const HeapSettings& settings, std::span<const HeapSample> samples);

/// Whether the next segment writes frames: by rule 1, or because measuring has begun.
bool writes_frames(const RunRecord& record);

/// Applies rules 3 and 4 to a run that is still waiting, whose latest `segments_with_frames` have
/// frames. If the heap is not steady, all of these count as measured.
void decide_on_measuring(RunRecord& record, double longest_wait, double measure_time,
                         int segments_with_frames);

}  // namespace heapseg::particles
