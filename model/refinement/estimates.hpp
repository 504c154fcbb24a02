// From estimates to a Solution. A list of estimates is in the sampler's order: I_d, then the
// stations, then the probes.
#pragma once

#include <vector>

#include "sampling.hpp"

namespace heapseg {

/// An interpolated or extrapolated value can overshoot 0 or 1. The grid's own value then stands in
/// for it, and the distance between the two is added to its error. The splitting's own values can
/// be out of range, and are left so.
void keep_in_range(std::vector<Estimate>& estimates, const Sampler& sampler,
                   const GridSolution& finest, const Layout& layout);

/// The larger of two ratios: that of I_d and the stations, and that of the probes' mean error.
double error_over_tolerance(const std::vector<Estimate>& estimates, const Options& options);

/// Everything but the field.
Solution assemble(Status status, const std::vector<Estimate>& estimates, const GridSolution& finest,
                  Grid grid, const Sampler& sampler, const Options& options);

}  // namespace heapseg
