#pragma once

#include <vector>

#include "heapseg/grid_solution.hpp"

namespace heapseg {

/// Reads what the options ask for off any one grid: I_d, then the stations, then the probes.
class Sampler {
 public:
  Sampler(const Case& problem, const Options& options);

  /// Interpolates to so high an order that the values can be extrapolated. `x` holds the grid
  /// lines.
  [[nodiscard]] std::vector<double> accurate(const GridSolution& solution,
                                             const std::vector<double>& x) const {
    return sample(solution, x, points_);
  }
  /// Interpolates linearly, so that each value lies between values of the grid.
  [[nodiscard]] std::vector<double> bounded(const GridSolution& solution,
                                            const std::vector<double>& x) const {
    return sample(solution, x, 2);
  }
  [[nodiscard]] double mean() const { return mean_; }

 private:
  struct Place {
    double along;  ///< the coordinate in which the grid lines are even, from 0 to 1
    double z;
    double inlet;  ///< the exact value, used where along = 0
  };
  [[nodiscard]] std::vector<double> sample(const GridSolution& solution,
                                           const std::vector<double>& x, int points) const;

  double mean_;
  bool at_nodes_;  ///< the march's field is on nodes, the splitting's on cell centres
  int points_;
  std::vector<double> kinks_;
  std::vector<Place> places_;
};

}  // namespace heapseg
