// What is kept of a simulated heap: the measurements of Appendix A, in mm and s. x runs from the
// feed's edge along the surface, and z is measured from the local free surface. NaN (null in the
// file) stands for what could not be measured. docs/particle-simulations.md defines each quantity.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "heapseg/solve.hpp"

namespace heapseg::particles {

/// Each error is one standard error, from blocks of time.
struct Measurements {
  Estimate angle;
  Estimate rise_velocity;
  Estimate length;
  Estimate feed_rate;
  Estimate packing;
  Estimate inlet;
  Estimate depth;
  Estimate decay;
  Estimate percolation_length;  ///< the paper's estimator; four others follow
  Estimate percolation_length_free_line;
  Estimate percolation_length_by_volume;
  Estimate percolation_length_unscaled;
  Estimate percolation_length_with_diffusion;
  Estimate diffusivity;  ///< the paper's estimator
  Estimate diffusivity_without_drift;
  Estimate diffusion_coefficient;
  Estimate lambda;
  Estimate peclet;
};

struct MeasuredQuantity {
  const char* key;  ///< in the file
  Estimate Measurements::*member;
  const char* label;
};

/// Every member of Measurements.
std::span<const MeasuredQuantity> measured_quantities();

/// One column of bins.
struct Station {
  double x = unknown;
  double surface = unknown;  ///< its height above the straight line fitted to the whole surface
  double surface_velocity = unknown;
  double depth = unknown;    ///< the local δ
  double deposit = unknown;  ///< c_s at the heap's δ
  double deposit_error = unknown;
};

struct MeasuredBin {
  double x = unknown;
  double z = unknown;
  double packing = unknown;
  double c = unknown;  ///< of small grains
  double u = unknown;
  double w = unknown;
  double shear_rate = unknown;
  double small_percolation = unknown;  ///< w_p,s
  double large_percolation = unknown;  ///< w_p,l
  double diffusivity = unknown;
  double mean_diameter = unknown;  ///< d̄, by number
};

struct Summary {
  std::string run = "null";  ///< JSON: the settings, ledger and command of one of our own runs
  double small_diameter = unknown;
  double large_diameter = unknown;
  double frames = 0;
  double duration = 0;
  double bin_length = 0;
  double bin_height = 0;
  double lag = 0;  ///< D is fitted from this lag to five times it
  Measurements measured;
  std::vector<Station> stations;
  std::vector<MeasuredBin> bins;  ///< station after station, upward

  /// Whether this is one of our own runs, measured without having passed the steady stage's test.
  [[nodiscard]] bool is_unsteady() const;
  [[nodiscard]] const Station& station_of(const MeasuredBin& bin) const;
  /// Whether the bin lies between the surface and the local δ, and is sheared.
  [[nodiscard]] bool is_flowing(const MeasuredBin& bin) const;
  /// Whether Λ, Pe and the inlet lie in the model's range. They do not if large grains sink.
  [[nodiscard]] bool has_model() const;
  /// The model with the measured Λ, Pe and inlet, and the paper's k. Nothing in it is fitted.
  [[nodiscard]] Case model() const;
};

/// A point of figure 4: one species in one flowing bin.
struct PercolationPoint {
  std::size_t bin;
  std::size_t species;    ///< 0 for small and 1 for large
  double other_fraction;  ///< 1 - c_i
  double velocity;        ///< w_p,l, or -w_p,s
  double shear_rate;

  /// §2.4 leaves out a species that makes up less than a tenth of its bin.
  [[nodiscard]] bool is_fitted() const { return other_fraction <= 0.9; }
};

std::vector<PercolationPoint> percolation_points(const Summary& summary);

/// The RMS gap between the measured deposit and that of `model`.
double deposit_misfit(const Summary& summary, const Case& model);

/// With five significant digits, and one bin to a line.
std::string to_json_text(const Summary& summary);
/// Throws InputError, with `name` in the message, for anything but a summary of a known version.
Summary parse_summary(std::string_view text, std::string_view name);

}  // namespace heapseg::particles
