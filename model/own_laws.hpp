// A user's f and m of heapseg/case.hpp, as factors on the paper's two fluxes.
#pragma once

#include "heapseg/case.hpp"

namespace heapseg {

/// A node step that calls them takes about as long as this many that do not.
inline constexpr double cost_of_own_laws = 8;

/// Each is 1 in the paper's model.
struct LawFactors {
  double segregation = 1;  ///< f / (c (1-c))
  double segregation_by_c = 0;
  double diffusivity = 1;  ///< m
  double diffusivity_by_c = 0;
};

struct OwnLaws {
  /// Of a Case or a FlowCase, which must outlive this.
  static OwnLaws of(const auto& problem) {
    return {problem.flux_function, problem.diffusion_function};
  }
  explicit operator bool() const { return flux || diffusion; }

  /// The derivatives are central differences. The laws are never called outside 0 <= c <= 1: there
  /// the factors keep their values at the ends. Throws InputError for a value that is not allowed.
  [[nodiscard]] LawFactors at(double c, double x, double z) const;

  /// Samples of the factors over c and x, at one depth.
  struct Range {
    double strongest = 0;  ///< the largest |segregation|
    double reversal = 0;   ///< as in FluxLaw
    double slope = 0;      ///< as in FluxLaw
    double mean_diffusivity = 0;
  };
  [[nodiscard]] Range range_at(double z) const;

  /// Throws InputError unless both laws are finite, m >= 0, and f = 0 at c = 0 and 1. It searches a
  /// lattice over the layer, from x = `first_x`, and then around the worst point for a pole.
  void validate(double first_x = 0) const;

  const Law& flux;
  const Law& diffusion;
};

}  // namespace heapseg
