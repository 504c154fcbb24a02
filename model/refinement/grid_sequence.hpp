#pragma once

#include <optional>
#include <vector>

#include "../march/moving_mesh.hpp"
#include "../march/step_map.hpp"
#include "driver.hpp"

namespace heapseg {

inline constexpr double most_work_of_heap = 3e8;  ///< node steps: a few seconds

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

/// One case's sequence of ever finer grids.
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

  /// As in Trial, for grid().
  [[nodiscard]] double cell_size() const { return 1.0 / level_; }
  [[nodiscard]] ErrorSeries series() const { return series_; }
  [[nodiscard]] bool starts_series() const { return starts_series_; }

  /// Chooses the next grid from the solution on this one, and gives its work as Trial::advance().
  double refine(const GridSolution& solution);
  /// After a grid stalled: restarts a moving mesh on fixed nodes, and any other grid with twice the
  /// cells.
  double fall_back();

 private:
  /// no_next_grid if grid() would take too much memory.
  [[nodiscard]] double if_it_fits(double work) const;
  void start_series(ErrorSeries series);
  [[nodiscard]] bool has_thin_fronts() const;
  void restart_on_moving_mesh();

  const RefinementPlan& plan_;
  Groups groups_;
  int level_ = 8;  ///< nz, but for what tables add
  bool steep_ = false;
  StepMap map_;
  std::optional<MovingMesh> mesh_;
  ErrorSeries series_;
  bool starts_series_ = true;
  int restarts_ = 0;
  double work_ = 0;
};

}  // namespace heapseg
