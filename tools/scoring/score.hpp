// Another solver's values against a reference solution at the same points.
#pragma once

#include <array>
#include <span>
#include <string>

#include "heapseg/solve.hpp"

namespace heapseg::scoring {

/// The small-grain fraction at a point. The deposit has z = -1.
struct Sample {
  double x;
  double z;
  double c;
};

/// Every point counts alike, so on uneven points the norms are not integrals.
struct Norms {
  double l1 = 0;  ///< the mean of the sizes
  double l2 = 0;  ///< their root mean square
  double max = 0;
};

struct Score {
  Norms error;
  Norms reference_error;  ///< the estimates of the reference's own
  bool resolved = false;  ///< those are at most 2 % of the errors in L1 and 10 % in max
  Point worst{};
  /// |∫ (c - reference) dx| along the lowest points: the small grains that the deposit has gained
  /// or lost, as a fraction of the feed. Integrating the difference keeps out the error of the
  /// quadrature. NaN unless the points come within 0.1 of the bottom, the feed and the wall.
  double mass_error = unknown;
  double mass_gain = unknown;  ///< the same with its sign
  /// The mean error, with each point weighted by the length or the area that is nearest to it.
  double weighted_l1 = unknown;
  /// With the same weights, the mean of (c - reference) cos(kπx) for k from 0: the error's shape.
  std::array<double, 8> moments{};
  /// Where the points leave part of the heap uncovered, in words; empty if they cover it.
  std::string uncovered;
  std::vector<double> reference;  ///< at each sample
};

/// c(x, z)
using ExactSolution = std::function<double(double, double)>;

/// Refines the reference until it is resolved or the solver's work limit is reached.
Score score_samples(const Case& problem, std::span<const Sample> samples);

/// The same, with a reference that is `exact` if that is given, and otherwise only good enough for
/// weighted_l1. For a field that is many times quicker.
Score score_in_the_mean(const Case& problem, std::span<const Sample> samples,
                        const ExactSolution& exact);

/// Ways to have misunderstood the problem.
struct Misreading {
  bool other_species = false;
  bool z_flipped = false;
  bool x_flipped = false;
  double l1 = unknown;  ///< the error once they are undone, on at most 2000 of the points

  /// "as the other species (see --species)", and so on.
  [[nodiscard]] std::string in_words() const;
};

/// The misreading that explains the samples best, if undoing it leaves under a tenth of their
/// error.
std::optional<Misreading> find_misreading(const Case& problem, std::span<const Sample> samples);

/// The mean spacing of a line of points, or the geometric mean of a lattice's two spacings. For
/// other points it is 1/√count.
double sample_spacing(std::span<const Sample> samples);

}  // namespace heapseg::scoring
