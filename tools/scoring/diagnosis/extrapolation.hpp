// What a solver's grids say about their limit, and how surely.
#pragma once

#include <Eigen/Core>

#include "tools/scoring/diagnosis/diagnosis.hpp"

namespace heapseg::scoring {

/// Numbers that are known within their noise. Where one is missing, it is 0 and has no weight.
struct Measured {
  Eigen::ArrayXd value;
  Eigen::ArrayXd doubt;   ///< another plausible estimate, minus this one
  Eigen::ArrayXd weight;  ///< 1 / noise

  /// value - model, once the best share of `doubt`, from -1 to 1, is added.
  [[nodiscard]] Eigen::ArrayXd minus(const Eigen::ArrayXd& model) const;
};

/// `values` on each of the `runs`, extrapolated to a cell size of 0 by Richardson's method. The
/// noise is at least the fraction `floor` of the result.
Measured extrapolate(std::span<const Digest> runs, const std::vector<Eigen::ArrayXd>& values,
                     double floor);

/// Gives `value` and `doubt` their weights, from the size of `noise` there and overall.
Measured weigh(const Eigen::ArrayXd& value, const Eigen::ArrayXd& doubt,
               const Eigen::ArrayXd& noise, double floor);

/// A trial's errors at its stations.
struct Observation {
  std::size_t index;  ///< of the trial
  const Case& problem;
  double order;
  std::span<const Digest> runs;        ///< from one to three
  std::vector<Eigen::ArrayXd> errors;  ///< on each of them
  Measured limit;

  [[nodiscard]] const Digest& finest() const { return runs.back(); }
  /// Whether the grids are too few to show their order, and the error is no more than a first-order
  /// scheme's.
  [[nodiscard]] bool may_be_the_grid() const;
  /// The finest run's stations with other values; those that have no weight are left out.
  [[nodiscard]] std::vector<Sample> at_stations(const Eigen::ArrayXd& values) const;
};

/// Nothing if too few stations have a value on every grid.
std::optional<Observation> observe(const Trial& trial, std::size_t index);

/// The root mean square of the entries that are numbers.
double rms(const Eigen::ArrayXd& values);

/// c at a run's stations.
Eigen::ArrayXd station_values(const Digest& run);

/// The order at which three runs approach each other.
double self_convergence_order(std::span<const Digest> runs);

/// part(0), part(1) and so on, end to end.
Eigen::ArrayXd stacked(std::size_t count, const std::function<Eigen::ArrayXd(std::size_t)>& part);

/// Linear least squares.
struct Regression {
  Regression(const std::vector<Eigen::ArrayXd>& columns, const Eigen::ArrayXd& target);

  Eigen::ArrayXd coefficients;
  Eigen::ArrayXd residual;
  double unexplained;  ///< the size of the residual over that of the target
};

}  // namespace heapseg::scoring
