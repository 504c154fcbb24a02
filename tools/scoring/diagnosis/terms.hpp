// The two parts of the flux j = -Λ (1-x) g f - (m/Pe) ∂c/∂z, by the case's own laws.
#pragma once

#include <algorithm>
#include <cmath>

#include "heapseg/case.hpp"

namespace heapseg::scoring {

/// Λ g, with the direction of the flux.
inline double percolation_speed(const Case& problem, double z) {
  const VelocityProfile& profile = problem.profile;
  const double shear = problem.percolation == Percolation::uniform
                           ? profile.streamwise(0) - profile.streamwise(-1)
                           : profile.shear(z);
  return (problem.small_grains_rise ? -1 : 1) * problem.groups.lambda * shear;
}

/// f
inline double flux_law(const Case& problem, double c, double x, double z) {
  if (problem.flux_function) return problem.flux_function(std::clamp(c, 0.0, 1.0), x, z);
  return c * (1 - c) * (1 + problem.asymmetry * (1 - 2 * c));
}

/// The part of m/Pe that depends on z alone.
inline double diffusivity_at(const Case& problem, double z) {
  const double shear = problem.diffusion == Diffusion::constant
                           ? 1
                           : std::abs(problem.profile.shear(z)) / problem.profile.peak_shear();
  return shear / problem.groups.peclet;
}

/// The rest of m.
inline double diffusion_law(const Case& problem, double c, double x, double z) {
  double m = problem.diffusion == Diffusion::constant ? 1 : 1 - x;
  if (problem.diffusion == Diffusion::grain) {
    const double diameter = 2 * (c + problem.size_ratio * (1 - c)) / (1 + problem.size_ratio);
    m *= diameter * diameter;
  }
  if (problem.diffusion_function) m *= problem.diffusion_function(std::clamp(c, 0.0, 1.0), x, z);
  return m;
}

}  // namespace heapseg::scoring
