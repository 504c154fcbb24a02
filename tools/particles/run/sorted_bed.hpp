// A first bed that is shaped, sorted and moving like a heap that was measured before. A mixed bed
// has to sort itself and change its slope, which may be what sets a heap swinging.
#pragma once

#include <vector>

#include "reference_data/read/settings.hpp"
#include "reference_data/read/summary.hpp"
#include "tools/particles/frame.hpp"

namespace heapseg::particles {

/// No two grains of the bed overlap by more than this share of a small diameter. At t_c = 1 ms,
/// grains of 1 mm then part at under 30 mm/s, which is slower than the layer flows.
inline constexpr double largest_overlap = 0.01;

/// Throws InputError unless `source` is a heap of the same two sizes, in a silo of the same length.
void require_same_heap(const HeapSettings& settings, const Summary& source);

/// Grains with the surface, the packing, the concentration and the streamwise velocity of the
/// source's bins, down to the depth that a run keeps. Below the buried deposit that deposit goes
/// on. They are drawn at their full packing and then pushed apart, because a loose bed would stir
/// as it fell. Their ids count up from 1.
std::vector<Grain> sorted_bed(const HeapSettings& settings, const Summary& source);

}  // namespace heapseg::particles
