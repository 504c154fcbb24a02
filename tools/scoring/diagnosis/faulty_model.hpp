// The equation with a fault planted in it. The diagnosis looks for the fault with which this model
// makes the same error as the user's solver. Without one it is
//
//   (1-x) F ∂c/∂x + w ∂c/∂z + ∂(S + D)/∂z = 0,    S = -Λ (1-x) g f,    D = -(m/Pe) ∂c/∂z,
//
// with S + D = 0 at the surface and the bottom. The scheme is that of heapseg/compact.hpp.
#pragma once

#include <Eigen/Core>
#include <array>

#include "tools/scoring/diagnosis/digest.hpp"

namespace heapseg::scoring {

/// The ways in which the model can be wrong. Each is 0 in the right one. With the value a, a term
/// is multiplied by 1 + a for its `factor`, exp(a) for its `log`, (1-x)^a for its `taper`, and
/// exp(a z) for its `tilt`. Those that are `on` are 0 or 1.
// clang-format off
enum Change : unsigned char {
  u_log, u_taper, u_tilt, w_factor, w_taper, w_tilt,
  w_offset,            ///< adds a to w
  flow_log,            ///< of both u and w
  flow_tilt,           ///< of F, with w still its integral
  profile_tilt,        ///< and with g still its derivative: another k
  other_profile_on,    ///< linear for exponential, and exponential for linear
  conservative_on,     ///< ∂(uc)/∂x + ∂(wc)/∂z, which differs where the wrong flow has a divergence
  dilation,            ///< adds a F c
  s_factor, s_taper, s_tilt,
  f_small, f_large,    ///< add a c² and a (1-c)² to f
  f_skew,              ///< adds a c (1-c) (1-2c)
  s_source,            ///< adds a S, as when g is left outside the derivative
  d_log, d_taper, d_tilt,
  d_by_c,              ///< multiplies D by exp(a (c - 1/2))
  boundaries_right_on, ///< The boundary conditions use the right w, S and D, whatever the interior uses.
  inlet_factor,
  inlet_offset, inlet_slope, inlet_curvature,  ///< add a, a (z + 1/2) and a (z + 1/2)²
  inlet_uniform_on,    ///< starts from 1/2 in place of the case's inlet
  inlet_flipped_on,
  /// At a boundary, j = (share + late x/(1-x)) S + constant + (transfer + fading (1-x)) c. With
  /// `fixed`, c = 1/2 + constant instead.
  top_share, top_late, top_constant, top_transfer, top_fading, top_fixed_on,
  bottom_share, bottom_late, bottom_constant, bottom_transfer, bottom_fading, bottom_fixed_on,
  read_height,         ///< The deposit is read at z = -1 + a,
  read_mean_on, read_flow_mean_on,  ///< or as a mean over the depth.
  read_factor, read_large_on, read_z_flipped_on, read_x_flipped_on,
  read_x_log,          ///< c is that at x to the power exp(a).
  /// The leading errors of first-order steps. Each takes something at x + a Δx, with the user's Δx:
  /// c in all fluxes, c in S, c in the factor 1-c of S, 1-x in S, 1-x in u, and the result.
  late_c, late_s, late_large, late_shear, late_u, late_result,
  /// Those of one-sided differences in z. The first six add a diffusivity in proportion to |w|,
  /// |w| z, v = Λ (1-x) g, v (1-2c), |v (1-2c)| and the wave speed |w - v (1-2c)|.
  upwind_w, upwind_w_slope, upwind_s, upwind_s_signed, upwind_s_size, upwind_wave,
  w_shift,             ///< takes w at z + a
  top_cell, bottom_cell,  ///< add a to the height of the cell at the boundary
  outflow_height,      ///< What leaves through the bottom has the c of z = -1 + a.
  change_count
};
// clang-format on

using Fault = std::array<double, change_count>;

class FaultyModel {
 public:
  /// On `cells` intervals in z and half as many steps again in x. Both arguments must outlive it.
  FaultyModel(const Case& problem, const Digest& run, int cells);

  /// What the fault adds to c at the run's stations.
  [[nodiscard]] Eigen::ArrayXd effect(const Fault& fault) const { return solve(fault) - right_; }

 private:
  /// F, w and Λ g, at the bottom, on each face between two nodes, and at the surface.
  struct Profile {
    Eigen::ArrayXd speed, normal, percolation;
  };
  struct Coefficients;
  struct System;

  [[nodiscard]] Profile profile_of(const Case& problem) const;
  [[nodiscard]] Coefficients coefficients(const Fault& fault) const;
  void add_faces(const Fault& fault, const Coefficients& with, int step, System& system) const;
  void add_boundary(const Fault& fault, const Coefficients& with, int step, bool is_top,
                    System& system) const;
  [[nodiscard]] Eigen::ArrayXd solve(const Fault& fault) const;
  [[nodiscard]] Eigen::ArrayXd read(const Fault& fault, const Eigen::ArrayXXd& field) const;

  const Case& problem_;
  const Digest& run_;
  int cells_;
  Eigen::ArrayXd nodes_, faces_;                 ///< in z; the faces include both boundaries
  Eigen::ArrayXd middles_, steps_, user_steps_;  ///< in x
  Profile own_, other_;
  Eigen::ArrayXd diffusivity_, inlet_, right_;
};

}  // namespace heapseg::scoring
