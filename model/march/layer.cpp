#include "layer.hpp"

#include <algorithm>
#include <cmath>

namespace heapseg {

Layer::Layer(const Case& problem, const std::vector<double>& z)
    : edges(z.size() + 1),
      flow(z.size()),
      inlet(z.size()),
      sinking(z.size() - 1),
      shear(z.size() - 1),
      resistance(z.size() - 1),
      diffusion_follows_shear(problem.diffusion != Diffusion::constant) {
  edges.front() = -1;
  measure_flow(problem, z);
  measure_faces(problem, z);
  for (std::size_t i = 0; i < z.size(); ++i) {
    inlet[i] = problem.inlet.mean(problem.profile, edges[i], edges[i + 1]);
  }
}

void Layer::measure_flow(const Case& problem, const std::vector<double>& z) {
  double w_low = -0.5;
  for (std::size_t i = 0; i < z.size(); ++i) {
    const bool top = i + 1 == z.size();
    const double w_high = top ? 0 : problem.profile.normal((z[i] + z[i + 1]) / 2);
    // A slab at rest is given a trace of flow. Without any, its value would not depend on the
    // length of the step, and shortening a step could not keep it within [0, 1].
    flow[i] = std::max(w_high - w_low, 1e-16);
    if (!top) sinking[i] = -w_high;
    w_low = w_high;
  }
}

void Layer::measure_faces(const Case& problem, const std::vector<double>& z) {
  const VelocityProfile& profile = problem.profile;
  const double direction = problem.small_grains_rise ? -1 : 1;
  double u_node = profile.streamwise(-1);
  const double mean_shear = profile.streamwise(0) - u_node;
  for (std::size_t i = 0; i + 1 < z.size(); ++i) {
    // g is averaged between the nodes, which keeps second order where a table makes it jump.
    const double size = z[i + 1] - z[i];
    const double u_next = profile.streamwise(z[i + 1]);
    const double g = (u_next - u_node) / size;
    edges[i + 1] = (z[i] + z[i + 1]) / 2;
    shear[i] = direction * (problem.percolation == Percolation::uniform ? mean_shear : g);
    // Where there is no shear, a trace of diffusion keeps the cell's Péclet number finite.
    resistance[i] =
        size * (diffusion_follows_shear ? std::min(profile.peak_shear() / std::abs(g), 1e12) : 1.0);
    u_node = u_next;
  }
}

}  // namespace heapseg
