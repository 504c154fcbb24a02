#include "tools/particles/analysis/kept_bins.hpp"

#include <algorithm>

namespace heapseg::particles {
namespace {

/// A bin with less solid than this has seen only a stray grain.
constexpr double least_packing = 1e-4;

std::vector<BlockBin> merged_block_bins(const BinGrid& grid, std::span<const BinnedFrames> blocks,
                                        double gap, double lowest, int merged) {
  std::vector<BlockBin> bins;
  for (const BinnedFrames& block : blocks) {
    for (int first = 0; first < grid.columns; first += merged) {
      const int end = std::min(first + merged, grid.columns);
      const double volume = (end - first) * grid.length * grid.height * gap * block.frames;
      for (int row = 0; row < grid.rows; ++row) {
        BinSums sums;
        for (int column = first; column < end; ++column)
          sums += block.bins[grid.index(column, row)];
        const auto& [small, large, both] = sums.by_volume;
        if (grid.z(row) < lowest || both.weight < least_packing * volume) continue;
        bins.push_back({.block = static_cast<double>(&block - blocks.data()),
                        .x = (first + end) * grid.length / 2,
                        .z = grid.z(row),
                        .small_packing = small.weight / volume,
                        .large_packing = large.weight / volume,
                        .small_u = small.mean_u(),
                        .small_w = small.mean_w(),
                        .large_u = large.mean_u(),
                        .large_w = large.mean_w(),
                        .diffusivity = sums.diffusivity / sums.paths});
      }
    }
  }
  return bins;
}

}  // namespace

void keep_bins(Summary& summary, const BinGrid& grid, std::span<const BinnedFrames> blocks,
               double gap) {
  const double depth = summary.measured.depth.value;
  const double lowest = -2 * depth - grid.height;
  std::erase_if(summary.bins, [&](const MeasuredBin& bin) {
    const double reach = std::fmin(lowest, -1.5 * summary.station_of(bin).depth);
    return !(bin.z >= reach && bin.packing >= least_packing);
  });
  // The lines of the two tables are at most this long on average, and the rest is under 20 kB.
  constexpr std::size_t bin_bytes = 125;
  constexpr std::size_t block_bin_bytes = 58;
  for (int merged = 1; merged <= grid.columns; merged += 1 + merged / 8) {
    summary.block_bins = merged_block_bins(grid, blocks, gap, lowest, merged);
    summary.block_bin_length = merged * grid.length;
    if (bin_bytes * summary.bins.size() + block_bin_bytes * summary.block_bins.size() < 480'000)
      break;
  }
}

}  // namespace heapseg::particles
