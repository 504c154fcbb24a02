// The deposit of a heap from its grains, its feed and its silo, with a band for the real one.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "heapseg/solve.hpp"
#include "prediction/laws.hpp"

namespace heapseg::prediction {

/// What reference_data/prediction.json holds. calibration.hpp makes it.
struct Calibration {
  Laws laws;
  double band = 0;  ///< the factor on Prediction::spread that gives the band's half width
  /// The least and the largest value of each of Pour's scales() among the heaps that were fitted.
  std::map<std::string, std::array<double, 2>> tried;
  /// The largest flow number, by the large diameter, of a heap that stalled and avalanched.
  double stalling_flow = 0;
  /// For each heap, the laws that were fitted without any heap of its two diameters.
  std::map<std::string, Laws> held_out;
};

/// The quantities by which a pour is compared with those that were tried.
std::map<std::string, double> scales(const Pour& pour);

struct Prediction {
  Case problem;
  /// The deposit and its band, at even steps of x from the feed's edge (0) to the wall (1).
  std::vector<double> x, c, low, high;
  std::vector<double> spread;  ///< the band's shape, before it is scaled and cut off at 0 and 1
  double intensity = unknown;  ///< I_d of that deposit, about its own mean
  double wall_band = unknown;  ///< ΔL/L, over which c is below wall_band_threshold
  std::vector<std::string> warnings;
};

inline constexpr double wall_band_threshold = 0.1;

/// Throws InputError if the pour is out of range.
Prediction predict(const Pour& pour, const Calibration& calibration);

}  // namespace heapseg::prediction
