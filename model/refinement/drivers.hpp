// The two ways in which solve() gets values and their errors. Both take input that is already
// valid.
#pragma once

#include <span>
#include <vector>

#include "heapseg/solve.hpp"

namespace heapseg {

/// Solves on the options' grid. The error estimate is twice the change from a grid half as fine,
/// which covers the error at any order above 0.6.
std::vector<Solution> solve_on_fixed_grid(const Case& problem, std::span<const Groups> points,
                                          const Options& options);

struct Refined {
  std::vector<Solution> solutions;
  double node_steps = 0;  ///< the cost of them all, as in GridSolution::work
};

/// Solves on finer and finer grids, until the tolerance is met or the limit of work is reached.
Refined solve_to_tolerance(const Case& problem, std::span<const Groups> points,
                           const Options& options);

}  // namespace heapseg
