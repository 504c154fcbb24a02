// The balance of each species in the space that reaches from the first column to the end wall, and
// from the middle of the buried deposit upward:
//
//   fed = buried + percolating + the gain of the flowing layer + the gain in flight.
//
// What is fed comes from the velocities in the first column, what is buried from the buried deposit
// and the rise of the surface, what percolates from the species' own velocities there, and the
// gains from the grains of the first and the last frame.
#pragma once

#include "reference_data/read/summary.hpp"
#include "tools/particles/analysis/bins.hpp"

namespace heapseg::particles {

/// `summary` must hold the buried deposit and the frame. `first` and `last` lie `duration` apart.
std::array<SpeciesBalance, 2> species_balance(const Summary& summary, const BinGrid& grid,
                                              const BinnedFrames& sums, double gap,
                                              std::span<const LayerGrain> first,
                                              std::span<const LayerGrain> last, double duration);

}  // namespace heapseg::particles
