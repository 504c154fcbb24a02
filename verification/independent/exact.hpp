// Exact solutions and limits. docs/verification.md derives them.
#pragma once

#include <vector>

#include "verification/independent/problem.hpp"

namespace heapseg::independent {

/// Gray and Chugunov's column: c_t = (a c (1-c) + D c_z)_z between closed walls at z = -1 and 0,
/// from c = 1/2, by the Cole-Hopf transform. For D t of at least 1e-3.
double cole_hopf(double a, double diffusivity, double time, double z);

/// The deposit at `stations` (from 0.1) for Λ = 0, the inverted inlet and constant diffusion with
/// Pe up to 20: c = Σ a_n (1-x)^μ_n φ_n(z), with the Sturm-Liouville modes found by shooting.
std::vector<double> eigenfunction_deposit(const Problem& problem,
                                          const std::vector<double>& stations);

/// The deposit without diffusion, for the linear profile and a uniform inlet c0 with 2 Λ c0 <= 1:
/// c0 + 2 Λ c0 (1-c0)(1-x) up to the shock, and 0 after it.
struct ShockDeposit {
  ShockDeposit(double lambda, double inlet);
  /// ∫ c dx from the inlet to x.
  [[nodiscard]] double integral(double x) const;

  double base, slope, shock;
};

/// I_d as Pe → 0 at fixed ΛPe, with a uniform inlet and constant diffusion. Every column is then at
/// its logistic equilibrium, and only its content changes along the heap.
double equilibrium_intensity(const Problem& problem);

/// I_d for strong segregation and thin fronts, with the exponential profile, an even feed and
/// constant diffusion. The deposit is pure but for its start and for one front:
///
///   1 - I_d = 8 / (k Λ Pe) + (2 + 4/π) / (k² F(-1) Λ² Pe).
///
/// What is left out is of the order of the second term times the flow's sinking speed over the
/// percolation speed at the bottom, 1 / (2 Λ g(-1)). `error` is three times that.
struct SortedIntensity {
  explicit SortedIntensity(const Problem& problem);

  double value, error;
};

}  // namespace heapseg::independent
