// The one driver that turns solutions on grids into values with error estimates. The heap's solver,
// the flows' and the solver in time each give it a GridSolver.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "extrapolation.hpp"

namespace heapseg {

inline constexpr double no_next_grid = std::numeric_limits<double>::infinity();

/// One case on one grid.
class Trial {
 public:
  /// What stands in for a value that overshoots 0 or 1. The distance between the two is added to
  /// its error.
  virtual double stand_in(std::size_t quantity, double value) = 0;
  /// Makes this grid, with these estimates of `values`, the case's result.
  virtual void keep(Status status, const std::vector<Estimate>& estimates) = 0;
  /// Chooses the case's next grid, and gives the work that it will take, or no_next_grid.
  virtual double advance() = 0;

  std::vector<double> values;  ///< I_d first, and then in the order of Goal
  std::string stall;           ///< why there are no values
  double work = 0;             ///< in node steps, as in GridSolution
  double cell_size = 0;        ///< h, in any unit
  ErrorSeries series = ErrorSeries::even_powers;
  bool starts_series = false;  ///< whether the earlier grids are of no use for extrapolation
  /// Whether the series may fail, as at a kink of a user's law. Only its first term is then
  /// extrapolated away as well, and the result with the smaller error is taken.
  bool may_be_rough = false;
  double slowest_rate = 0.9;  ///< as in Extrapolation
  double overshoot = 0;       ///< of the grid's c beyond [0, 1], if it must meet the tolerance too

 protected:
  ~Trial() = default;
};

/// Solves a number of cases, each on its own sequence of grids.
class GridSolver {
 public:
  using Take = std::function<void(std::size_t index, Trial& trial)>;

  /// The grid that a case is to be solved on next.
  [[nodiscard]] virtual Grid next_grid(std::size_t index) const = 0;
  /// Solves cases that wait for the same grid, side by side if it can, and hands each to `take`.
  virtual void solve(Grid grid, std::span<const std::size_t> cases, const Take& take) = 0;

 protected:
  ~GridSolver() = default;
};

struct Goal {
  std::optional<Grid> grid;    ///< one grid instead of refinement
  double tolerance;            ///< for each of the first `checked` values
  std::size_t checked;         ///< I_d and the stations
  double probe_tolerance = 1;  ///< for the mean error of the others
  double most_work;            ///< of one case, over all its grids
};

/// Refines each case, with Richardson extrapolation, until it meets the tolerance or its next grid
/// would pass the limit of work. Its best grid is then kept.
///
/// On a fixed grid the values are kept as they are. Their error estimate is twice the change from a
/// grid half as fine, which covers the error at any order above 0.6. It is unknown if there is no
/// such grid, or if that stalls.
///
/// Gives the work of all cases. Throws StallError if a case has no result.
double refine(GridSolver& solver, std::size_t cases, const Goal& goal);

/// NaN if one of the errors is unknown.
double largest_error(std::span<const Estimate> estimates);

}  // namespace heapseg
