#include "verification/cases/common/extreme_cases.hpp"

#include <array>

#include "figures/common/model_series.hpp"
#include "heapseg/march.hpp"
#include "verification/cases/common/solutions.hpp"
#include "verification/cases/mass_conservation/mass_balance.hpp"

namespace heapseg::verification {

Extremes solve_extremes(const std::vector<Case>& problems) {
  const std::array<Groups, 5> corners{
      {{0, 1e-3}, {1e3, 1e-3}, {0, 1e5}, {1e3, 1e5}, figures::low_feed_groups}};
  Extremes found;
  for (const Case& problem : problems) {
    for (const Grid grid : {Grid{2, 2}, Grid{3, 200}, Grid{300, 5}, Grid{64, 64}}) {
      const MarchSettings settings{
          .x = march_positions(grid.nx), .nz = grid.nz, .keep_field = true};
      for (const GridSolution& solution : march(problem, corners, settings)) {
        found.imbalances.push_back(largest(mass_balance(problem, solution).column("imbalance")));
        found.reported_imbalances.push_back(solution.mass_error);
        found.distances_from_half.push_back(farthest_from(0.5, solution.field.c));
      }
      for (const Solution& solution :
           solve_many(problem, corners, {.grid = grid, .stations = reference_stations})) {
        found.distances_from_half.push_back(farthest_from(0.5, values_of(solution.deposit)));
      }
    }
  }
  return found;
}

}  // namespace heapseg::verification
