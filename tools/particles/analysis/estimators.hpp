// From sums in bins to the quantities of §2. docs/simulations.md defines each of them.
#pragma once

#include "reference_data/read/summary.hpp"
#include "tools/particles/analysis/bins.hpp"

namespace heapseg::particles {

/// §2.3: the flowing layer ends where u is this fraction of its value at the surface.
inline constexpr double layer_cut_off = 0.1;

/// The heap's length, feed rate and grain sizes, and the gap, which the bins do not show.
struct HeapScales {
  double length;
  double feed_rate;
  double gap;
  std::array<double, 2> diameters;
};

/// The stations, the bins, and the values (not the errors) of all that they determine. Throws
/// InputError if fewer than half of the columns show a flowing layer.
Summary estimate_from_bins(const BinGrid& grid, const BinnedFrames& sums, const HeapScales& scales);

}  // namespace heapseg::particles
