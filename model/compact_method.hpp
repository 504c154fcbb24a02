// heapseg/compact.hpp as a method of solve().
#pragma once

#include "heapseg/grid_solution.hpp"

namespace heapseg {

namespace compact {
struct Parameters;
}

/// Throws InputError for a case that the compact model does not describe.
compact::Parameters compact_parameters(const Case& problem);

/// The x of its grid lines, from evenly spaced s in [0, 1].
double compact_position(double s);

/// Throws StallError too, if the grid is so coarse that its values blow up.
GridSolution solve_compact(const Case& problem, Grid grid);

}  // namespace heapseg
