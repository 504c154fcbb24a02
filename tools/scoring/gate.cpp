#include "tools/scoring/gate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>

namespace heapseg::scoring {
namespace {

/// The b of b + a h^p + a' h^(p+1), fitted to `value` of the last three runs.
double limit_of(std::span<const GridRun> runs, double p, const auto& value) {
  const auto last = runs.last(3);
  double sum = 0;
  double total = 0;
  for (int i = 0; i < 3; ++i) {
    // These weights, a cross product, annul both powers of h.
    const double one = 1.0 / last[(i + 1) % 3].cells;
    const double other = 1.0 / last[(i + 2) % 3].cells;
    const double weight = std::pow(one * other, p) * (other - one);
    sum += weight * value(last[i]);
    total += weight;
  }
  return sum / total;
}

/// The solver's own quadrature is unknown, so its imbalance need only vanish as the grid is
/// refined. It is a leak if it is more than twice what the last two changes would remove at first
/// order, unless errors in h and h² of opposite signs explain it.
bool leaks(std::span<const GridRun> runs) {
  const GridRun& finest = runs.back();
  double removable = 0;
  for (std::size_t i = runs.size() - 2; i < runs.size(); ++i) {
    const double per_size = (runs[i].mass_gain - runs[i - 1].mass_gain) /
                            (1.0 / runs[i].cells - 1.0 / runs[i - 1].cells);
    removable = std::max(removable, std::abs(per_size) / finest.cells);
  }
  const double gain = std::abs(finest.mass_gain);
  const double limit = limit_of(runs, 1, std::mem_fn(&GridRun::mass_gain));
  return !(gain <= 2 * removable + negligible_error || std::abs(limit) <= gain / 2);
}

/// What is left of the error's largest moment at a cell size of 0. A wrong Λ can offset a scheme's
/// own diffusion, so that the error falls for a while at any order. The order that leaves the least
/// counts.
double error_in_the_limit(std::span<const GridRun> runs) {
  double least = HUGE_VAL;
  for (const double p : {1.0, 1.5, 2.0, 3.0, 4.0}) {
    double largest = 0;
    for (std::size_t k = 0; k < runs[0].moments.size(); ++k) {
      const auto moment = [k](const GridRun& run) { return run.moments[k]; };
      largest = std::max(largest, std::abs(limit_of(runs, p, moment)));
    }
    least = std::min(least, largest);
  }
  return least;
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
        "the deposit {} small grains, {:.2g} % of the feed, and finer grids do not mend that",
        finest.mass_gain < 0 ? "lacks" : "has too many", 100 * std::abs(finest.mass_gain));
  }
  const double order = observed_order(runs);
  if (!(order >= std::min(0.5, least_order) && order > 0))
    return fmt::format("the error has stalled at {:.1e}", finest.error);
  // Only a first-order error is large enough to hide a fault. Of the right solvers that we tried,
  // under a tenth of it is left; the limit was chosen after seeing that.
  if (const double left = error_in_the_limit(runs);
      order < 1.7 && !(left <= 0.25 * finest.error + negligible_error))
    return fmt::format("extrapolated to finer grids, the error stalls near {:.1e}", left);
  // On a coarse grid two errors may cancel by luck, so the fall need not be steady there.
  for (const GridRun& run : runs.first(runs.size() - 1)) {
    if (!(finest.error < run.error))
      return fmt::format("the error does not fall from {} to {} cells", run.cells, finest.cells);
  }
  if (order >= least_order) return "";
  return fmt::format("the error falls at order {:.3f}, below the {:g} required", order,
                     least_order);
}

}  // namespace heapseg::scoring
