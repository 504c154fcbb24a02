// A heap with known answers, to verify and to benchmark the analysis.
//
// The grains do not touch. In the rising frame they follow (2.4) to (2.7), percolate by
// (2.10) and take a random walk in z. Their concentration falls along the heap and is carried with
// them. Their density tapers to nothing over 3 mm about z = 0, as a real surface does.
#pragma once

#include <cstdint>
#include <iosfwd>

#include "tools/particles/analysis/survey.hpp"

namespace heapseg::particles {

struct SyntheticHeap {
  double angle = 27;  ///< degrees
  double length = 120;
  double gap = 2;  ///< the number of grains is in proportion: 18 000 for each mm
  double depth = 10;
  double decay = 2.3;
  /// In place of exp(kz/δ), take f = cos²(πz/2δ), which is fuller and stops at z = -δ.
  bool full_profile = false;
  double feed_rate = 300;
  /// Both at the low end of the paper's values, so that sorting hardly changes c in the time shown.
  double percolation_length = 0.1;
  double diffusivity = 0.8;
  std::array<double, 2> diameters{0.5, 0.8};
  int frames = 30;
  double interval = 0.025;
  std::uint64_t seed = 1;

  [[nodiscard]] double rise_velocity() const;
  [[nodiscard]] Silo silo() const;
  /// Makes the frames afresh, the same each time. The feed's edge is at x = 0.
  void replay(const std::function<void(const Frame&)>& visit) const;
};

/// Appends a frame to a LAMMPS text dump, in metres.
void write_dump_frame(std::ostream& dump, const Frame& frame);

}  // namespace heapseg::particles
