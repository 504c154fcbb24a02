// The paper's method (§3.3) on one grid of equal cells: each time step moves the grains with a
// mapping matrix (3.8), then lets every column segregate and diffuse by Crank-Nicolson (3.9).
//
// The paper gives no time step. Ours, 2 / max(nx, nz), sinks no grain by more than a
// cell. The fluxes are central, so c can leave [0, 1] where a front is thinner than a cell.
// The inner iterations are Newton's, which have the same fixed point as the paper's successive
// approximations. The deposit is the bottom row of cells.
//
// Each function throws InputError for a grid out of range, and StallError if a column's
// inner iterations do not settle.
#pragma once

#include "heapseg/grid_solution.hpp"

namespace heapseg {

/// The steady state, found one column after another from the inlet.
GridSolution split_steady(const Case& problem, Grid grid);

/// The state at `time` of a layer that starts out evenly mixed at the inlet's mean.
GridSolution split_transient(const Case& problem, Grid grid, double time);

}  // namespace heapseg
