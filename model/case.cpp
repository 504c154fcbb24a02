#include "heapseg/case.hpp"

#include <algorithm>

#include "heapseg/errors.hpp"
#include "own_laws.hpp"

namespace heapseg {

void Groups::validate() const {
  require_within("lambda", lambda, 0, 1e3);
  require_within("Pe", peclet, 1e-3, 1e5);
}

Groups Heap::groups() const {
  constexpr double least = 1e-30;
  constexpr double most = 1e30;
  require_within("the feed rate", feed_rate, least, most);
  require_within("the length", length, least, most);
  require_within("the depth", depth, least, most);
  require_within("the percolation length", percolation_length, 0, most);
  require_within("the diffusivity", diffusivity, least, most);
  return {.lambda = percolation_length * length / (depth * depth),
          .peclet = 2 * feed_rate * depth / (diffusivity * length)};
}

void Case::validate() const {
  groups.validate();
  require_within("the asymmetry", asymmetry, -most_asymmetry, most_asymmetry);
  require_within("the size ratio", size_ratio, 1, 100);
  if (diffusion != Diffusion::constant && profile.peak_shear() == 0) {
    throw InputError("shear-dependent diffusion needs a velocity profile that has shear");
  }
  if (flux_function && asymmetry != 0)
    throw InputError("a flux function takes the place of the asymmetry; give one of them");
  OwnLaws::of(*this).validate();
}

Timescales timescales(const Groups& groups) {
  return {.segregation = 0.5 / groups.lambda, .diffusion = groups.peclet / 10, .advection = 2};
}

std::string_view regime(const Groups& groups) {
  const Timescales time = timescales(groups);
  if (time.segregation < std::min(time.diffusion, time.advection)) return "segregation";
  return time.diffusion < time.advection ? "diffusion" : "advection";
}

}  // namespace heapseg
