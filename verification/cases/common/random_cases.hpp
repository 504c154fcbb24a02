#pragma once

#include <cmath>
#include <random>
#include <vector>

#include "verification/independent/spectral.hpp"

namespace heapseg::verification {

/// Seeded draws that are the same with every standard library.
class RandomCases {
 public:
  explicit RandomCases(unsigned seed) : engine_(seed) {}

  double uniform(double low, double high) {
    return low + (high - low) * static_cast<double>(engine_()) / 0x1p32;
  }
  double logarithmic(double low, double high) { return low * std::pow(high / low, uniform(0, 1)); }
  /// Any profile, inlet, diffusion and percolation, with Λ from 0.01 to 30, Pe from 0.1 to 300 and
  /// ΛPe up to 100. With shear diffusion, those limits hold for the Pe at the bottom.
  independent::Problem problem();
  /// As problem(), with an asymmetry from -1.5 to 3. Most have grain diffusion, with a size ratio
  /// up to 3, and in some the small grains rise. Λ and Pe are lowered so that no front is thinner.
  independent::Problem wider_problem();

 private:
  std::mt19937 engine_;
};

/// The spectral solution of such a case, to 1e-8.
independent::SpectralSolution resolved_solution(const independent::Problem& problem,
                                                const std::vector<double>& stations);

/// The true error over the space-marching solver's estimate, for eight solutions of each of `count`
/// random cases.
std::vector<double> error_over_estimate(independent::Problem (RandomCases::*draw)(), int count,
                                        unsigned seed);

}  // namespace heapseg::verification
