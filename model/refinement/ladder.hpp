#pragma once

#include <array>
#include <vector>

#include "heapseg/solve.hpp"

namespace heapseg {

/// One case's sequence of grids, and Richardson extrapolation over it. nz climbs through 8, 12 ...
/// 32, 40 ... 64, 80 ..., and nx is a fixed multiple of nz.
///
/// The march's error is a series in h only while no step is split. After a rung with split steps
/// the multiple is raised (2, 3, 4, 6, 8 ...) and the extrapolation starts afresh, for as long as
/// that is affordable; after that such rungs are extrapolated once only, and trusted less.
class Ladder {
 public:
  Ladder(const Case& problem, Method method);

  /// The grid to solve next.
  [[nodiscard]] Grid grid() const { return {nz_ * aspect_, nz_ / 4 * unit_}; }
  /// Thins the field of grid() in x, to about 2^24 values at most.
  [[nodiscard]] int field_stride() const {
    return 1L * nz_ * grid().nz <= 1 << 22 ? (aspect_ + 3) / 4 : aspect_;
  }
  /// Takes the values found on grid(), moves on, and gives the best estimates so far.
  std::vector<Estimate> take(const std::vector<double>& values, double work);
  /// Moves on from a grid that gave nothing. False if there is no other.
  bool skip();
  /// Whether grid() would pass the limits on work and memory, which amount to a few seconds.
  [[nodiscard]] bool exhausted() const;

 private:
  static constexpr int most_rungs = 6;             ///< in one extrapolation
  using PerRung = std::array<double, most_rungs>;  ///< newest first

  struct Quantity {
    PerRung values{};
    double best = 0;
    std::array<double, 3> changes{};  ///< of the best value, newest first

    [[nodiscard]] double error() const;
  };

  [[nodiscard]] PerRung weights(int count) const;
  void move_on(bool smooth);

  Method method_;
  bool even_powers_;  ///< whether the error has only even powers of h, as for a uniform inlet
  int unit_;          ///< the cells in z for every 4 of nz_; tables can make it more than 4
  int nz_ = 8;
  int aspect_;
  int rungs_ = 0;         ///< since the last fresh start
  int smooth_rungs_ = 0;  ///< in a row, up to the last
  double work_ = 0;
  double last_work_ = 0;
  PerRung sizes_{};
  std::vector<Quantity> quantities_;
};

}  // namespace heapseg
