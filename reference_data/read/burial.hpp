// What the heap is built of, and the depth on which the model predicts it. Both need only a
// summary's bins and stations.
#pragma once

#include "reference_data/read/summary.hpp"

namespace heapseg::particles {

/// At the cut-off depth δ grains still flow and sort. Between these multiples of it they have all
/// but stopped.
inline constexpr double burial_top = 1.3;
inline constexpr double burial_bottom = 1.5;

/// How much of the bin's height lies in that band.
double buried_height(const Summary& summary, const MeasuredBin& bin);

/// Gives each station the small grains' share of the solid in that band, and the band's packing.
void add_buried_deposit(Summary& summary);

/// Adds the flux depth k q / (U (1 - exp(-k))), with Λ and Pe on it. Here k = 2.3, and U is from
/// the least-squares fit u_s = U (1 - x/L). The errors are those of q and of that fit.
void add_flux_depth(Summary& summary);

}  // namespace heapseg::particles
