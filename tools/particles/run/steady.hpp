// Finds the steady filling stage: the heap rises evenly and its flowing layer has stopped changing.
#pragma once

#include <span>

#include "tools/particles/frame.hpp"
#include "tools/particles/run/run_record.hpp"
#include "tools/particles/surface.hpp"

namespace heapseg::particles {

HeapSample sample_heap(const HeapSettings& settings, double time, const Surface& surface,
                       std::span<const Grain> grains);

/// Whether, by straight lines through the last half turnover of the samples,
/// - both ends of the surface rise within 15 % of Q/TW (avalanches and the packing of the deposit
///   account for about 10 %), and
/// - in both halves of the layer the small fraction drifts by less than 0.05 in a turnover, so that
///   what the layer gains or loses is under 5 % of what it deposits.
bool is_steady(const HeapSettings& settings, std::span<const HeapSample> samples);

/// Whether the next segment writes frames: once the layer is all fed grains, or measuring has
/// begun.
bool writes_frames(const RunRecord& record);

/// Starts the measuring of a run that is still waiting, if the heap is steady, if it has avalanched
/// through enough cycles, or if the wait is over. Of the latest `segments_with_frames`, these count
/// as measured: the stretch that passed the steady test, or else all of them if the surface has
/// turned.
void decide_on_measuring(RunRecord& record, double longest_wait, double measure_time,
                         int segments_with_frames);

}  // namespace heapseg::particles
