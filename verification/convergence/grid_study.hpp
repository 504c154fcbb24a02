// One quantity on a series of grids: its order, its uncertainty, and the reasons to doubt them.
//
// Use study_errors() if you know the exact answer and have each grid's error, and study_values() if
// you do not. Installed, this header is <heapseg/convergence/grid_study.hpp>.
#pragma once

#include <string>
#include <vector>

#include "least_squares.hpp"
#include "richardson.hpp"

namespace heapseg::convergence {

inline constexpr std::size_t most_study_grids = 1000;

struct GridStudy {
  std::vector<GridValue> grids;  ///< from the finest
  bool of_errors = false;        ///< The values tend to 0, so that two grids give an order.
  std::vector<double> orders;    ///< for each grid, from it and the next coarser ones; or NaN
  Extrapolation finest;          ///< the verdict, from the finest grids
  /// Celik's apparent order and GCI, if the three finest values oscillate.
  std::optional<Extrapolation> oscillation;
  /// The power law through all grids, if there are four or more and the verdict is monotone.
  std::optional<PowerFit> fit;
  /// Eça and Hoekstra's uncertainty, for every series of four grids or more.
  std::optional<FittedUncertainty> least_squares;
  /// Whether the order stays within 10 % when the finest grid is left out. That takes one grid more
  /// than the order does. The usual three-grid check, GCI32 / (r^p GCI21) ≈ 1, is not used: with
  /// the observed p it equals φ1/φ2 whatever the data.
  std::optional<bool> asymptotic;
  std::vector<std::string> notes;

  /// A series without an order, such as one that oscillates, never has it.
  [[nodiscard]] bool has_order(double expected, double tolerance = 0.1) const;
  /// "has order 1.98" or "is oscillatory", for a message.
  [[nodiscard]] std::string verdict() const;
  /// The cell size at which the uncertainty (or the error itself) falls to `error`; or NaN.
  [[nodiscard]] double size_for(double error) const;
};

/// The grids may come in any order. Both throw InputError unless there are three (two for errors),
/// with finite values, and positive and distinct sizes. extrapolate() tells what the scheme's
/// formal order is used for. Three values that do not converge monotonically are `too_small` if
/// they agree to five digits, or to three and differ only by one unit in the last digit that they
/// have.
GridStudy study_values(std::vector<GridValue> grids, std::optional<double> formal_order = {});
GridStudy study_errors(std::vector<GridValue> grids, std::optional<double> formal_order = {});

}  // namespace heapseg::convergence
