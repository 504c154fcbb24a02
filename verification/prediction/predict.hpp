// The deposit of a heap from its grains, its feed and its silo, with a band for a simulated one.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "heapseg/solve.hpp"
#include "verification/prediction/laws.hpp"

namespace heapseg::prediction {

/// What reference_data/prediction.json holds. calibration.hpp makes it.
struct Calibration {
  Laws laws;
  double band = 0;  ///< the factor on PredictedSize::spread that gives the band's half width
  /// The least and the largest value of each of Pour's scales() among the heaps that were fitted.
  std::map<std::string, std::array<double, 2>> tried;
  /// The largest flow number, by the large diameter, of a heap that stalled and avalanched.
  double stalling_flow = 0;
  /// For each heap, the laws that were fitted without any heap of its two diameters.
  std::map<std::string, Laws> held_out;
};

/// The quantities by which a pour is compared with those that were tried.
std::map<std::string, double> scales(const Pour& pour);

/// The share of one size in the deposit, and its band. An extrapolation has NaN for a band.
struct PredictedSize {
  double diameter = unknown;
  double fraction = unknown;  ///< of the feed
  std::vector<double> c, low, high;
  std::vector<double> error;   ///< the solver's own estimate
  std::vector<double> spread;  ///< the band's shape, before it is scaled and cut off at 0 and 1
};

struct Prediction {
  Groups groups;
  std::vector<double> x;             ///< even steps, from the feed's edge (0) to the wall (1)
  std::vector<PredictedSize> sizes;  ///< rising
  std::vector<double> median;        ///< the local median diameter, in mm
  double intensity = unknown;        ///< I_d of that deposit, about its own mean
  /// The variance of the local mean diameter over that of the diameter in the whole deposit. Unlike
  /// I_d, which it equals for two sizes, it does not change when a class is split.
  double size_intensity = unknown;
  /// ΔL/L, over which the small grains are below wall_band_threshold; NaN for more than two sizes.
  double wall_band = unknown;
  double solver_error = unknown;  ///< the mean of the solver's error estimates
  bool tested = true;             ///< whether the pour lies within the range that was simulated
  bool extrapolated = false;      ///< whether it lies far outside
  std::vector<std::string> warnings;
};

/// A pour is far outside the simulated range if one of its scales() is beyond it by this factor.
/// The simulated heaps themselves span about that much in each.
inline constexpr double far_factor = 2;

inline constexpr double wall_band_threshold = 0.1;

/// If q/√(g d_l³) is no more than that of a simulated heap that stalled.
std::optional<std::string> avalanche_warning(double flow_number, const Calibration& calibration);

/// Throws InputError if the pour is out of range.
Prediction predict(const Pour& pour, const Calibration& calibration);

}  // namespace heapseg::prediction
