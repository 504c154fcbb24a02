#pragma once

#include <span>
#include <vector>

#include "../march/moving_mesh.hpp"
#include "../march/step_map.hpp"
#include "heapseg/grid_solution.hpp"

namespace heapseg {

/// Where the points of a GridSolution lie.
struct Layout {
  std::span<const double> x;                ///< the grid lines
  const StepMap* map = nullptr;             ///< that gave them; null for the method's usual lines
  const MovingMesh* moving_mesh = nullptr;  ///< null for fixed nodes
};

/// Reads what the options ask for off any one grid: I_d, then the stations, then the probes.
class Sampler {
 public:
  Sampler(const Case& problem, const Options& options);

  /// Interpolates to so high an order that the values can be extrapolated.
  [[nodiscard]] std::vector<double> accurate(const GridSolution& solution,
                                             const Layout& layout) const;
  /// Interpolates linearly, so that each value lies between values of the grid.
  [[nodiscard]] std::vector<double> bounded(const GridSolution& solution,
                                            const Layout& layout) const {
    return sample(solution, layout, 2);
  }
  [[nodiscard]] double mean() const { return mean_; }

 private:
  struct Place {
    Point point;
    double s;      ///< the coordinate in which the default grid lines are evenly spaced
    double inlet;  ///< the exact value, used where x = 0
  };
  [[nodiscard]] std::vector<double> sample(const GridSolution& solution, const Layout& layout,
                                           int points) const;

  double mean_;
  bool at_nodes_;  ///< only the splitting's field is on cell centres
  std::vector<double> kinks_;
  std::vector<Place> places_;
};

}  // namespace heapseg
