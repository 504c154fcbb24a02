#pragma once

#include <span>
#include <vector>

#include "heapseg/march.hpp"

namespace heapseg {

/// Solves cases on one grid, by the method that the options name.
class GridSolver {
 public:
  GridSolver(const Case& problem, const Options& options, Grid grid, int field_stride = 1);

  [[nodiscard]] const MarchSettings& settings() const { return settings_; }
  /// The positions of the grid lines.
  [[nodiscard]] const std::vector<double>& x() const { return settings_.x; }
  /// How many cases to solve at once: enough to fill the SIMD lanes, but at most 128 MB of fields.
  [[nodiscard]] std::size_t batch() const;
  /// Takes at most batch() points.
  std::vector<GridSolution> operator()(std::span<const Groups> points) const;

 private:
  const Case& problem_;
  Method method_;
  Grid grid_;
  MarchSettings settings_;
};

}  // namespace heapseg
