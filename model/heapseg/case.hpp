// The problem: the steady form of (3.5) and (3.6) for the small-grain fraction c,
//
//   ∂/∂x [(1-x) F c] + ∂/∂z [w c + j] = 0,   j = -Λ (1-x) g c (1-c) - (1/Pe) ∂c/∂z,
//
// on 0 <= x <= 1 and -1 <= z <= 0, with j = 0 at the surface and at the bottom. The deposit is
// c(x, -1). The paper prints the sign of the large species, and g(-1) at both boundaries.
//
// The wider model multiplies each term of j by a function of c: see Case::asymmetry and
// Diffusion::grain. A user's own laws f and m make it j = -Λ (1-x) g f - (m/Pe) ∂c/∂z. The
// defaults are the paper's model.
#pragma once

#include <functional>
#include <string_view>

#include "heapseg/profiles.hpp"

namespace heapseg {

/// The two dimensionless groups of §3.1.
struct Groups {
  double lambda = 0;  ///< Λ = S L / δ², from 0 to 1e3
  double peclet = 1;  ///< Pe = 2 q δ / (D L), from 1e-3 to 1e5

  void validate() const;
};

/// A real heap, in any one system of units. The program uses mm and s.
struct Heap {
  double feed_rate = 0;           ///< q, volume per time and gap width
  double length = 0;              ///< L, of the flowing layer
  double depth = 0;               ///< δ, of the flowing layer
  double percolation_length = 0;  ///< S
  double diffusivity = 0;         ///< D, or D_m with shear-dependent diffusion

  /// Throws InputError unless all are positive (S may be 0).
  [[nodiscard]] Groups groups() const;
  /// δL / 2q, the unit of time in (3.2).
  [[nodiscard]] double time_unit() const { return depth * length / (2 * feed_rate); }
};

enum class Diffusion {
  constant,
  shear,  ///< (B1): in proportion to the shear rate, with Pe built on the largest value, D_m
  /// As `shear`, times ((c + R (1-c)) / ((1 + R)/2))² with R = Case::size_ratio. D then follows the
  /// local mean diameter, and Pe is built on the largest D of an even mixture.
  grain,
};

enum class Percolation {
  shear,    ///< (2.10): in proportion to the local shear rate
  uniform,  ///< g replaced by its mean over the depth: the variant that §4.1 rejects
};

inline constexpr double most_asymmetry = 100;

/// A function of c, x and z, for 0 <= c <= 1 in the layer. It must be finite there, and safe to
/// call from as many threads as solve with it. An empty one is the paper's law.
using Law = std::function<double(double c, double x, double z)>;

struct Case {
  Groups groups;
  VelocityProfile profile = VelocityProfile::exponential();
  Inlet inlet = Inlet::uniform();
  Diffusion diffusion = Diffusion::constant;
  Percolation percolation = Percolation::shear;
  /// b, within ±most_asymmetry. The segregation flux is multiplied by 1 + b (1 - 2c), and reverses
  /// where that is negative.
  double asymmetry = 0;
  /// R = d_l/d_s, from 1 to 100. Only Diffusion::grain uses it.
  double size_ratio = 1;
  /// Reverses the segregation flux, as heavy large grains do. See density.hpp.
  bool small_grains_rise = false;
  /// f, in place of c (1-c) and of an asymmetry. It must be 0 at c = 0 and at c = 1.
  Law flux_function;
  /// m, a factor on the diffusivity that `diffusion` names. It must not be negative.
  Law diffusion_function;

  void validate() const;
};

/// The dimensionless timescales of (5.1), rounded as the paper rounds them.
struct Timescales {
  double segregation;  ///< 0.5 / Λ; infinite at Λ = 0
  double diffusion;    ///< Pe / 10
  double advection;    ///< 2
};

Timescales timescales(const Groups& groups);

/// The mechanism with the shortest timescale: "segregation", "diffusion" or "advection".
std::string_view regime(const Groups& groups);

}  // namespace heapseg
