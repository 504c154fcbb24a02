// Forms each term of the equation from a solver's field, by differences. What their sum leaves is
// regressed on each term in turn, times polynomials in x, z and c. So this finds faults of any
// smooth shape, though less sharply than a fitted fault. A wrong term also spoils j at the
// boundaries, so those are looked at only if the equation holds between them.
#pragma once

#include "tools/scoring/diagnosis/extrapolation.hpp"

namespace heapseg::scoring {

/// Empty unless all observations are of fields, and those decide.
std::vector<Lead> regress_terms(std::span<const Observation> observations);

}  // namespace heapseg::scoring
