// The sums behind (A1) and (A2), in bins that span the gap. A grain counts in each bin by the exact
// volume that it has there.
#pragma once

#include <span>

#include "tools/particles/analysis/survey.hpp"

namespace heapseg::particles {

/// Columns from x = 0, and rows upward from z = `bottom`.
struct BinGrid {
  double length = 0;  ///< of one bin
  double height = 0;
  double bottom = 0;
  int columns = 0;
  int rows = 0;

  [[nodiscard]] std::size_t size() const { return index(columns, 0); }
  [[nodiscard]] std::size_t index(int column, int row) const {
    return static_cast<std::size_t>(column) * rows + row;
  }
  [[nodiscard]] double x(int column) const { return (column + 0.5) * length; }
  [[nodiscard]] double z(int row) const { return bottom + (row + 0.5) * height; }
  [[nodiscard]] std::optional<std::size_t> index_at(double x, double z) const;
};

/// Σ weight, Σ weight u and Σ weight w. The means are NaN without any weight.
struct VelocitySum {
  double weight = 0;
  double u = 0;
  double w = 0;

  void add(double added_weight, double added_u, double added_w) {
    *this += {added_weight, added_weight * added_u, added_weight * added_w};
  }
  void operator+=(const VelocitySum& other) {
    weight += other.weight;
    u += other.u;
    w += other.w;
  }
  [[nodiscard]] double mean_u() const { return u / weight; }
  [[nodiscard]] double mean_w() const { return w / weight; }
};

/// The index that follows the small (0) and the large (1) species.
inline constexpr std::size_t mixture = 2;

struct BinSums {
  /// Weighted by volume over all frames, so that weight × mean is a flux.
  std::array<VelocitySum, 3> by_volume;
  /// (A2): each frame's mean counts once. A frame without such grains has none, and is left out.
  std::array<VelocitySum, 3> by_frame;
  double paths = 0;  ///< that started here, with the sums of their estimates of D
  double diffusivity = 0;
  double diffusivity_without_drift = 0;

  void operator+=(const BinSums& other);
};

/// The sums over one stretch of time.
struct BinnedFrames {
  int frames = 0;
  std::vector<BinSums> bins;

  void add(const BinGrid& grid, std::span<const LayerGrain> grains);
  void operator+=(const BinnedFrames& other);
};

}  // namespace heapseg::particles
