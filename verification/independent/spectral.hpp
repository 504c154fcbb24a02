// A second solver for (3.5): Legendre spectral elements in z, and in ξ = -ln(1-x) the linearly
// implicit Euler method, extrapolated to sixth order with adaptive steps. It is neither bounded nor
// fast, but on a resolved problem it converges exponentially.
#pragma once

#include <vector>

#include "verification/independent/problem.hpp"

namespace heapseg::independent {

struct SpectralSettings {
  int elements = 8;  ///< of degree 8; a multiple of 4. A few more are graded into the corners.
  double tolerance = 1e-9;  ///< per step
  /// Takes (3.6) as printed, with g(-1) at the surface too.
  bool printed_surface = false;
};

struct SpectralSolution {
  double mean = 0;  ///< of the deposit, integrated and not assumed
  double intensity = 0;
  std::vector<double> deposit;
};

/// `stations` must rise, inside (0, 1). Throws std::runtime_error if the steps stall.
SpectralSolution solve_spectral(const Problem& problem, const std::vector<double>& stations,
                                const SpectralSettings& settings);

}  // namespace heapseg::independent
