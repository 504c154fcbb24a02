#include "fronts.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "../own_laws.hpp"
#include "depth_grid.hpp"
#include "flux_law.hpp"

namespace heapseg {

FrontThickness::FrontThickness(const Case& problem)
    : layer_(problem, even_depths(cells)),
      strongest_segregation_(1 + std::abs(problem.asymmetry)),
      weakest_diffusivity_(FluxLaw(problem).diffusivity(1.0)) {
  const OwnLaws own = OwnLaws::of(problem);
  for (int face = 0; own && face < cells; ++face) {
    const OwnLaws::Range range = own.range_at(layer_.edges[face + 1]);
    layer_.shear[face] *= range.strongest;
    layer_.resistance[face] /= range.mean_diffusivity;
  }
}

double FrontThickness::at_face(const Groups& groups, int face) const {
  const double speed =
      layer_.sinking[face] + groups.lambda * std::abs(layer_.shear[face]) * strongest_segregation_;
  return weakest_diffusivity_ / (speed * groups.peclet * layer_.resistance[face] * cells);
}

double FrontThickness::at_jump(const Groups& groups) const {
  // Without percolation the edge spreads as 1/√Pe. At the largest Pe, that is some 100 times the
  // thickness at the bottom, and cells of a fifth of it did best in trials.
  constexpr double most_spreading = 20;
  const double percolation = groups.lambda * std::abs(layer_.shear[0]) * strongest_segregation_;
  return at_bottom(groups) * std::min(1 + layer_.sinking[0] / percolation, most_spreading);
}

double FrontThickness::least(const Groups& groups) const {
  double thinnest = at_bottom(groups);
  for (int face = 1; face < cells; ++face) thinnest = std::min(thinnest, at_face(groups, face));
  return thinnest;
}

double FrontPath::at(double position) const {
  if (position >= x.back()) return height.back();
  const auto k = std::upper_bound(x.begin() + 1, x.end(), position) - x.begin() - 1;
  return height[k] + (height[k + 1] - height[k]) * (position - x[k]) / (x[k + 1] - x[k]);
}

/// The edge sinks with the flow and by percolation: (1-x) F dz/dx = w - Λ (1-x) g φ. Here φ is the
/// steepest chord of the flux law from the concentration below the jump (Oleinik's construction),
/// or 0 if that would lead upward.
FrontPath lower_edge(const Case& problem, double lambda) {
  const auto sides = [&](double z) {
    return std::pair(problem.inlet.at(z - 1e-9), problem.inlet.at(z + 1e-9));
  };
  const auto size = [&](double z) {
    return z > -0.999 && z < -0.001 ? std::abs(sides(z).second - sides(z).first) : 0;
  };
  const std::vector<double> jumps = problem.inlet.jumps();
  const auto jump = std::ranges::max_element(jumps, {}, size);
  if (jump == jumps.end() || size(*jump) < 1e-3) return {};

  const FluxLaw law(problem);
  const auto flux = [&](double c) {
    return c * (1 - c) * law.segregation(c) *
           OwnLaws::of(problem).at(c, 0, *jump / 2 - 0.5).segregation;
  };
  const auto [below, above] = sides(*jump);
  std::vector<double> chords;
  for (const double part : {1e-6, 0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 1.0}) {
    const double rise = part * (above - below);
    chords.push_back((flux(below + rise) - flux(below)) / rise);
  }
  const auto [least_chord, steepest_chord] = std::ranges::minmax(chords);

  // The midpoint rule for ξ = -ln(1-x) against z, from the jump down to the bottom.
  constexpr int steps = 1024;
  const double drop = (1 + *jump) / steps;
  std::vector<double> z(steps + 1);
  for (int i = 0; i <= steps; ++i) z[i] = i * drop - 1;
  const Layer layer(problem, z);
  FrontPath path{{0}, {1 + *jump}};
  double one_minus_x = 1;
  for (int i = steps - 1; i >= 0; --i) {
    const double percolation =
        lambda * std::max({0.0, layer.shear[i] * least_chord, layer.shear[i] * steepest_chord});
    const double flow = drop * problem.profile.streamwise(layer.edges[i + 1]);
    const auto advance = [&](double r) { return flow / (layer.sinking[i] + r * percolation); };
    one_minus_x *= std::exp(-advance(one_minus_x * std::exp(-advance(one_minus_x) / 2)));
    // The edge crosses grains at rest in no time, but the nodes must move at a finite speed.
    path.x.push_back(std::max(1 - one_minus_x, path.x.back() + 1e-6 * drop));
    path.height.push_back(i * drop);
  }
  return path;
}

}  // namespace heapseg
