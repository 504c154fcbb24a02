#pragma once

#include <vector>

#include "heapseg/solve.hpp"

namespace heapseg {

/// What either method gives on one grid. solve() turns a ladder of these into a Solution.
struct GridSolution {
  std::vector<double> deposit;  ///< the mean of c(x, -1) over each interval in x
  Field field;                  ///< empty unless it was asked for
  double min = unknown;
  double max = unknown;
  double mass_error = unknown;  ///< as in Solution
  /// The cost in node steps, which is the same on every machine. A node step advances one node of
  /// the march by one step in x.
  double work = 0;
  /// For each interval of the march: the largest change of c at any node, summed over its steps,
  /// plus 1/4 for each step that was thrown away. It shows where more grid lines are needed.
  std::vector<double> effort;
};

}  // namespace heapseg
