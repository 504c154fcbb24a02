#pragma once

#include <string>

namespace heapseg::prediction {

/// S = 0.26 d_s ln(d_l/d_s), in the unit of the diameters.
double correlated_length(double small, double large);

struct PercolationLength {
  double value;  ///< S, in mm
  std::string source;
  std::string warning;  ///< empty unless the user should doubt the value
};

/// S for grains of these diameters (mm). Where Table 1 has the mixture, to 1 %, it is the mean of
/// its rows, since S hardly depends on the feed rate. Elsewhere it is 0.26 d_s ln(d_l/d_s),
/// attributed to Schlick et al. (2015), with a warning of how far that misses Table 1.
PercolationLength percolation_length_of(double small_diameter, double large_diameter);

}  // namespace heapseg::prediction
