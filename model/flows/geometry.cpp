#include <algorithm>
#include <cmath>
#include <numeric>

#include "../own_laws.hpp"
#include "heapseg/errors.hpp"
#include "heapseg/flows.hpp"

namespace heapseg {

double FlowCase::flow(double x) const {
  switch (geometry) {
    case Geometry::heap:
      return 1 - x;
    case Geometry::cone:
      return (1 - std::pow(std::lerp(feed_radius, 1.0, x), 2)) / (1 - std::pow(feed_radius, 2));
    case Geometry::chute:
      return 1;
    case Geometry::drum:
      return 1 - x * x;
  }
  return unknown;
}

double FlowCase::breadth(double x) const {
  return geometry == Geometry::cone ? std::lerp(feed_radius, 1.0, x) / feed_radius : 1;
}

double FlowCase::depth(double x) const {
  return std::pow(flow(x) / breadth(x), geometry == Geometry::drum ? 0.5 : depth_exponent);
}

void FlowCase::validate() const {
  groups.validate();
  require_within("the number of sizes", static_cast<double>(diameters.size()), 2, most_sizes);
  if (fractions.size() != diameters.size()) {
    throw InputError("there are " + std::to_string(diameters.size()) + " diameters but " +
                     std::to_string(fractions.size()) + " fractions");
  }
  for (const double diameter : diameters) require_within("a diameter", diameter, 1e-12, 1e12);
  require_within("the largest diameter over the smallest",
                 std::ranges::max(diameters) / std::ranges::min(diameters), 1, 100);
  for (const double fraction : fractions) require_within("a size's fraction", fraction, 0, 1);
  if (!(std::abs(std::reduce(fractions.begin(), fractions.end()) - 1) < 1e-9))
    throw InputError("the fractions must sum to 1");
  require_within("the feed radius", feed_radius, 0.001, 0.99);
  require_within("the depth exponent", depth_exponent, 0, 0.5);
  if (profile.name() == "table")
    throw InputError("a velocity table works only for two sizes in a heap");
  if (geometry == Geometry::drum && profile.name() != "linear")
    throw InputError("a drum takes the linear profile");
  if (diffusion != Diffusion::constant && profile.peak_shear() == 0)
    throw InputError("a diffusivity that follows the shear rate needs k above 0");
  if (OwnLaws::of(*this) && diameters.size() > 2)
    throw InputError("a flux or diffusion function is for two sizes");
  OwnLaws::of(*this).validate(geometry == Geometry::drum ? -1 : 0);
}

}  // namespace heapseg
