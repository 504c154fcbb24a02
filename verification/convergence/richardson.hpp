// Richardson extrapolation from three grids. A result φ on cells of size h is taken to follow
//
//   φ(h) = φ0 + a h^p,
//
// and three grids fix the limit φ0, the factor a and the order p. Grid 1 is the finest, and
// r21 = h2/h1 and r32 = h3/h2 are the refinement ratios.
#pragma once

#include <optional>
#include <string_view>

#include "heapseg/solve.hpp"

namespace heapseg::convergence {

struct GridValue {
  double size;
  double value;
};

enum class Convergence {
  monotone,     ///< The model fits with some p > 0.
  oscillatory,  ///< The changes from grid to grid differ in sign.
  divergent,    ///< They have one sign, but no p > 0 fits.
  converged,    ///< The two finest values agree to rounding.
  too_small,  ///< Not monotone, but the changes are too small to give an order; see study_values().
};

std::string_view convergence_name(Convergence convergence);

/// Roache's safety factors, for an order that can be trusted and for one that cannot.
inline constexpr double usual_safety_factor = 1.25;
inline constexpr double cautious_safety_factor = 3;

/// What cannot be computed is NaN.
struct Extrapolation {
  Convergence convergence = Convergence::divergent;
  double order = unknown;
  double extrapolated = unknown;
  /// Of the finest value: safety_factor |φ1 - φ2| / (r21^order_used - 1).
  double uncertainty = unknown;
  double gci = unknown;  ///< The grid convergence index is the uncertainty as a fraction of |φ1|.
  double safety_factor = unknown;
  double order_used = unknown;
};

/// The procedure of Celik et al. (2008), for any ratios above 1. The order solves
///
///   (φ3 - φ2) / (φ2 - φ1) = r21^p (r32^p - 1) / (r21^p - 1).
///
/// The right side rises with p from ln r32 / ln r21, so a root is unique and is bracketed. Celik's
/// own fixed-point iteration need not converge, and its absolute values give a diverging series a
/// positive order. Here only a monotone series has an order.
///
/// An order that is high by chance makes the uncertainty far too small. So if the scheme's formal
/// order is given, the uncertainty uses the lower of the two orders, and the cautious safety factor
/// if they differ by more than a tenth of the formal one.
Extrapolation extrapolate(GridValue fine, GridValue medium, GridValue coarse,
                          std::optional<double> formal_order = {});

/// What Celik et al. report for three values that oscillate. Their apparent order solves
///
///   p ln r21 = | ln|(φ3 - φ2) / (φ2 - φ1)| + ln((r21^p + 1) / (r32^p + 1)) |.
///
/// It tells how fast the swings shrink (or grow), and is not the order of the scheme.
Extrapolation extrapolate_oscillation(GridValue fine, GridValue medium, GridValue coarse);

/// ln(e2/e1) / ln(h2/h1), for values that are errors. It is NaN if either is 0.
double error_rate(GridValue fine, GridValue coarse);

}  // namespace heapseg::convergence
