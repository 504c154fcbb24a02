#include "verification/cases/common/closed_column.hpp"

#include <cmath>

#include "heapseg/march.hpp"

namespace heapseg::verification {

// In plug flow, over a stretch of heap so short that nothing is deposited, (3.5) is the closed
// column with t = x / (F stretch). Λ and 1/Pe grow as the stretch shrinks. What is left of the heap
// is of the order of the stretch and of k.
std::vector<double> march_closed_column(double a, double diffusivity, double time, int steps,
                                        int nz, double asymmetry) {
  constexpr double stretch = 1e-12;
  const Case plug{.profile = VelocityProfile::exponential(1e-9),
                  .percolation = Percolation::uniform,
                  .asymmetry = asymmetry};
  const double shear = plug.profile.streamwise(0) - plug.profile.streamwise(-1);
  const Groups groups{.lambda = a / (stretch * shear), .peclet = stretch / diffusivity};
  MarchSettings settings{.nz = nz, .keep_field = true};
  for (int k = 0; k <= steps; ++k)
    settings.x.push_back(stretch * time / 2 * std::pow(1.0 * k / steps, 3));
  const std::vector<double> field = march(plug, {&groups, 1}, settings).front().field.c;
  return {field.end() - (nz + 1), field.end()};
}

}  // namespace heapseg::verification
