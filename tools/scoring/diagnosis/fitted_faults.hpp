// Fits each hypothesis to the error in the limit, in all cases at once, by Levenberg-Marquardt.
#pragma once

#include "tools/scoring/diagnosis/extrapolation.hpp"

namespace heapseg::scoring {

/// If no suspect stands out, the one lead is `undecided`, and says how near the best ones came.
Diagnosis fit_faults(std::span<const Observation> observations);

}  // namespace heapseg::scoring
