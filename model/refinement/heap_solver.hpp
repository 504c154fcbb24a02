#pragma once

#include <span>
#include <vector>

#include "heapseg/solve.hpp"

namespace heapseg {

struct Refined {
  std::vector<Solution> solutions;
  double node_steps = 0;  ///< the cost of them all, as in GridSolution::work
};

/// solve_many(), for input that is already valid.
Refined solve_heaps(const Case& problem, std::span<const Groups> points, const Options& options);

}  // namespace heapseg
