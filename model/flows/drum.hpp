#pragma once

#include "pass.hpp"

namespace heapseg::flows {

/// The pass whose bed is the one that it was fed. `x` runs from -1 to 1, and is symmetric about 0.
/// `settled` is the change of the bed in one pass that counts as none. Adds the number of passes to
/// `passes`. Throws StallError if the bed does not settle.
Pass steady_drum(const FlowCase& problem, const FlowOptions& options, const std::vector<double>& x,
                 int nz, double settled, int& passes);

}  // namespace heapseg::flows
