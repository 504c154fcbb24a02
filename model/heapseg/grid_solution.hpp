#pragma once

#include <vector>

#include "heapseg/solve.hpp"

namespace heapseg {

/// What any method gives on one grid. solve() turns a sequence of these into a Solution.
struct GridSolution {
  std::vector<double> deposit;  ///< the mean of c(x, -1) over each interval in x
  Field field;                  ///< empty unless it was asked for
  double min = unknown;
  double max = unknown;
  double mass_error = unknown;  ///< as in Solution
  /// The cost in node steps, which is the same on every machine. A node step advances one node of
  /// the march by one step in x.
  double work = 0;
  /// A refinement indicator for each interval of the march: Σ max |Δc| over its accepted steps,
  /// plus 1/4 for each rejected one.
  std::vector<double> effort;
};

}  // namespace heapseg
