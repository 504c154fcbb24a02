// Confidence intervals from standard errors that are themselves estimated from few values.
#pragma once

#include <vector>

namespace heapseg::numerics {

/// An estimate of a variance.
struct Variance {
  double value = 0;
  double degrees_of_freedom = 1;
};

/// The half width of the 95 % confidence interval, t(ν) √Σv, for a sum of independent estimates v.
/// t is Student's, with the Welch-Satterthwaite degrees of freedom ν = (Σv)² / Σ(v²/ν_v).
/// It is NaN if any term is.
double confidence_half_width(const std::vector<Variance>& terms);

}  // namespace heapseg::numerics
