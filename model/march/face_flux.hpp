// The downward flux q of small grains through the face between two nodes, by percolation and
// diffusion. The flow adds s c_above, where s is the speed at which it sinks through the face.
//
// Each form is q = a c_above (1 - c_below) + b (c_above - c_below). The first term is percolation
// at the speed a, upwinded: the small grains come from above, and the large grains from below.
// The second is diffusion, less as much of the upwinding's numerical diffusion as monotonicity
// allows.
//
// This is compiled only as part of kernel.cpp, and kernel.hpp says why it has internal linkage.
#pragma once

#include "dual.hpp"
#include "flux_law.hpp"

namespace heapseg {
namespace {

template <class Real>
struct Face {
  Real below, above;  ///< c at the two nodes
  Real sinking;       ///< s
  Real percolation;   ///< Λ (1-x) g, which is negative where small grains rise
  Real resistance;    ///< h / D, where D is the relative diffusivity over Pe
};

/// (exp(P) - 1) / P, cut after P^7/8!. That costs O(h^8) and cannot overflow.
template <class Number>
Number exponential_series(Number p) {
  const Number p2 = p * p;
  return (p * (1.0 / 2) + 1.0) + p2 * (p * (1.0 / 24) + 1.0 / 6) +
         p2 * p2 * ((p * (1.0 / 720) + 1.0 / 120) + p2 * (p * (1.0 / 40320) + 1.0 / 5040));
}

/// The paper's law where small grains fall (a >= 0), with Scharfetter and Gummel's weight
/// b = (D/h) P / (exp(P) - 1), where P = (s + a) h / D. The flux is monotone, and of second order
/// as P → 0, and where s = 0 it vanishes on the logistic equilibrium.
template <class Real>
Dual<Real> paper_flux(const Face<Real>& face) {
  const auto [below, above, sinking, a, resistance] = face;
  const Real b = 1.0 / (resistance * exponential_series((sinking + a) * resistance));
  const Real supply = a * above;
  const Real room = 1.0 - below;
  return {.value = supply * room + b * (above - below),
          .by_below = -(supply + b),
          .by_above = a * room + b};
}

/// Any law, taken at the mean of the two nodes. With K = D/h and a speed v, the weight is
///
///   b = K P / (exp(P) - 1) + (v - s - a) / 2,   P = v / K.
///
/// At v = 0 the flux is central. At v = s + a it is paper_flux(), which is only of first order on
/// cells with P above 1, however smooth c is.
///
/// A `sharp` flux stays of second order there. Its v is t² times a bound on the speed of the waves
/// between the two nodes: |s + a (1-2c)| + |a Δc|, and a term for the change of a with c. With the
/// damping threshold ε,
///
///   t = (|Δc| + ε) / (c_above (1 - c_below) + c_below (1 - c_above) + ε).
///
/// That is O(h) where c is smooth, which leaves the flux central. It is 1 beside a pure node, and
/// tends to 1 where c (1-c) is below ε, which makes the flux upwind where the bounds need it.
template <bool sharp, class Real>
Dual<Real> general_flux(const Face<Real>& face, const FluxLaw& law, Real damping_threshold,
                        const auto& apply_own_laws) {
  const Real zero{};
  const Dual<Real> below{face.below, zero + 1.0, zero};
  const Dual<Real> above{face.above, zero, zero + 1.0};
  const Dual<Real> mean = (above + below) * 0.5;
  const Dual<Real> jump = above - below;
  Dual<Real> segregation = law.segregation(mean);
  Dual<Real> diffusivity = law.diffusivity(mean);
  apply_own_laws(segregation, diffusivity);
  const Dual<Real> a = segregation * face.percolation;
  const Dual<Real> conductance = diffusivity * (1.0 / face.resistance);
  const Dual<Real> exchange = above * (1.0 - below);
  const Real strength = face.percolation < zero ? -face.percolation : face.percolation;

  // The margin keeps rounding from turning the flux out of a pure node the wrong way.
  const Real margin =
      1e-13 * (strength * (1 + law.slope) + (face.sinking < zero ? -face.sinking : face.sinking));
  Dual<Real> speed{};
  if constexpr (sharp) {
    const Dual<Real> unlike = exchange + below * (1.0 - above);
    const Dual<Real> t = (magnitude(jump) + damping_threshold) / (unlike + damping_threshold);
    speed = t * t *
            (magnitude(a * (1.0 - mean * 2.0) + face.sinking) + magnitude(a * jump) +
             unlike * (strength * (law.slope / 2)));
  } else {
    // This is s + |a| for a law that never reverses, and a smooth bound on it for one that does.
    speed = (segregation + 2 * law.reversal) * strength + face.sinking;
  }
  const Dual<Real> weight = conductance / exponential_series(speed / conductance) +
                            ((speed - (a + face.sinking)) * 0.5 + margin);
  return a * exchange + weight * jump;
}

}  // namespace
}  // namespace heapseg
