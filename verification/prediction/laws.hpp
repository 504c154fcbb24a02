// From the grains, the feed and the silo to a case of the wider model. With d the feed's mean
// diameter by volume and q the flow that enters the layer, per unit gap,
//
//   δ = depth_factor d (q / √(g d³))^depth_exponent (T/d)^gap_exponent,
//   S = 0.26 d_s ln(d_l/d_s),
//   D = diffusion γ̇ (c d_s + (1-c) d_l)².
//
// The layer starts in the middle of the feed, so that the sorting under the feed is included. The
// six constants are effective ones: they are fitted to deposits, and not to the flow.
#pragma once

#include <array>

#include "heapseg/case.hpp"
#include "verification/prediction/mixture.hpp"

namespace heapseg::prediction {

/// What an engineer knows of a heap, in mm and s.
struct Pour {
  double small_diameter = 0;
  double large_diameter = 0;
  double volume_rate = 0;  ///< Q, of bulk
  double width = 0;        ///< W, from the feed's wall to the end wall
  double gap = 0;          ///< T
  double feed_width = 20;
  double inlet = 0.5;        ///< the feed's small-grain fraction, by volume
  double density_ratio = 1;  ///< large over small; other than 1, see heapseg/density.hpp
  /// If there are more than two sizes: all of them. The two diameters and the inlet above are then
  /// those of set_mixture().
  Mixture mixture;

  /// Takes the smallest and the largest size, and the inlet that gives the same mean diameter.
  void set_mixture(Mixture sizes);
  void validate() const;
  [[nodiscard]] double size_ratio() const { return large_diameter / small_diameter; }
  [[nodiscard]] double mean_diameter() const;
  /// q / √(g d³), with q = Q/T.
  [[nodiscard]] double flow_number(double diameter) const;
  /// L, along the surface from the feed's edge to the end wall.
  [[nodiscard]] double length() const;
  /// The model's x at the fraction `x` of that way.
  [[nodiscard]] double model_position(double x) const;
};

struct Laws {
  double depth_factor = 0;
  double depth_exponent = 0;
  double gap_exponent = 0;
  double diffusion = 0;
  double asymmetry = 0;  ///< Case::asymmetry
  double decay = 0;      ///< the k of (2.8)

  [[nodiscard]] Case model(const Pour& pour) const;
};

/// Every member of Laws.
inline constexpr std::array law_constants{&Laws::depth_factor, &Laws::depth_exponent,
                                          &Laws::gap_exponent, &Laws::diffusion,
                                          &Laws::asymmetry,    &Laws::decay};

}  // namespace heapseg::prediction
