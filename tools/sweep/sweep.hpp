// Many cases on all cores and all SIMD lanes.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "heapseg/solve.hpp"

namespace heapseg::sweep {

struct SweepPoint {
  Groups groups;
  double intensity = unknown;
  double error_estimate = unknown;
  double mass_error = unknown;
  bool converged = false;  ///< also true on a fixed grid, which has no tolerance to miss
  bool done = false;
};

/// Every pair, with Pe running fastest.
std::vector<SweepPoint> sweep_lattice(std::span<const double> lambdas,
                                      std::span<const double> peclets);

/// Solves the points that are not yet done. One that stalls keeps unknown values, and the rest go
/// on. `finished` hears of each batch, from one thread at a time. No result depends on the number
/// of threads or on the other points.
void run_sweep(const Case& problem, const Options& options, std::span<SweepPoint> points,
               int threads, const std::function<void(std::span<const SweepPoint>)>& finished = {});

}  // namespace heapseg::sweep
