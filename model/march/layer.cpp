#include "layer.hpp"

#include <algorithm>
#include <cmath>

namespace heapseg {

Layer::Layer(const Case& problem, int nz)
    : flow(nz + 1),
      inlet(nz + 1),
      sinking(nz),
      shear(nz),
      resistance(nz),
      diffusion_fades(problem.diffusion == Diffusion::shear) {
  const VelocityProfile& profile = problem.profile;
  const double mean_shear = profile.streamwise(0) - profile.streamwise(-1);
  double low = -1;
  double w_low = -0.5;
  double u_node = profile.streamwise(-1);
  for (int i = 0; i <= nz; ++i) {
    const double high = std::min(0.0, (i + 0.5) / nz - 1);
    const double w_high = profile.normal(high);
    // A slab at rest gets a trace of flow: without any, a short step could not hold it within
    // bounds.
    flow[i] = std::max(w_high - w_low, 1e-16);
    inlet[i] = problem.inlet.mean(profile, low, high);
    if (i == nz) break;

    // g is averaged between the nodes, which keeps second order where a table makes it jump.
    const double u_next = profile.streamwise((i + 1.0) / nz - 1);
    const double g = (u_next - u_node) * nz;
    sinking[i] = -w_high;
    shear[i] = problem.percolation == Percolation::uniform ? mean_shear : g;
    resistance[i] = (diffusion_fades ? profile.peak_shear() / std::abs(g) : 1.0) / nz;
    low = high;
    w_low = w_high;
    u_node = u_next;
  }
}

}  // namespace heapseg
