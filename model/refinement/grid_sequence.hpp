#pragma once

#include <optional>
#include <vector>

#include "../march/moving_mesh.hpp"
#include "../march/step_map.hpp"
#include "extrapolation.hpp"

namespace heapseg {

/// What the grid sequences of all points of one call have in common.
struct RefinementPlan {
  RefinementPlan(const Case& shared, Method chosen);

  const Case& problem;
  Method method;
  ErrorSeries series;  ///< on fixed nodes
  int base_nz;       ///< nz = base_nz × level / 4. It exceeds 4 if the rows of a table need nodes.
  double step_cost;  ///< of a node step, toward the limit of work
  FrontThickness thickness;
  bool has_breaks;  ///< whether the tables have kinks or jumps that only fixed nodes can stay on
  bool has_still_bottom;
};

/// One case's sequence of ever finer grids, which ends at a limit of work.
///
/// On fixed nodes the level runs through 8, 12 ... 32, 40 ... 64, 80 ... The error is a series in h
/// only while no step is rejected. So after a grid with rejected steps the step map is fitted anew,
/// and the extrapolation restarts.
///
/// A steep case, which has thin fronts, gets a MovingMesh, and nz runs through 16, 24, 32, 48, 64
/// ... Each of the first grids lays out the nodes and the steps of the next. If its tables have
/// breaks, it first gets a tenth of the work on fixed nodes. A case that keeps restarting counts as
/// steep too.
class GridSequence {
 public:
  GridSequence(const RefinementPlan& plan, const Groups& groups);

  /// The grid to solve next.
  [[nodiscard]] Grid grid() const;
  [[nodiscard]] const StepMap& step_map() const { return map_; }
  /// Null while the nodes are fixed.
  [[nodiscard]] const MovingMesh* moving_mesh() const { return mesh_ ? &*mesh_ : nullptr; }
  /// Whether refine() needs the field of grid().
  [[nodiscard]] bool needs_field() const;
  /// Thins the field of grid() in x, to about 2^24 values at most.
  [[nodiscard]] int field_stride() const;

  /// Takes the values found on grid(), and gives the best estimates so far.
  std::vector<Estimate> take(const std::vector<double>& values) {
    return extrapolation_.take(1.0 / level_, values);
  }
  /// Chooses the next grid from the solution on this one. False if it would pass the limits on work
  /// and memory, which amount to a few seconds.
  bool refine(const GridSolution& solution);
  /// After a grid stalled: restarts a moving mesh on fixed nodes, and any other grid with twice the
  /// cells. False if that would pass the limits.
  bool fall_back();

 private:
  [[nodiscard]] bool affordable(double work) const;
  [[nodiscard]] bool has_thin_fronts() const;
  void restart_on_moving_mesh();

  const RefinementPlan& plan_;
  Groups groups_;
  int level_ = 8;  ///< nz, but for what tables add
  bool steep_ = false;
  StepMap map_;
  std::optional<MovingMesh> mesh_;
  Extrapolation extrapolation_;
  int restarts_ = 0;
  double work_ = 0;
};

}  // namespace heapseg
