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
  double work = 0;              ///< in steps of one node of the march: a cost that is no time
};

}  // namespace heapseg
