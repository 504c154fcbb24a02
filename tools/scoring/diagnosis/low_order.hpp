// Which direction holds back a solver that converges to the right solution. Refining x and z one at
// a time shows that. Otherwise the part of the error that is in proportion to the cell size is
// regressed on the errors that first-order schemes make, each from its modified equation.
#pragma once

#include "tools/scoring/diagnosis/extrapolation.hpp"

namespace heapseg::scoring {

/// `separate` holds runs of the first observation's case, or none. Each observation has two grids
/// or three. If nothing decides, there is no lead.
Diagnosis explain_order(std::span<const Observation> observations, double least_order,
                        const SeparateRuns& separate);

}  // namespace heapseg::scoring
