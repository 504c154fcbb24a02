#include "tools/particles/analysis/path_tracker.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "heapseg/errors.hpp"

namespace heapseg::particles {

PathTracker::PathTracker(const BinGrid& grid, const BinnedFrames& mean, double interval, int stride)
    : grid_(grid), mean_(mean), interval_(interval), stride_(stride) {}

/// Linear in z between the centres of bins. Beyond the grid the nearest bin stands in.
double PathTracker::mean_velocity(const LayerGrain& grain, std::size_t kind) const {
  const int column =
      static_cast<int>(std::clamp<double>(grain.x / grid_.length, 0, grid_.columns - 1));
  const double place = std::clamp<double>((grain.z - grid_.z(0)) / grid_.height, 0, grid_.rows - 1);
  const int row = std::min(static_cast<int>(place), grid_.rows - 2);
  VelocitySum blend;
  for (const int step : {0, 1}) {
    const VelocitySum& sum = mean_.bins[grid_.index(column, row + step)].by_volume[kind];
    if (sum.weight > 0) blend.add(1 - std::abs(place - row - step), 0, sum.mean_w());
  }
  return blend.weight > 0 ? blend.mean_w() : 0;
}

void PathTracker::score(const Path& path, BinnedFrames& sums) const {
  const Mark& start = path.marks.front();
  if (!start.bin) return;
  // The least-squares slope is linear in the squares, so each path can give its own share.
  constexpr double middle = (lags + 1) / 2.0;
  constexpr double spread = lags * (lags * lags - 1) / 12.0;
  Pair estimate{};
  for (int lag = 1; lag <= lags; ++lag) {
    for (std::size_t kind = 0; kind < 2; ++kind) {
      const double moved = path.marks[lag].position[kind] - start.position[kind];
      estimate[kind] += (lag - middle) * moved * moved / (2 * spread * stride_ * interval_);
    }
  }
  BinSums& bin = sums.bins[*start.bin];
  bin.paths += 1;
  bin.diffusivity += estimate[0];
  bin.diffusivity_without_drift += estimate[1];
}

void PathTracker::add(std::span<const LayerGrain> grains, BinnedFrames& sums) {
  for (const LayerGrain& grain : grains) {
    Path& path = paths_[grain.id];
    if (path.last_frame == frame_) {
      throw InputError(fmt::format("two grains of one frame have the id {}", grain.id));
    }
    path.last_frame = frame_;
    const Pair velocity{mean_velocity(grain, mixture), mean_velocity(grain, grain.species)};
    for (std::size_t kind = 0; kind < 2; ++kind) {
      path.carried[kind] += interval_ * (path.velocity[kind] + velocity[kind]) / 2;
    }
    path.velocity = velocity;
    if (frame_ % stride_ != 0) continue;
    std::shift_left(path.marks.begin(), path.marks.end(), 1);
    path.marks.back() = {grid_.index_at(grain.x, grain.z),
                         {grain.z - path.carried[0], grain.z - path.carried[1]}};
    score(path, sums);
  }
  std::erase_if(paths_, [&](const auto& entry) { return entry.second.last_frame != frame_; });
  ++frame_;
}

}  // namespace heapseg::particles
