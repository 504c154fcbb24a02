// What a summary keeps of the bins: enough that a later estimator needs no new run.
#pragma once

#include "reference_data/read/summary.hpp"
#include "tools/particles/analysis/bins.hpp"

namespace heapseg::particles {

/// Drops the bins below twice the depth and those that are all but empty. Then adds the means of
/// each block of time over the same heights, with as many columns merged as keeps the summary's
/// file under 500 kB. (Bins much finer than the default fill more than that by themselves.)
void keep_bins(Summary& summary, const BinGrid& grid, std::span<const BinnedFrames> blocks,
               double gap);

}  // namespace heapseg::particles
