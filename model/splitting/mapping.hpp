#pragma once

#include <Eigen/SparseCore>
#include <algorithm>
#include <vector>

#include "heapseg/solve.hpp"

namespace heapseg {

/// Advection over one time step, c* = Φ c + inflow. Cell (i, j) has the index i nz + j, and
/// Φ(a, b) is the share of cell a that came from cell b.
///
/// A grain's depth changes by dz/dt = w(z) wherever it is in x, and the flow keeps areas. So a thin
/// horizontal strip came from a higher, thinner strip, which was longer in 1 - x by the same
/// factor. Only those strips are stored. The entries of Φ follow from them, column by column.
class Mapping {
 public:
  Mapping(const Case& problem, Grid grid, double time_step);

  /// Calls visit(j, k, l, share) for each part of cell (i, j) that came from cell (k, l), where k
  /// <= i.
  template <class Visit>
  void for_each_share(int i, const Visit& visit) const {
    for (const Strip& strip : strips_) {
      const double from = origin(strip, i);
      const double to = from + strip.block;
      for (int k = std::max(0, static_cast<int>(from)); k < to && k <= i; ++k) {
        const double overlap = std::min(to, k + 1.0) - std::max(from, 1.0 * k);
        visit(strip.row, k, strip.former_row, strip.former_height * overlap);
      }
    }
  }
  /// The small grains that column i gets straight from the inlet.
  [[nodiscard]] Eigen::ArrayXd inflow(int i) const;
  /// The whole of Φ.
  [[nodiscard]] Eigen::SparseMatrix<double, Eigen::RowMajor> matrix() const;

 private:
  /// A thin horizontal strip of the layer, and where it was a step ago. Lengths are counted in
  /// cells.
  struct Strip {
    int row, former_row;
    double former_height, block;
    double fed;  ///< the concentration of what enters it at the inlet
  };

  /// Where the upstream end of the strip's part in column i was a step ago.
  [[nodiscard]] double origin(const Strip& strip, int i) const {
    return grid_.nx - (grid_.nx - i) * strip.block;
  }

  Grid grid_;
  std::vector<Strip> strips_;
};

}  // namespace heapseg
