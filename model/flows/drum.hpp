#pragma once

#include "pass.hpp"

namespace heapseg::flows {

/// Repeats the pass until the bed that it deposits is, within `tolerance`, the one that it picked
/// up. `x` runs from -1 to 1, and is symmetric about 0. Adds the number of passes to `passes`.
/// Throws StallError if the bed does not converge.
Pass steady_drum(const FlowCase& problem, const FlowOptions& options, const std::vector<double>& x,
                 int nz, double tolerance, int& passes);

}  // namespace heapseg::flows
