// Least-squares fits to four grids or more, which also serve a series that scatters. Each function
// takes the grids in order of rising size.
#pragma once

#include <span>

#include "richardson.hpp"

namespace heapseg::convergence {

struct PowerFit {
  double order = unknown;
  double extrapolated = unknown;
  double rms = unknown;  ///< of the residuals
};

/// The unweighted fit of φ0 + a h^p. There is none if the best order is not between 0.05 and 12,
/// for the data then follow no power law.
std::optional<PowerFit> fit_power_law(std::span<const GridValue> grids);

/// The line through ln|error| against ln h, whose residuals are in those logarithms. There is none
/// if an error is 0.
std::optional<PowerFit> fit_error_rate(std::span<const GridValue> grids);

struct FittedUncertainty {
  std::string_view expansion;  ///< of the error: "h^p", "h", "h^2" or "h + h^2"
  bool weighted = false;
  double limit = unknown;               ///< φ0
  double standard_deviation = unknown;  ///< σ
  double safety_factor = unknown;
  double uncertainty = unknown;  ///< of the finest value
};

/// The procedure of Eça and Hoekstra (J. Comput. Phys. 262, 2014, appendix A), which is meant for
/// schemes of at most second order. Each fit is made twice, with equal weights and with weights
/// proportional to 1/h. With weights w that sum to 1, n grids and k parameters, its standard
/// deviation is σ = sqrt(Σ n w (φ - fit)² / (n - k)). Among several fits the least σ wins.
///
///  1. Fit φ0 + a h^p, and keep it if 0.5 <= p <= 2. If p is higher, fit a h and a h² instead.
///     If it is lower, or negative, fit a1 h + a2 h² as well.
///  2. The range of the data is Δ = (max φ - min φ) / (n - 1).
///  3. The safety factor F is 1.25 if 0.5 <= p < 2.1 and σ < Δ, and otherwise 3.
///  4. With the fitted error ε and the residual r of the finest grid, the uncertainty is
///     F ε + σ + |r| if σ < Δ, and otherwise 3 (σ/Δ) (ε + σ + |r|).
FittedUncertainty fit_uncertainty(std::span<const GridValue> grids);

}  // namespace heapseg::convergence
