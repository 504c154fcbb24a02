// D from the non-affine displacement of Appendix A, ΔZ = z(t₀+Δt) - z(t₀) - ∫ w dt, where w is the
// time-averaged normal velocity along the grain's path. D is half the slope of a straight line
// through <ΔZ²> at five lags; its intercept takes up the rattling of a grain among its neighbours.
// A path counts for the bin in which it starts.
//
// Percolation adds (w_p Δt)² to <ΔZ²>. A second estimate takes w from the grain's own species, and
// is free of that.
#pragma once

#include <unordered_map>

#include "tools/particles/analysis/bins.hpp"

namespace heapseg::particles {

class PathTracker {
 public:
  static constexpr int lags = 5;

  /// `mean` gives w, and must outlive the tracker. The shortest lag is `stride` frames.
  PathTracker(const BinGrid& grid, const BinnedFrames& mean, double interval, int stride);

  /// Takes the next frame, and adds the paths that end in it to `sums`. Throws InputError if two
  /// grains share an id.
  void add(std::span<const LayerGrain> grains, BinnedFrames& sums);

 private:
  /// For w of the mixture, and of the grain's species.
  using Pair = std::array<double, 2>;

  struct Mark {
    std::optional<std::size_t> bin;
    Pair position{};  ///< z - ∫ w dt
  };

  struct Path {
    int last_frame = -1;
    Pair velocity{};
    Pair carried{};                    ///< ∫ w dt
    std::array<Mark, lags + 1> marks;  ///< a stride apart, the oldest first
  };

  [[nodiscard]] double mean_velocity(const LayerGrain& grain, std::size_t kind) const;
  void score(const Path& path, BinnedFrames& sums) const;

  BinGrid grid_;
  const BinnedFrames& mean_;
  double interval_;
  int stride_;
  int frame_ = 0;
  std::unordered_map<std::int64_t, Path> paths_;
};

}  // namespace heapseg::particles
