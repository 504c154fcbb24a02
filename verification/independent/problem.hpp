// The problem written out afresh. Nothing in this folder uses the model's code, so a
// mistake there cannot repeat itself here.
#pragma once

#include <cmath>
#include <functional>

namespace heapseg::independent {

struct Problem {
  double lambda = 0;  ///< negative where the small grains rise
  double peclet = 1;
  bool linear = false;  ///< (2.9) instead of (2.8)
  double k = 2.3;
  bool inverted = false;  ///< (5.2) instead of a uniform inlet
  double fraction = 0.5;
  bool shear_diffusion = false;
  bool uniform_percolation = false;
  double asymmetry = 0;   ///< b
  double size_ratio = 1;  ///< R; other than 1 only with shear diffusion
  /// A smooth inlet in place of the uniform one; `fraction` must be its mean.
  std::function<double(double z)> smooth_inlet;

  /// u / (1-x)
  [[nodiscard]] double speed(double z) const {
    return linear ? 1 + z : k * std::exp(k * z) / (2 - 2 * std::exp(-k));
  }
  [[nodiscard]] double w(double z) const {
    return linear ? z * (1 + z / 2) : (std::exp(k * z) - 1) / (2 - 2 * std::exp(-k));
  }
  [[nodiscard]] double g(double z) const {
    return linear ? 1 : (uniform_percolation ? k / 2 : k * speed(z));
  }
  /// The coefficient of ∂c/∂z in the flux, where `rest` = 1 - x.
  [[nodiscard]] double diffusivity(double rest, double z) const {
    return (shear_diffusion ? rest * (linear ? 1 : std::exp(k * z)) : 1) / peclet;
  }
  /// The factor of Λ (1-x) g in the flux, and its derivative.
  [[nodiscard]] double segregation(double c) const {
    return c * (1 - c) * (1 + asymmetry * (1 - 2 * c));
  }
  [[nodiscard]] double segregation_slope(double c) const {
    return 1 - 2 * c + asymmetry * (1 - 6 * c * (1 - c));
  }
  /// The mean diameter over that of an even mixture. Its square multiplies the diffusivity.
  [[nodiscard]] double diameter(double c) const {
    return (c + size_ratio * (1 - c)) * (2 / (1 + size_ratio));
  }
  [[nodiscard]] double inlet(double z) const {
    if (smooth_inlet) return smooth_inlet(z);
    return inverted ? (z > -0.25 ? 1 : 0) : fraction;
  }
  [[nodiscard]] double mean() const { return inverted ? -2 * w(-0.25) : fraction; }
};

}  // namespace heapseg::independent
