#pragma once

#include <optional>
#include <vector>

#include "../march/following_grid.hpp"
#include "../march/step_map.hpp"
#include "extrapolation.hpp"

namespace heapseg {

/// What the ladders of all points of one call have in common.
struct LadderPlan {
  LadderPlan(const Case& shared, Method chosen);

  const Case& problem;
  Method method;
  ErrorSeries series;  ///< on grids at rest
  int unit;  ///< the cells in z for every 4 of a ladder's count; tables can make it more than 4
  FrontThickness thickness;
  bool has_breaks;  ///< whether the tables have kinks or jumps that only nodes at rest can stay on
  bool has_still_bottom;  ///< whether the step maps need a slow start
};

/// One case's sequence of ever finer grids, which ends at a limit of work.
///
/// A gentle case has nodes at rest, and nz climbs through 8, 12 ... 32, 40 ... 64, 80 ... Its error
/// is a series in h only while no step is split. So after a grid with split steps the step map is
/// fitted anew, and the extrapolation starts afresh.
///
/// A steep case has a FollowingGrid, and nz climbs through 16, 24, 32, 48, 64 ... Each of the first
/// grids lays out the nodes and the steps of the next. If the moving nodes stall, they are put to
/// rest.
///
/// A case with thin fronts starts as steep, unless its tables have breaks: then it first gets a
/// tenth of the work as a gentle one. A gentle case whose steps go on splitting becomes steep too.
class Ladder {
 public:
  Ladder(const LadderPlan& plan, const Groups& groups);

  /// The grid to solve next.
  [[nodiscard]] Grid grid() const;
  [[nodiscard]] const StepMap& step_map() const { return map_; }
  /// Null while the nodes are at rest.
  [[nodiscard]] const FollowingGrid* following() const {
    return following_ ? &*following_ : nullptr;
  }
  /// Whether climb() needs the field of grid().
  [[nodiscard]] bool needs_field() const;
  /// Thins the field of grid() in x, to about 2^24 values at most.
  [[nodiscard]] int field_stride() const;

  /// Takes the values found on grid(), and gives the best estimates so far.
  std::vector<Estimate> take(const std::vector<double>& values) {
    return extrapolation_.take(1.0 / cells_, values);
  }
  /// Chooses the next grid from the solution on this one. False if it would pass the limits on work
  /// and memory, which amount to a few seconds.
  bool climb(const GridSolution& solution);
  /// Moves on from a moving grid, or one of the splitting, that stalled. False if there is no
  /// other.
  bool skip();

 private:
  [[nodiscard]] bool affordable(double work) const;
  [[nodiscard]] bool has_thin_fronts() const;
  void become_steep();

  const LadderPlan& plan_;
  Groups groups_;
  int cells_ = 8;  ///< in z, but for what tables add
  bool steep_ = false;
  StepMap map_;
  std::optional<FollowingGrid> following_;
  Extrapolation extrapolation_;
  int fresh_starts_ = 0;
  double work_ = 0;
};

}  // namespace heapseg
