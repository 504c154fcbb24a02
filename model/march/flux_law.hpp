// How the wider model's flux depends on the concentration. The paper's model has both factors 1:
//
//   j = -Λ (1-x) g c (1-c) segregation(c) - (1/Pe) diffusivity(c) ∂c/∂z.
//
// Both methods call these functions with Dual numbers, so a law needs no derivatives of its own.
//
// To try another law, set Case::flux_function or Case::diffusion_function, and leave this file as
// it is. An edit here reaches the march and the splitting, but not the compact model or the flows.
#pragma once

namespace heapseg {

struct Case;

struct FluxLaw {
  explicit FluxLaw(const Case& problem);

  /// 1 + b (1 - 2c)
  template <class Number>
  [[nodiscard]] Number segregation(Number c) const {
    return (1 + asymmetry) - c * (2 * asymmetry);
  }
  /// The square of the mean diameter c d_s + (1-c) d_l, over that of an even mixture.
  template <class Number>
  [[nodiscard]] Number diffusivity(Number c) const {
    const Number diameter = (1 + size_contrast) - c * (2 * size_contrast);
    return diameter * diameter;
  }

  double asymmetry;
  double size_contrast;  ///< (d_l - d_s) / (d_l + d_s) with Diffusion::grain, and otherwise 0
  double reversal;       ///< the most by which segregation(c) falls below zero
  double slope;          ///< the most by which segregation(c) changes per unit of c
  bool is_bilinear;      ///< whether both factors are 1
};

}  // namespace heapseg
