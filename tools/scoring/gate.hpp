// Whether another solver is right on one case. A small error proves little: a solver whose Λ is 2 %
// off has one too. What tells them apart is that only the right solver's error keeps falling.
#pragma once

#include "tools/scoring/score.hpp"

namespace heapseg::scoring {

/// One run of the solver.
struct GridRun {
  int cells = 0;
  double error = unknown;      ///< Score::weighted_l1
  double mass_gain = unknown;  ///< Score::mass_gain
  double seconds = unknown;
  decltype(Score::moments) moments{};
};

/// Below this error a solver needs no order. Values that are printed to six digits come no closer.
inline constexpr double negligible_error = 1e-6;

/// Between the last two runs. The runs go from coarse to fine, here and below.
double observed_order(std::span<const GridRun> runs);

/// The symptom, in words; empty if the error is least on the finest grid, falls there at
/// `least_order` or faster, and neither an error nor a loss of mass is left in the limit. It takes
/// three runs or more.
std::string find_fault(std::span<const GridRun> runs, double least_order);

}  // namespace heapseg::scoring
