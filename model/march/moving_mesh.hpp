// The march for steep cases, whose fronts are far thinner than any even cell that is affordable.
#pragma once

#include <array>
#include <vector>

#include "fronts.hpp"
#include "heapseg/march.hpp"

namespace heapseg {

/// A depth counted in cells from the bottom, and the nodes that end the smooth block around it.
struct NodePosition {
  double index;
  int first, last;
};

/// Nodes that move along with a case's fronts, and cluster toward them and toward the bottom.
///
/// One node stays on the upper front, which parts the mixture from the pure layer that forms at the
/// surface. Its path is taken from a coarser grid. If the inlet has a jump, another node stays on
/// the lower edge of the wave that starts there. These two nodes cut the layer into blocks, and
/// every other node keeps its share of its block. A wrong path costs accuracy, but the march
/// still conserves, keeps its bounds and converges.
class MovingMesh {
 public:
  MovingMesh(const Case& problem, const Groups& groups, double front_thickness);

  /// nz must be a multiple of 4. The field holds c on the moving nodes, so its z means nothing.
  [[nodiscard]] GridSolution march(const MarchSettings& settings) const;
  /// The depths of the nz + 1 nodes at x.
  [[nodiscard]] std::vector<double> nodes(double x, int nz) const;
  /// Where the point (x, z) lies among nz moving cells.
  [[nodiscard]] NodePosition locate(Point point, int nz) const;
  /// A field of march(), interpolated linearly onto the depths of a fixed grid.
  [[nodiscard]] Field on_fixed_nodes(const Field& moving) const;
  /// Makes later marches follow the upper front that a field of march() shows.
  void track_front(const Field& moving);

 private:
  /// Cells that cluster toward one end of a block: beyond `size` from it, they grow in proportion
  /// to their distance. `weight` is their number, relative to that of the evenly spread cells.
  struct Clustering {
    double weight = 0;
    double size = 1;
  };
  struct Block {
    /// The share of the block's cells that lie below the share y of its height.
    [[nodiscard]] double cells_below(double y) const;

    int quarters;  ///< of all cells
    Clustering toward_bottom, toward_top;
  };

  /// The heights above the bottom at which the blocks begin and end.
  [[nodiscard]] std::array<double, 4> ends(double x) const;
  /// For each node but the last, the share of its block's height that lies below it.
  [[nodiscard]] std::vector<double> shares(int nz) const;
  void place_nodes(const std::vector<double>& shares, double x, std::vector<double>& z) const;

  const Case& problem_;
  Groups groups_;
  double lower_scale_;  ///< the Clustering::size at the bottom and at the lower edge
  double upper_scale_;  ///< that at the upper front
  FrontPath lower_;     ///< empty if the inlet has no jump
  FrontPath upper_{.x = {0, 1}, .height = {1, 0.5}};  ///< a guess, until track_front() is called
  std::array<Block, 3> blocks_;
};

}  // namespace heapseg
