#pragma once

#include "pass.hpp"

namespace heapseg::flows {

/// Repeats the pass until the bed that it deposits is, within `tolerance`, the one that it picked
/// up. Adds the number of passes to `passes`. If the bed does not converge, Pass::min is NaN.
Pass steady_drum(const FlowGrid& grid, PassInput input, double tolerance, int& passes);

}  // namespace heapseg::flows
