// Finds the steady filling stage: the heap rises evenly and its flowing layer has stopped changing.
#pragma once

#include <span>

#include "particles/frame.hpp"
#include "particles/run/run_record.hpp"
#include "particles/surface.hpp"

namespace heapseg::particles {

HeapSample sample_heap(const HeapSettings& settings, double time, const Surface& surface,
                       std::span<const Grain> grains);

/// Whether, by straight lines through the last half turnover of the samples,
/// - both ends of the surface rise within 15 % of Q/TW (avalanches and the packing of the deposit
///   account for about 10 %), and
/// - in both halves of the layer the small fraction drifts by less than 0.05 in a turnover, so that
///   what the layer gains or loses is under 5 % of what it deposits.
bool is_steady(const HeapSettings& settings, std::span<const HeapSample> samples);

}  // namespace heapseg::particles
