#pragma once

#include <array>
#include <vector>

#include "heapseg/solve.hpp"

namespace heapseg {

/// What is known of how a grid's error depends on its cell size h.
enum class ErrorSeries {
  even_powers,        ///< a h² + b h⁴ + c h⁶ + ...
  all_powers,         ///< a h² + b h³ + c h⁴ + ...
  powers_from_first,  ///< a h + b h² + c h³ + ...
  second_order,       ///< a h², and something smaller that need not be smooth in h
  first_order,        ///< a h, likewise
};

/// Richardson extrapolation of I_d and further quantities to h = 0, with an estimate of the error
/// left.
class Extrapolation {
 public:
  /// From grid to grid, the changes are taken to shrink by `slowest_rate` at least.
  Extrapolation(ErrorSeries series, double slowest_rate)
      : series_(series), slowest_rate_(slowest_rate) {}

  /// Takes the values on the next finer grid, I_d first, and gives the best estimates so far. The
  /// errors are 1, which bounds any error of a concentration or of I_d, until there are four grids.
  std::vector<Estimate> take(double size, const std::vector<double>& values);

 private:
  static constexpr int most_grids = 6;             ///< in one extrapolation
  using PerGrid = std::array<double, most_grids>;  ///< newest first

  struct Quantity {
    PerGrid values{};
    double best = 0;
    std::array<double, 3> changes{};  ///< of the best value, newest first

    [[nodiscard]] double tail_sum(double slowest_rate) const;
  };

  [[nodiscard]] PerGrid weights(int count) const;

  ErrorSeries series_;
  double slowest_rate_;
  int grids_ = 0;
  PerGrid sizes_{};
  std::vector<Quantity> quantities_;
};

}  // namespace heapseg
