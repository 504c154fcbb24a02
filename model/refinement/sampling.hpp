#pragma once

#include <span>
#include <vector>

#include "../march/following_grid.hpp"
#include "../march/step_map.hpp"
#include "heapseg/grid_solution.hpp"

namespace heapseg {

/// Where the points of a GridSolution lie.
struct Layout {
  std::span<const double> x;                 ///< the grid lines
  const StepMap* map = nullptr;              ///< that gave them; null for the method's usual lines
  const FollowingGrid* following = nullptr;  ///< null for nodes at rest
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
    double s;      ///< the argument of march_position(), or x itself for the splitting
    double inlet;  ///< the exact value, used where x = 0
  };
  [[nodiscard]] std::vector<double> sample(const GridSolution& solution, const Layout& layout,
                                           int points) const;

  double mean_;
  bool at_nodes_;  ///< the march's field is on nodes, the splitting's on cell centres
  std::vector<double> kinks_;
  std::vector<Place> places_;
};

}  // namespace heapseg
