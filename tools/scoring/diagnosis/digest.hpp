// A solver's output at fixed stations, so that its grids can be compared with each other.
#pragma once

#include <vector>

#include "tools/scoring/score.hpp"

namespace heapseg::scoring {

/// c and its derivatives at a point.
struct Derivatives {
  double x, z, c, c_x, c_z, c_zz;
};

/// All that the diagnosis keeps of one file. It is empty if the points do not stand in columns of
/// equal x.
struct Digest {
  double size = unknown;  ///< of the cells, as a share of the layer
  /// At 32 values of x along the deposit, and in a field at four more depths. c is NaN where the
  /// file does not reach, or has blown up.
  std::vector<Sample> stations;
  std::vector<double> x;  ///< of the file's columns, rising
  /// Of a field. They do not use its rows at z = -1 and 0, which may not be part of the solution.
  std::vector<Derivatives> interior, bottom, surface;

  [[nodiscard]] bool is_field() const { return !interior.empty(); }
  /// The spacing of the file's columns near `at`.
  [[nodiscard]] double step(double at) const;
};

Digest digest_of(std::vector<Sample> samples, double size);

}  // namespace heapseg::scoring
