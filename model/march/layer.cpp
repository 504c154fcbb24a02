#include "layer.hpp"

#include <algorithm>
#include <cmath>

namespace heapseg {

Layer::Layer(const Case& problem, const std::vector<double>& z)
    : edges(z.size() + 1, -1),
      flow(z.size()),
      inlet(z.size()),
      sinking(z.size() - 1),
      shear(z.size() - 1),
      resistance(z.size() - 1),
      diffusion_fades(problem.diffusion == Diffusion::shear) {
  const VelocityProfile& profile = problem.profile;
  const double mean_shear = profile.streamwise(0) - profile.streamwise(-1);
  double w_low = -0.5;
  double u_node = profile.streamwise(-1);
  for (std::size_t i = 0; i < z.size(); ++i) {
    const bool top = i + 1 == z.size();
    edges[i + 1] = top ? 0 : (z[i] + z[i + 1]) / 2;
    const double w_high = profile.normal(edges[i + 1]);
    // A slab at rest is given a trace of flow. Without any, its value would not depend on the
    // length of the step, and shortening a step could not keep it within [0, 1].
    flow[i] = std::max(w_high - w_low, 1e-16);
    inlet[i] = problem.inlet.mean(profile, edges[i], edges[i + 1]);
    if (top) break;

    // g is averaged between the nodes, which keeps second order where a table makes it jump.
    const double size = z[i + 1] - z[i];
    const double u_next = profile.streamwise(z[i + 1]);
    const double g = (u_next - u_node) / size;
    sinking[i] = -w_high;
    shear[i] = problem.percolation == Percolation::uniform ? mean_shear : g;
    resistance[i] = size * (diffusion_fades ? profile.peak_shear() / std::abs(g) : 1.0);
    w_low = w_high;
    u_node = u_next;
  }
}

}  // namespace heapseg
