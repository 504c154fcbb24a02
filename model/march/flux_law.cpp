#include "flux_law.hpp"

#include <algorithm>
#include <cmath>

#include "heapseg/case.hpp"

namespace heapseg {

FluxLaw::FluxLaw(const Case& problem)
    : asymmetry(problem.asymmetry),
      size_contrast(problem.diffusion == Diffusion::grain
                        ? (problem.size_ratio - 1) / (problem.size_ratio + 1)
                        : 0),
      reversal(std::max(0.0, std::abs(asymmetry) - 1)),
      slope(2 * std::abs(asymmetry)),
      is_bilinear(asymmetry == 0 && size_contrast == 0) {}

}  // namespace heapseg
