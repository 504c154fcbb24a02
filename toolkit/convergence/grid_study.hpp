// One quantity on a series of grids: its verdict, and the reasons to doubt it.
#pragma once

#include <string>
#include <vector>

#include "convergence/richardson.hpp"

namespace heapseg::convergence {

inline constexpr std::size_t most_study_grids = 1000;

struct GridStudy {
  std::vector<GridValue> grids;  ///< from the finest
  bool of_errors = false;        ///< the values tend to 0, so that two grids give an order
  std::vector<double> orders;    ///< for each grid, from it and the next coarser ones; or NaN
  Extrapolation finest;          ///< the verdict, from the finest grids
  std::optional<PowerFit> fit;   ///< to all grids, if there are four or more
  /// Whether the order stays within 10 % when the finest grid is left out. That takes one grid more
  /// than the order does. The usual three-grid check, GCI32 / (r^p GCI21) ≈ 1, is not used: with
  /// the observed p it equals φ1/φ2 whatever the data.
  std::optional<bool> asymptotic;
  std::vector<std::string> notes;

  /// The cell size at which the uncertainty (or the error itself) falls to `error`; or NaN.
  [[nodiscard]] double size_for(double error) const;
};

/// The grids may come in any order. Throws InputError unless there are three (two for errors), of
/// positive and distinct sizes.
GridStudy study_values(std::vector<GridValue> grids);
GridStudy study_errors(std::vector<GridValue> grids);

}  // namespace heapseg::convergence
