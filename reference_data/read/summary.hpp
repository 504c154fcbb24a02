// What is kept of a simulated heap: the measurements of Appendix A, in mm and s. x runs from the
// feed's edge along the surface, and z is measured from the local free surface. NaN (null in the
// file) stands for what could not be measured. docs/simulations.md defines each quantity.
#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "heapseg/solve.hpp"
#include "reference_data/read/history.hpp"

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
  Estimate inlet_in_flight;  ///< the share of the entering flux that is above the surface
  Estimate flux_depth;
  Estimate flux_lambda;
  Estimate flux_peclet;
};

/// Two readings of δ, which agree if the velocity profile is exponential.
enum class Depth {
  cut_off,  ///< §2.3: where u has fallen to a tenth of its value at the surface
  flux,     ///< the depth at which (2.8) carries the measured q with the measured surface velocity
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
  double buried = unknown;  ///< c_s from 1.3 to 1.5 δ, where the grains have stopped sorting
  double buried_error = unknown;
  double buried_packing = unknown;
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
  // Each species' own velocity, weighted by volume, so that packing × c × small_u is a flux.
  double small_u = unknown;
  double small_w = unknown;
  double large_u = unknown;
  double large_w = unknown;
  double diffusivity_without_drift = unknown;
};

/// The straight line fitted to the surface, as a mean over one block of time.
struct BlockSurface {
  double time = unknown;
  double height = unknown;  ///< halfway between the feed's edge and the end wall
  double slope = unknown;   ///< tan α
};

/// Means over one block of time, in a bin that may span several columns. Here z is measured from
/// the straight line that is fitted to the whole surface.
struct BlockBin {
  double block = unknown;  ///< from 0
  double x = unknown;
  double z = unknown;
  double small_packing = unknown;
  double large_packing = unknown;
  double small_u = unknown;
  double small_w = unknown;
  double large_u = unknown;
  double large_w = unknown;
  double diffusivity = unknown;
};

/// Where one species' feed went, in fractions of all the solid that entered the layer. Each term is
/// measured on its own, so that their sum is a check.
struct SpeciesBalance {
  double fed = unknown;
  double buried = unknown;
  double percolating = unknown;  ///< what still sinks through the buried deposit, relative to it
  double flowing = unknown;    ///< the gain of the layer between the buried deposit and the surface
  double in_flight = unknown;  ///< the gain above the surface

  [[nodiscard]] double residual() const { return fed - buried - percolating - flowing - in_flight; }
};

/// A balance closes if no more than this is left. A deposit's mean and the inlet's flux are
/// each known to about 0.01.
inline constexpr double balance_tolerance = 0.025;

/// One size of a heap that has more than two.
struct SizeDeposit {
  double diameter = unknown;     ///< the mean
  std::vector<Estimate> buried;  ///< its share of the buried deposit, at each station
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
  double block_bin_length = unknown;
  /// False if the surface rose unevenly in these frames, or if our own run was not found steady.
  bool steady = true;
  Measurements measured;
  std::array<SpeciesBalance, 2> balance;  ///< small, then large
  std::vector<Station> stations;
  /// Rising; empty for two sizes. All else then treats the sizes as two groups, small and large.
  std::vector<SizeDeposit> sizes;
  std::vector<MeasuredBin> bins;  ///< station after station, upward
  std::vector<BlockSurface> block_surfaces;
  std::vector<BlockBin> block_bins;
  std::vector<HeapSample> history;  ///< of the whole run; empty for dumps that are not ours

  [[nodiscard]] const Station& station_of(const MeasuredBin& bin) const;
  /// Whether the bin lies between the surface and the local δ, and is sheared.
  [[nodiscard]] bool is_flowing(const MeasuredBin& bin) const;
  /// Whether Λ, Pe and the inlet lie in the model's range. They do not if large grains sink.
  [[nodiscard]] bool has_model(Depth depth) const;
  /// The model with the measured Λ, Pe and inlet, and the paper's k. Nothing in it is fitted.
  [[nodiscard]] Case model(Depth depth) const;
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

/// The RMS gap between the deposit of `model` and a measured one: &Station::buried or ::deposit.
double deposit_misfit(const Summary& summary, const Case& model, double Station::*deposit);

/// The RMS gaps of the paper's model, with nothing fitted. They are NaN outside its range.
struct Misfits {
  double deposit;            ///< on the cut-off depth, against c at that depth
  double buried_at_cut_off;  ///< on the cut-off depth, against the buried deposit
  double buried;             ///< on the flux depth, against the buried deposit
};
Misfits model_misfits(const Summary& summary);

}  // namespace heapseg::particles
