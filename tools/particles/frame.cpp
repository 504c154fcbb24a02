#include "tools/particles/frame.hpp"

namespace heapseg::particles {

void scale_lengths(Frame& frame, double factor) {
  const auto scale = [factor](Vector3& vector) {
    for (double& component : vector) component *= factor;
  };
  scale(frame.low);
  scale(frame.high);
  for (Grain& grain : frame.grains) {
    grain.radius *= factor;
    scale(grain.position);
    scale(grain.velocity);
  }
}

}  // namespace heapseg::particles
