#include "scoring/gate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace heapseg::scoring {
namespace {

/// The solver's own quadrature is unknown, so its imbalance need only vanish as the grid is
/// refined. It is a leak if it is more than twice what the last two changes would remove at first
/// order.
bool leaks(std::span<const GridRun> runs) {
  const GridRun& finest = runs.back();
  double removable = 0;
  for (std::size_t i = runs.size() - 2; i < runs.size(); ++i) {
    const double per_size = (runs[i].mass_gain - runs[i - 1].mass_gain) /
                            (1.0 / runs[i].cells - 1.0 / runs[i - 1].cells);
    removable = std::max(removable, std::abs(per_size) / finest.cells);
  }
  return !(std::abs(finest.mass_gain) <= 2 * removable + negligible_error);
}

}  // namespace

double observed_order(std::span<const GridRun> runs) {
  const GridRun& coarser = runs[runs.size() - 2];
  return std::log(coarser.error / runs.back().error) /
         std::log(1.0 * runs.back().cells / coarser.cells);
}

std::string find_fault(std::span<const GridRun> runs, double least_order) {
  const GridRun& finest = runs.back();
  if (finest.error <= negligible_error) return "";
  if (leaks(runs)) {
    return fmt::format(
        "a leak: the deposit {} small grains, {:.2g} % of the feed, and finer grids do not mend "
        "that. Check the inlet and the fluxes through the surface and the bottom",
        finest.mass_gain < 0 ? "loses" : "gains", 100 * std::abs(finest.mass_gain));
  }
  const double order = observed_order(runs);
  if (!(order >= std::min(0.5, least_order) && order > 0)) {
    return fmt::format(
        "the error has stalled at {:.1e}, so the solver converges to another solution. Check Λ, Pe "
        "and the velocity profile, and any step or tolerance that does not shrink with the grid",
        finest.error);
  }
  for (std::size_t i = 1; i < runs.size(); ++i) {
    if (!(runs[i].error < runs[i - 1].error))
      return fmt::format("the error does not fall from {} to {} cells", runs[i - 1].cells,
                         runs[i].cells);
  }
  return order >= least_order
             ? ""
             : fmt::format("the error falls at order {:.2f}, below the {:g} required", order,
                           least_order);
}

}  // namespace heapseg::scoring
