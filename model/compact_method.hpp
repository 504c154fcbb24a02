// heapseg/compact.hpp as a method of solve().
#pragma once

#include "heapseg/grid_solution.hpp"

namespace heapseg {

namespace compact {
struct Parameters;
}

/// Throws InputError for a case that the compact model does not describe.
compact::Parameters compact_parameters(const Case& problem);

/// Throws StallError too, if the grid is so coarse that its values blow up.
GridSolution solve_compact(const Case& problem, Grid grid);

}  // namespace heapseg
