#include "flux_law.hpp"

#include <algorithm>
#include <cmath>

#include "../own_laws.hpp"

namespace heapseg {

FluxLaw::FluxLaw(const Case& problem)
    : asymmetry(problem.asymmetry),
      size_contrast(problem.diffusion == Diffusion::grain
                        ? (problem.size_ratio - 1) / (problem.size_ratio + 1)
                        : 0),
      reversal(std::max(0.0, std::abs(asymmetry) - 1)),
      slope(2 * std::abs(asymmetry)),
      is_bilinear(!OwnLaws::of(problem)) {
  // The functions themselves are asked, since the path for a bilinear law never calls them.
  for (const double c : {0.0, 0.13, 0.41, 0.77, 1.0})
    is_bilinear = is_bilinear && segregation(c) == 1 && diffusivity(c) == 1;
  if (!problem.flux_function) return;
  for (const double z : {-1.0, -0.75, -0.5, -0.25, 0.0}) {
    const OwnLaws::Range range = OwnLaws::of(problem).range_at(z);
    reversal = std::max(reversal, range.reversal);
    slope = std::max(slope, range.slope);
  }
}

}  // namespace heapseg
