// The paper's words as thresholds. Each is fixed here, once, for every claim.
#pragma once

#include <fmt/core.h>

#include <cmath>

#include "figures/common/model_series.hpp"
#include "verification/claims/claim.hpp"

namespace heapseg::verification::reading {

/// The error of a difference between two values on a figure's curves, or of their I_d.
inline constexpr double curve_error = 2 * figures::figure_tolerance;
/// The error of a position on a curve, which is drawn in 200 intervals.
inline constexpr double interval_error = 0.005;
/// The relative error of a place on a contour of figure 11.
inline constexpr double contour_error = 2e-3;

inline Expected rounding(double value = 0) {
  return near(value, 1e-12, "An identity: only rounding is allowed.");
}
inline Expected balanced() {
  return at_most(1e-10,
                 "The scheme is conservative: only rounding, summed over all steps, is allowed.");
}
/// For a difference between two of a figure's values.
inline Expected clearly_positive() {
  return at_least(2 * figures::figure_tolerance,
                  "Positive by more than the error of the two values compared.");
}
/// For a difference in c that is read from a field's pixels.
inline Expected visible() {
  return at_least(0.1,
                  "A difference is taken to be plainly visible from a tenth of the colour scale.");
}
/// For a difference between two positions on a figure's curves.
inline Expected clearly_downstream() {
  return at_least(0.01, "Two of the curves' intervals, so that their spacing cannot decide it.");
}
/// For a share.
inline Expected most() { return at_least(0.75, "“Most” is read as three quarters.", 1); }

// “Nearly” and “almost” always mean within a tenth.

/// For the factor between two values.
inline Expected nearly_equal() { return at_most(1.1, "“Nearly” is read as within a tenth.", 1); }
/// For the RMS of a scaled quantity's change.
inline Expected nearly_constant() {
  return at_most(0.05, "“Nearly” is read as within a tenth, which for a scatter is twice its RMS.");
}
/// For I_d.
inline Expected segregated() {
  return at_least(0.81, "“Nearly” or “almost” complete is read as within a tenth: I_d = 0.9².", 1);
}
inline Expected mixed() {
  return at_most(0.04, "“Well mixed” is read as within 0.1 of the mean, in RMS: I_d = 0.2².");
}
inline Expected above_mixing_line() {
  return {.low = std::exp(-1),
          .text = "at least 1/e",
          .reason = "The paper's own line between mixed and segregated.",
          .ideal = 1};
}
inline Expected below_mixing_line() {
  return {.high = std::exp(-1),
          .text = "at most 1/e",
          .reason = above_mixing_line().reason,
          .ideal = 0};
}
/// For the factor between two values.
inline Expected roughly_equal() {
  return at_most(
      2, "“Qualitatively matches” is read as within a factor of 2, on axes of four decades.", 1);
}
/// For the RMS difference between a scaled quantity and the curve that it is said to follow.
inline Expected good_to_a_tenth() {
  return at_most(0.1, "An approximation is read as good to a tenth of the quantity's range.");
}
/// For a value that the paper measured, and prints without an error.
inline Expected as_measured_by_the_paper(double value) {
  return near(value, 0.1 * value,
              "The paper gives no errors, but its three values of S for one mixture span 11 %.");
}
/// For the RMS error of the model's deposit against a simulated one.
inline Expected matches_well() {
  Expected limit =
      at_most(0.06, "The paper says “match well” and states no threshold. This one is ours.");
  limit.first_high = 0.05;
  return limit;
}
/// For the ratio of two values.
inline Expected much_smaller() {
  return between(0, 0.5, "“Small” against “large” is read as at most half.");
}
inline Expected any_gain() { return at_least(0, "Any gain counts."); }
/// For an observed order.
inline Expected order(double declared) {
  return near(declared, 0.1, "The next term of the error may still shift the slope by this much.");
}
inline Expected order_with_shocks() {
  return at_least(0.5,
                  "Kuznetsov's bound for a monotone scheme on a solution with shocks; 1 is usual.");
}

}  // namespace heapseg::verification::reading
