// Exact solutions and limits, with their derivations.
#pragma once

#include <vector>

#include "verification/independent/problem.hpp"

namespace heapseg::independent {

/// A solution of the steady (3.5) for the exponential profile and a constant diffusivity, at every
/// Λ and Pe. The flow carries any function of its stream function Ψ = (1-x) w(z). Since g = kF, a
/// logistic one also has no flux j anywhere, and so meets both boundary conditions:
///
///   c = 1 / (1 + A exp(2mΨ)),   m = kΛPe/2,   A = (exp(m (1-c0)) - 1) / (1 - exp(-m c0)).
///
/// The inlet is this formula at x = 0, and A makes c0 its share of the feed.
struct ClosedForm {
  double lambda_pe;  ///< above 0
  double feed = 0.5;
  double decay = 2.3;

  [[nodiscard]] double c(double x, double z) const;
  /// I_d. For an even feed it is 1 - tanh(B)/B, with B = kΛPe/8.
  [[nodiscard]] double intensity() const;
};

/// The column of Gray and Chugunov (J. Fluid Mech., 2006): c_t = (a c (1-c) + D c_z)_z between
/// closed walls at z = -1 and 0, from c = 1/2, by the Cole-Hopf transform. For D t of at least
/// 1e-3.
///
/// u = a (2c - 1) obeys Burgers' equation, so c = 1/2 - (D/a) φ_z/φ with φ_t = D φ_zz. No flux at
/// a wall means φ_t/φ = a²/4D there. With κ = a/2D,
///
///   φ = exp(Dκ²t) cosh(κ(z + 1/2)) / cosh(κ/2)
///       + Σ_(n odd) 4κ² sin(nπ(z + 1)) exp(-Dn²π²t) / (nπ (κ² + n²π²)).
///
/// The first term alone is the logistic equilibrium.
double cole_hopf(double a, double diffusivity, double time, double z);

/// The same column without diffusion, c_t = f(c)_z from c = 1/2, with f = c (1-c) (1 + b (1 - 2c)).
/// With t for the distance along a chute, this is the problem of Gray and Thornton (Proc. R. Soc.
/// A, 2005) at b = 0, and that of Gajjar and Gray (J. Fluid Mech., 2014) otherwise; we derived both
/// afresh.
///
/// A shock leaves the surface at the speed f(1/2)/(1/2) = 1/2, with c = 0 behind it. Another leaves
/// the bottom, with c = 1 behind it, unless the chord of f from 1/2 to 1 cuts f, as it does for
/// b > 1/2. The shock then reaches only c* = 1/2 + 1/4b, where the chord is tangent, and a
/// rarefaction z + 1 = -t f'(c) leads on to c = 1. For 0 <= b < 1 and t < 0.8, before the waves
/// meet.
double sorting_without_diffusion(double asymmetry, double time, double z);

/// The deposit at `stations` (from 0.1) for Λ = 0, the inverted inlet and constant diffusion with
/// Pe up to 20: c = Σ a_n (1-x)^μ_n φ_n(z), with the Sturm-Liouville modes found by shooting.
/// They obey (p φ')' + μ Pe F p φ = 0, with p = exp(-Pe ∫w dz) and φ' = 0 at both walls.
std::vector<double> eigenfunction_deposit(const Problem& problem,
                                          const std::vector<double>& stations);

/// The deposit without diffusion, for the linear profile and a uniform inlet c0 with 2 Λ c0 <= 1:
/// c0 + 2 Λ c0 (1-c0)(1-x) up to the shock, and 0 after it. The mixed core keeps c0 and hands its
/// whole flux to the bottom. By the shock at x* all small grains are deposited, so (1-c0) Λ (2x* -
/// x*²) = 1 - x*.
struct ShockDeposit {
  ShockDeposit(double lambda, double inlet);
  /// ∫ c dx from the inlet to x.
  [[nodiscard]] double integral(double x) const;

  double base, slope, shock;
};

/// I_d as Pe → 0 at fixed ΛPe, with a uniform inlet and constant diffusion. Every column is then at
/// its logistic equilibrium, and only its content changes along the heap. A column relaxes within a
/// distance Pe, so I_d tends to this at first order in Pe.
double equilibrium_intensity(const Problem& problem);

/// I_d for strong segregation and thin fronts, with the exponential profile, an even feed and
/// constant diffusion. The deposit is pure except in two places. At x = 1/2 a front in logistic
/// equilibrium leaves through the bottom, with ∫ c (1-c) dx = 2 / (kΛPe). At the inlet the bottom
/// fills as that of a closed column does, c = (1 + erf(κ √(Dt)))/2. Since I_d = 1 - 4 ∫ c (1-c) dx,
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
