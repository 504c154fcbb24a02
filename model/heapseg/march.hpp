// The default method on one grid. Most users want solve(), which refines to a tolerance.
#pragma once

#include <span>
#include <vector>

#include "heapseg/grid_solution.hpp"

namespace heapseg {

/// The x of the march's grid lines, from evenly spaced s in [0, 1]. They cluster toward the inlet,
/// where the solution goes as √x, and toward the wall, where it goes as a power of 1 - x.
double march_position(double s);
/// All nx + 1 of them.
std::vector<double> march_positions(int nx);

/// The SIMD widths that this processor can run, rising from 1.
std::span<const int> lane_widths();

struct MarchSettings {
  std::vector<double> x;  ///< the grid lines, rising from 0 to at most 1
  int nz = 0;
  bool keep_field = false;
  int field_stride = 1;  ///< the field keeps every so-many-th grid line; a divisor of nx
  decltype(Options::source) source;
  int lanes = lane_widths().back();

  void validate() const;
};

/// Marches `problem` at each of `points`. Throws InputError for settings out of range, and
/// StallError if no step keeps c within [0, 1], which only a source can cause, or if the steps
/// exceed their budget.
std::vector<GridSolution> march(const Case& problem, std::span<const Groups> points,
                                const MarchSettings& settings);

/// The deposit at `stations`, from a march along march_positions(). It is interpolated to so high
/// an order that it can be extrapolated over grids, and is not kept within [0, 1].
std::vector<double> interpolate_deposit(const Case& problem, const GridSolution& solution,
                                        const std::vector<double>& stations);

}  // namespace heapseg
