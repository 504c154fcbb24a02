// The march for steep cases, whose fronts are far thinner than any even cell that is affordable.
#pragma once

#include <array>
#include <vector>

#include "fronts.hpp"
#include "heapseg/march.hpp"

namespace heapseg {

/// A depth counted in cells from the bottom, and the nodes that end the smooth stretch around it.
struct NodePosition {
  double index;
  int first, last;
};

/// Nodes that move along with a case's fronts, and crowd toward them and toward the bottom.
///
/// One node stays on the upper front, which parts the mixture from the pure layer that forms at the
/// surface. Its path is learnt from a coarser grid. If the inlet has a jump, another node stays on
/// the lower edge of the wave that starts there. These two nodes cut the layer into stretches, and
/// every other node keeps its share of its stretch. A wrong path costs accuracy, but the march
/// still conserves, keeps its bounds and converges.
class FollowingGrid {
 public:
  FollowingGrid(const Case& problem, const Groups& groups, double thickness_at_bottom);

  /// nz must be a multiple of 4. The field holds c on the moving nodes, so its z means nothing.
  [[nodiscard]] GridSolution march(const MarchSettings& settings) const;
  /// Where the point (x, z) lies among nz moving cells.
  [[nodiscard]] NodePosition locate(Point point, int nz) const;
  /// A field of march(), interpolated linearly onto the depths of a grid at rest.
  [[nodiscard]] Field at_rest(const Field& moving) const;
  /// Makes later marches follow the upper front that a field of march() shows.
  void learn(const Field& moving);

 private:
  /// Cells that crowd toward one end of a stretch: beyond `size` from it, they grow in proportion
  /// to their distance. `weight` is their number, relative to that of the evenly spread cells.
  struct Crowding {
    double weight = 0;
    double size = 1;
  };
  struct Stretch {
    /// The share of the stretch's cells that lie below the share y of its height.
    [[nodiscard]] double cells_below(double y) const;

    int quarters;  ///< of all cells
    Crowding toward_foot, toward_head;
  };

  /// The heights above the bottom at which the stretches begin and end.
  [[nodiscard]] std::array<double, 4> ends(double x) const;
  /// For each node but the last, the share of its stretch's height that lies below it.
  [[nodiscard]] std::vector<double> shares(int nz) const;
  void place_nodes(const std::vector<double>& shares, double x, std::vector<double>& z) const;

  const Case& problem_;
  Groups groups_;
  double fine_;      ///< the Crowding::size at the bottom and at the lower edge
  double rough_;     ///< that at the upper front
  FrontPath lower_;  ///< empty if the inlet has no jump
  FrontPath upper_{.x = {0, 1}, .height = {1, 0.5}};  ///< a guess, until learn() is called
  std::array<Stretch, 3> stretches_;
};

}  // namespace heapseg
