// Where I_d takes a given value in the plane of Λ and Pe.
#pragma once

#include <span>
#include <vector>

#include "heapseg/case.hpp"

namespace heapseg::figures {

/// A straight line on logarithmic axes. I_d must be below the level at `from` and above it at `to`.
struct Bracket {
  Groups from, to;
};

struct Crossing {
  Groups groups;
  double error;  ///< a bound on the distance of I_d there from the level
};

/// Searches all brackets side by side, by false position with the Illinois rule.
/// Throws std::runtime_error if one does not hold the level.
std::vector<Crossing> find_crossings(const Case& problem, double level,
                                     std::span<const Bracket> brackets);

/// Brackets that hold the contours from 0.2 to 0.4 for the exponential profile: across Λ at one Pe
/// for the mixed inlet, and across Pe at one Λ for the inverted inlet.
Bracket mixed_bracket(double peclet);
Bracket inverted_bracket(double lambda);

}  // namespace heapseg::figures
