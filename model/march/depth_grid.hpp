#pragma once

#include <vector>

#include "heapseg/case.hpp"

namespace heapseg {

/// A node on each row of a longer table would leave no work for refinement. Only its jumps get one.
inline constexpr std::size_t most_rows_with_nodes = 8192;

/// Where the march's nodes lie in z. A jump or kink of a table that fell between nodes would meet
/// every grid differently, and no extrapolation could see its error. So the layer is cut into
/// pieces at the tables' rows, and each piece into equal cells. Without tables, the nodes are even.
class DepthGrid {
 public:
  explicit DepthGrid(const Case& problem);

  /// Grids whose nz is a multiple of this divide the pieces in the same proportions. It is 4 for
  /// the paper's profiles and inlets.
  [[nodiscard]] int base_nz() const { return cells_below_.back(); }
  /// nz + 1 depths, rising. With fewer cells than base_nz() they are even.
  [[nodiscard]] std::vector<double> nodes(int nz) const;

 private:
  std::vector<double> breaks_;
  std::vector<int> cells_below_;  ///< the cells below each break, on a grid of base_nz() cells
};

/// nz + 1 even depths from -1 to 0.
std::vector<double> even_depths(int nz);

}  // namespace heapseg
