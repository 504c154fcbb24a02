#include "tools/particles/analysis/bins.hpp"

#include <algorithm>

#include "tools/particles/slices.hpp"

namespace heapseg::particles {
namespace {

/// The first cell that an interval meets, and the one past the last.
std::pair<int, int> cells_met(double low, double high, double cell, int count) {
  const auto bounded = [count](double place) {
    return static_cast<int>(std::clamp<double>(place, 0, count));
  };
  return {bounded(low / cell), bounded(std::ceil(high / cell))};
}

void share_out(const BinGrid& grid, const LayerGrain& grain,
               std::vector<std::array<VelocitySum, 2>>& sums) {
  const double r = grain.radius;
  const double z = grain.z - grid.bottom;
  const auto [first_column, end_column] =
      cells_met(grain.x - r, grain.x + r, grid.length, grid.columns);
  const auto [first_row, end_row] = cells_met(z - r, z + r, grid.height, grid.rows);
  if (first_row == end_row) return;
  for (int column = first_column; column < end_column; ++column) {
    const double left = (column * grid.length - grain.x) / r;
    const double right = left + grid.length / r;
    const auto volume_under = [&](int row) {
      const double level = (row * grid.height - z) / r;
      return r * r * r * (volume_in_corner(right, level) - volume_in_corner(left, level));
    };
    double below = volume_under(first_row);
    for (int row = first_row; row < end_row; ++row) {
      const double volume = volume_under(row + 1) - below;
      below += volume;
      if (volume > 0) sums[grid.index(column, row)][grain.species].add(volume, grain.u, grain.w);
    }
  }
}

}  // namespace

std::optional<std::size_t> BinGrid::index_at(double x, double z) const {
  const double column = x / length;
  const double row = (z - bottom) / height;
  if (!(column >= 0 && column < columns && row >= 0 && row < rows)) return std::nullopt;
  return index(static_cast<int>(column), static_cast<int>(row));
}

void BinSums::operator+=(const BinSums& other) {
  for (std::size_t kind = 0; kind <= mixture; ++kind) {
    by_volume[kind] += other.by_volume[kind];
    by_frame[kind] += other.by_frame[kind];
  }
  paths += other.paths;
  diffusivity += other.diffusivity;
  diffusivity_without_drift += other.diffusivity_without_drift;
}

void BinnedFrames::add(const BinGrid& grid, std::span<const LayerGrain> grains) {
  std::vector<std::array<VelocitySum, 2>> now(grid.size());
  for (const LayerGrain& grain : grains) share_out(grid, grain, now);
  ++frames;
  bins.resize(grid.size());
  for (std::size_t bin = 0; bin < bins.size(); ++bin) {
    std::array<VelocitySum, 3> kinds{now[bin][0], now[bin][1], now[bin][0]};
    kinds[mixture] += now[bin][1];
    for (std::size_t kind = 0; kind <= mixture; ++kind) {
      if (kinds[kind].weight == 0) continue;
      bins[bin].by_volume[kind] += kinds[kind];
      bins[bin].by_frame[kind].add(1, kinds[kind].mean_u(), kinds[kind].mean_w());
    }
  }
}

void BinnedFrames::operator+=(const BinnedFrames& other) {
  frames += other.frames;
  bins.resize(other.bins.size());
  for (std::size_t bin = 0; bin < bins.size(); ++bin) bins[bin] += other.bins[bin];
}

}  // namespace heapseg::particles
