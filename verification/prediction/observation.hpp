// Our stored heaps as tests of a prediction: how far it misses them, and how wide its band must be.
#pragma once

#include <span>
#include <string_view>

#include "verification/prediction/predict.hpp"

namespace heapseg::prediction {

/// A simulated heap as a prediction sees it: its pour, and its buried deposit.
struct Observation {
  std::string name;
  Pour pour;
  bool steady = true;
  std::vector<double> x;
  std::vector<std::vector<double>> c;  ///< of each size, rising; of two sizes only the small one
};

/// A stored heap. Its volume rate is the one at which it was seen to rise.
Observation observe(const std::string& name);
/// The rows of Table 1 and the further heaps, steady or not.
std::vector<Observation> observe_all();
/// Those heaps whose two diameters are not those of `left_out`.
std::vector<Observation> other_mixtures(std::vector<Observation> heaps,
                                        const Observation& left_out);

/// By the name of each steady heap, the Calibration::band that would just reach each of its points.
using BandNeeds = std::map<std::string, std::vector<double>>;
BandNeeds band_needs(std::span<const Observation> heaps,
                     const std::map<std::string, Laws>& held_out);

/// The least factor with which the band holds 90 % of the points of the steady ones of these heaps.
double size_band(std::span<const Observation> heaps, const BandNeeds& needs);

/// How a prediction fared, over all the sizes that were observed.
struct Score {
  double rms = unknown;
  double covered = unknown;     ///< the share of the heap's points that lie in the band
  double band_width = unknown;  ///< the mean over them
};
Score score(const Prediction& prediction, const Observation& heap);

}  // namespace heapseg::prediction
