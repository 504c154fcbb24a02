// The model of a grid study: φ(h) = φ0 + a h^p, for cell size h and order p.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "heapseg/solve.hpp"

namespace heapseg::convergence {

struct GridValue {
  double size;
  double value;
};

enum class Convergence {
  monotone,     ///< the model fits with some p > 0
  oscillatory,  ///< the changes from grid to grid differ in sign
  divergent,    ///< they have one sign, but no p > 0 fits
  converged,    ///< the two finest values agree to rounding
};

std::string_view convergence_name(Convergence convergence);

/// What cannot be computed is NaN. Only a monotone series has an order.
struct Extrapolation {
  Convergence convergence = Convergence::divergent;
  double order = unknown;
  double extrapolated = unknown;
  double uncertainty = unknown;  ///< of the finest value: 1.25 |φ1 - φ0|
  double gci = unknown;          ///< the uncertainty as a fraction of |φ1|
};

/// The procedure of Celik et al. (2008), for any ratios r21 = h2/h1 and r32 = h3/h2 above 1:
///
///   (φ3 - φ2) / (φ2 - φ1) = r21^p (r32^p - 1) / (r21^p - 1).
///
/// The right side rises with p from ln r32 / ln r21, so a root is unique and is bracketed. Celik's
/// own fixed-point iteration need not converge, and its absolute values give a diverging series a
/// positive order.
Extrapolation extrapolate(GridValue fine, GridValue medium, GridValue coarse);

/// ln(e2/e1) / ln(h2/h1), for values that are errors. NaN if either is 0.
double error_rate(GridValue fine, GridValue coarse);

struct PowerFit {
  double order;
  double extrapolated;
  double rms;  ///< of the residuals
};

/// The unweighted least-squares fit to four or more grids. Nothing if the best order is not
/// between 0.05 and 12, for the data then follow no power law.
std::optional<PowerFit> fit_power_law(std::span<const GridValue> grids);

/// The least-squares line through ln|error| against ln h, whose residuals are in those logarithms.
/// Nothing if an error is 0.
std::optional<PowerFit> fit_error_rate(std::span<const GridValue> grids);

}  // namespace heapseg::convergence
