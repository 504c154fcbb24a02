// The sum of squares that a fit minimises, as a function of the parameters.
#pragma once

#include <array>
#include <cmath>
#include <span>

#include "tools/fitting/fit.hpp"

namespace heapseg::fitting {

/// ln Λ, ln Pe, and the inlet fraction's ln(c / (1 - c)), so that every value is allowed.
using FitCoordinates = std::array<double, 3>;

FitCoordinates moved_along(FitCoordinates from, const FitCoordinates& direction, double distance);

/// Of the differences between two lists.
double rms_distance(const std::vector<double>& first, const std::vector<double>& second);

struct FitPoint {
  FitCoordinates at;
  double sum;
};

/// The model is extrapolated from three fixed grids, since refining to a tolerance would make it
/// jump as the parameters change, and spoil the derivatives. A defect correction is added: the
/// converged deposit less that of the fixed grids, computed once at the current best fit.
class Misfit {
 public:
  /// The inlet of `problem` is kept unless it is free.
  Misfit(Case problem, std::span<const Measurement> data, FreeParameters free);

  /// The nearest point that is solved: within the model's range, where ΛPe is kept if both are
  /// free, and with a free Pe no higher than the limit on ΛPe allows.
  [[nodiscard]] FitCoordinates clamped(FitCoordinates at) const;
  [[nodiscard]] bool at_limit(const FitCoordinates& at) const;
  void limit_product(double product) { log_product_limit_ = std::log(product); }

  /// Limits Λ to 10 at fixed ΛPe, if both are free. Above that the gradient in Λ vanishes, and the
  /// optimiser stalls.
  [[nodiscard]] FitCoordinates cap_lambda(const FitCoordinates& at) const;

  [[nodiscard]] Case problem_at(const FitCoordinates& at) const;
  [[nodiscard]] std::vector<double> deposit(const FitCoordinates& at) const;
  /// The least sum that can be reached from `start` along `directions`.
  [[nodiscard]] FitPoint minimise(const FitCoordinates& start,
                                  const std::vector<FitCoordinates>& directions,
                                  double tolerance) const;
  /// The best few points of a lattice over the free groups, no two of them neighbours.
  [[nodiscard]] std::vector<FitCoordinates> starts() const;
  /// Makes the deposit at `at` right to `tolerance` in the mean, as far as the solver can, and
  /// gives the grids enough lines that no step is rejected there, which would make the sum jump.
  void correct_defect(const FitCoordinates& at, double tolerance);
  /// Takes finer grids, up to about 2^17 cells, until the defect correction at `at` is at most
  /// `small` in RMS. Gives its size.
  double refine(const FitCoordinates& at, double small);

 private:
  void correct_to(const FitCoordinates& at, const std::vector<double>& refined);
  [[nodiscard]] bool rejects_steps(const FitCoordinates& at) const;
  [[nodiscard]] std::vector<double> on_grids(const FitCoordinates& at) const;
  [[nodiscard]] std::vector<double> weighted(std::vector<double> deposit) const;

  Case problem_;
  std::span<const Measurement> data_;
  FreeParameters free_;
  std::vector<Point> points_;
  std::vector<double> correction_;
  double log_product_limit_ = 0;
  int nz_ = 16;     ///< of the finest grid
  int aspect_ = 2;  ///< nx over nz
};

}  // namespace heapseg::fitting
