// The paper's equation for any number of sizes, in a thin layer of any breadth and depth.
//
// x runs along the layer, and z from -1 to 0 in units of the local depth. A flow is three functions
// of x, each 1 at x = 0: its total flow Q, its breadth B, and its depth H = (Q/B)^β. With the
// paper's F, w and g, the fraction c_i of size i obeys
//
//   ∂/∂x [Q F c_i] + ∂/∂z [-Q' w c_i + j_i] = 0,    j_i = 0 at z = 0 and z = -1,
//   j_i = Λ (Q/H²) g c_i Σ_k P_ik c_k - (M/Pe) ∂c_i/∂z,
//   P_ik = min(d_i, d_k) ln(d_i/d_k) / (d_min ln(d_max/d_min)).
//
// P applies the two-size law S ∝ d_s ln(d_l/d_s) to each pair. It is antisymmetric, so the fluxes
// sum to zero. M is B/H for a constant diffusivity, (Q/H³) g/g_max for one that follows the shear
// rate, and that times (2 Σ c_k d_k / (d_min + d_max))² for one that also follows the grain size.
// Λ and Pe are built on the values at x = 0, and on the smallest and the largest size. Two sizes in
// a heap with β = 0 are the paper's model.
#pragma once

#include <array>

#include "heapseg/solve.hpp"

namespace heapseg {

enum class Geometry {
  heap,   ///< Q = 1 - x
  cone,   ///< at the radius r = a + (1-a) x: Q = (1 - r²)/(1 - a²) and B = r/a
  chute,  ///< Q = 1. Nothing settles, so its "deposit" is only the bottom of the flow.
  /// Half full, with x from -1 to 1 in units of its radius: Q = 1 - x² and β = 1/2. What leaves the
  /// layer at x enters it again at -x, so the deposit is the bed at the radius x.
  drum,
};

inline constexpr std::array geometry_names{"heap", "cone", "chute", "drum"};
inline const char* name_of(Geometry geometry) {
  return geometry_names.at(static_cast<std::size_t>(geometry));
}

inline constexpr std::size_t most_sizes = 40;

struct FlowCase {
  Groups groups;
  Geometry geometry = Geometry::heap;
  std::vector<double> diameters{1, 2};      ///< in any unit and order; up to most_sizes
  std::vector<double> fractions{0.5, 0.5};  ///< of the feed, or of a drum's load, by volume
  /// No table. For a drum it must be set to linear().
  VelocityProfile profile = VelocityProfile::exponential();
  Diffusion diffusion = Diffusion::constant;
  double feed_radius = 0.1;   ///< a, of a cone
  double depth_exponent = 0;  ///< β, from 0 to 1/2; not used by a drum
  /// For two sizes: f and m as in Case, where c is the fraction of the smaller.
  Law flux_function, diffusion_function;

  void validate() const;

  [[nodiscard]] double flow(double x) const;     ///< Q
  [[nodiscard]] double breadth(double x) const;  ///< B
  [[nodiscard]] double depth(double x) const;    ///< H
};

struct FlowOptions {
  double tolerance = 1e-6;   ///< the absolute error allowed in I_d and at each station
  std::optional<Grid> grid;  ///< one grid instead of refinement, as in Options
  std::vector<double> stations;
  std::vector<double> probes;  ///< further x, whose errors are estimated but drive no refinement
  /// For manufactured solutions: source(size, x, low, high), as in Options.
  std::function<double(int, double, double, double)> source;
};

struct SizeSolution {
  std::vector<Estimate> deposit;  ///< at the stations
  std::vector<Estimate> probes;
  /// Of the finest grid, at the middle of each step; a front can dip to -0.02. Of a grid that was
  /// refined beyond 2^22 values, only every so-many-th step is kept.
  Field field;
};

struct FlowSolution {
  Status status = Status::tolerance_missed;
  std::vector<SizeSolution> sizes;  ///< in the order of FlowCase::diameters
  /// Σ variance of c_i / Σ f_i (1 - f_i) over the deposit, which for two sizes is I_d of (5.3). The
  /// deposit is weighted by the rate at which it settles, and in a chute by length; there it can
  /// exceed 1.
  Estimate intensity;
  /// The variance of the local mean diameter, weighted likewise, over that of the feed's diameters.
  /// It is I_d for two sizes and, unlike that, does not change when a size is split in two.
  Estimate size_intensity{unknown, unknown};
  /// The largest of I_d's and the stations'. Unknown on a fixed grid too coarse to be halved.
  double error_estimate = unknown;
  double mass_error = unknown;  ///< the largest imbalance of a size at any x, over the whole flow
  Grid grid;                    ///< the finest; in a drum, nx is that of each half
};

/// Refines until the tolerance is met, or some seconds of work are spent. Throws InputError for a
/// case out of range, and StallError if no grid that it can afford resolves the fronts.
FlowSolution solve_flow(const FlowCase& problem, const FlowOptions& options = {});

}  // namespace heapseg
