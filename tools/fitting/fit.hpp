// Λ, Pe and the inlet fraction from a measured deposit, by least squares from several starts.
//
// Each 95 % interval holds the values at which the sum of squares, with the other parameters fitted
// again, exceeds its least by no more than (t σ)²: the profile likelihood. A covariance matrix
// would give two finite intervals even where the deposit depends on ΛPe alone. The errors of the
// points are taken as independent and normal.
#pragma once

#include <span>

#include "heapseg/solve.hpp"

namespace heapseg::fitting {

inline constexpr std::size_t most_fit_points = 10'000;

/// No concentration is taken as known better than this, the accuracy of the model in a fit.
inline constexpr double least_scatter = 1e-4;

/// A free Pe is sought up to this ΛPe. Beyond it a front is too thin to solve for quickly, or to
/// see.
inline constexpr double steepest_fit = 500;

struct Measurement {
  double x;
  double c;
  double error = 0;  ///< one standard deviation, for every point; or 0 for every point
};

struct FreeParameters {
  bool lambda = true;
  bool peclet = true;
  bool inlet = true;
};

/// An end that the data do not bound is NaN. Both are if the parameter was held fixed.
struct Fitted {
  double value = unknown;
  double low = unknown;
  double high = unknown;
  bool free = false;

  /// It was held fixed, or its interval is closed and spans less than a factor of ten.
  [[nodiscard]] bool determined() const { return !free || high < 10 * low; }
};

struct Fit {
  Case problem;
  Fitted lambda;
  Fitted peclet;
  Fitted product;  ///< ΛPe
  Fitted inlet;
  std::vector<double> deposit;  ///< the model's, at each measurement
  double rms = unknown;
  double chi_squared = unknown;  ///< per degree of freedom, if there are error bars
  /// The scatter is too large for the error bars (at the 1 % level), and sets the intervals
  /// instead.
  bool bars_too_small = false;
  /// Neighbouring residuals are correlated (by three standard errors), so the intervals are too
  /// narrow.
  bool systematic = false;
  /// The fit's finest grid misses the front by more than 5e-4 and a quarter of the scatter, or
  /// better fits kept turning up.
  bool unresolved = false;

  [[nodiscard]] bool only_product() const {
    return !lambda.determined() && !peclet.determined() && product.determined();
  }
};

/// `problem` gives the profile, the laws and whatever is held fixed. Throws InputError unless there
/// are more distinct positions than free parameters.
Fit fit_deposit(const Case& problem, std::span<const Measurement> data, FreeParameters free = {});

}  // namespace heapseg::fitting
