#pragma once

#include <array>
#include <vector>

#include "heapseg/grid_solution.hpp"

namespace heapseg {

/// Where a case's grid lines lie along the heap. Line k of nx is at x = march_position(s(k / nx)).
/// At first s(u) = u and nx = 2 nz. A map that is fitted to a solution puts more lines where that
/// solution changes quickly.
///
/// Richardson extrapolation needs the lines of all its grids to come from one smooth map, so s(u)
/// is a spline of high degree, and steps are not chosen one by one as the march goes.
class StepMap {
 public:
  struct Demand {
    double steps_per_change;  ///< at least, for each unit of GridSolution::effort
    bool never_longer;        ///< than the steps of the earlier map
  };

  StepMap() = default;
  /// Where the bottom of the layer is all but at rest, its nodes respond to the inlet within a far
  /// shorter distance than the usual first step, and would oscillate from there to the wall. So
  /// would the very thin cells of a long table. A map with a `graded_inlet` then begins as x ∝ u⁶
  /// in place of u³. Maps that are fitted to it keep that.
  explicit StepMap(bool graded_inlet) : graded_inlet_(graded_inlet) {}
  /// Fits a map to `solution`, which was found on the lines of `earlier` with nz cells in z. The
  /// demand holds on a grid of that nz.
  StepMap(const StepMap& earlier, const GridSolution& solution, int nz, Demand demand);

  /// nx over nz: one of 2, 3, 4, 6, 8, 12 ..., so that many cases of a sweep have the same.
  [[nodiscard]] int aspect() const { return aspect_; }
  /// Whether the lines are those of march_positions().
  [[nodiscard]] bool is_default() const { return pieces_.empty() && !graded_inlet_; }
  /// All nx + 1 positions.
  [[nodiscard]] std::vector<double> lines(int nx) const;
  /// The u at which s(u) = s.
  [[nodiscard]] double inverse(double s) const;

 private:
  static constexpr int degree = 7;
  using Polynomial = std::array<double, degree + 1>;  ///< from the constant term up

  /// s(u), but for the graded inlet.
  [[nodiscard]] double at(double u) const;
  void smooth_through(const std::vector<double>& controls);

  bool graded_inlet_ = false;
  int aspect_ = 2;
  std::vector<Polynomial> pieces_;  ///< of equal length in u; none for s(u) = u
};

}  // namespace heapseg
