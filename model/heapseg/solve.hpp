// Steady solutions, each with an error estimate. docs/numerics.md describes the methods.
#pragma once

#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "heapseg/case.hpp"

namespace heapseg {

inline constexpr double unknown = std::numeric_limits<double>::quiet_NaN();

enum class Method {
  march,      ///< second order in x and z, extrapolated over a sequence of grids
  splitting,  ///< the paper's method (§3.3); first order
  compact,    ///< heapseg/compact.hpp, within its limits; second order
};

/// The order of one grid's error in the cell size.
constexpr int declared_order(Method method) { return method == Method::splitting ? 1 : 2; }

/// Intervals along the flow and across it: from 2 each to 2^25 cells in all (2^22 for other methods
/// than the march). With the inverted inlet, nz should be a multiple of 4, so that all grids are
/// alike in shape.
struct Grid {
  int nx = 0;
  int nz = 0;
};

struct Point {
  double x;
  double z;
};

struct Options {
  Method method = Method::march;
  /// The absolute error allowed in I_d and at each station, from 1e-12 to 0.1.
  double tolerance = 1e-6;
  /// One grid instead of refinement. Its values are returned as they are, and their error is
  /// estimated from a grid half as fine.
  std::optional<Grid> grid;
  /// Positions x in [0, 1] at which the deposit is wanted within the tolerance.
  std::vector<double> stations;
  /// Points at which c is wanted. Each gets an error estimate, but none need meet the tolerance.
  std::vector<Point> probes;
  /// The error allowed in the mean over the probes, from 1e-12 to 1. At 1 they drive no refinement.
  double probe_tolerance = 1;
  /// Whether to return the finest grid's field.
  bool keep_field = false;
  /// For manufactured solutions, with the march: the small grains added per unit x between two
  /// depths, source(x, low, high), with what crosses a wall counted in the slab that touches it.
  std::function<double(double, double, double)> source;

  void validate() const;
};

struct Estimate {
  double value = unknown;
  double error = unknown;
};

/// c on the points of one grid, without extrapolation.
struct Field {
  std::vector<double> x;  ///< rising, not evenly spaced
  std::vector<double> z;  ///< rising; the march puts one on each row of a table
  std::vector<double> c;  ///< column after column

  [[nodiscard]] double at(std::size_t i, std::size_t j) const { return c[i * z.size() + j]; }
};

enum class Status {
  tolerance_missed,  ///< the work limit came first; the values are the best that were found
  converged,
  fixed_grid,
};

struct Solution {
  Status status = Status::tolerance_missed;
  double mean = unknown;       ///< of the deposit, which is that of the inlet's flow
  double intensity = unknown;  ///< I_d of (5.3), about the true mean; 0 for a single species
  double intensity_error = unknown;
  double error_estimate = unknown;  ///< the largest of I_d's and the stations'
  /// The largest gap, at any x, between the small grains fed and those deposited or still flowing,
  /// as a fraction of the whole feed.
  double mass_error = unknown;
  double min = unknown;           ///< over the finest grid
  double max = unknown;           ///< over the finest grid
  Grid grid;                      ///< the finest
  std::vector<Estimate> deposit;  ///< at Options::stations
  std::vector<Estimate> probes;   ///< at Options::probes
  Field field;                    ///< empty without Options::keep_field
};

/// Throws InputError for a case or options out of range, and StallError if the splitting settles on
/// no grid or a source drives c out of [0, 1]. Safe to call from many threads.
Solution solve(const Case& problem, const Options& options = {});

/// Solves `problem` at each of `points` in place of its own groups, side by side on SIMD lanes.
/// Each solution is bit for bit what solve() gives.
std::vector<Solution> solve_many(const Case& problem, std::span<const Groups> points,
                                 const Options& options = {});

}  // namespace heapseg
