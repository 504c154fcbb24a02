// The balance of the small grains, worked out from a returned field and deposit alone. It reads
// none of the solvers' own sums.
#pragma once

#include <functional>

#include "heapseg/grid_solution.hpp"
#include "verification/claims/measures.hpp"

namespace heapseg::verification {

/// In the columns x, flowing, deposited and imbalance, as fractions of the whole feed:
///
///   flowing = 2 (1-x) ∫ F c dz,   deposited = ∫ c(x, -1) dx,   imbalance = |fed - both|.
///
/// The field must have every grid line. `depths_at` gives the nodes of a moving mesh.
Series mass_balance(const Case& problem, const GridSolution& solution,
                    const std::function<Values(double x)>& depths_at = {});

/// One heap's balance, and the imbalance of each method in the series "march", "moving_mesh",
/// "compact" and "splitting".
Figure mass_figure();

}  // namespace heapseg::verification
