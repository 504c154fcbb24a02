// Three solvers of different kinds, in which faults can be planted. They share no code with the
// diagnosis, and all are of second order unless a fault says otherwise.
#pragma once

#include "tools/scoring/verify.hpp"

namespace heapseg::scoring {

enum class Scheme {
  nodes,      ///< finite differences in advective form with ghost nodes; midpoint rule in √x
  cells,      ///< cell-centred finite volumes in conservation form; BDF2 in √x
  stretched,  ///< vertex-centred finite volumes that crowd at the surface; midpoint rule, cosine
              ///< steps
};

/// The defaults are right.
struct Mistakes {
  double u = 1, w = 1, lambda = 1, peclet = 1, inlet = 1;  ///< factors
  double decay = 2.3;                                      ///< k of the exponential profile
  bool u_lacks_taper = false;                              ///< its 1-x
  bool segregation_lacks_taper = false;
  bool shear_of_bottom = false;  ///< g(-1) for g(z)
  bool linear_flux = false;      ///< c for c (1-c)
  double diffusion_bulge = 0;    ///< multiplies the diffusivity by 1 + this × sin(πz)²
  /// j at each boundary is this times the segregation flux, so that 1 means ∂c/∂z = 0.
  double surface_share = 0, bottom_share = 0;
  double bottom_leak = 0;  ///< j = -this × c there
  double read_height = 0;  ///< of the deposit
  double read_cells = 0;   ///< the same, in cells
  bool backward_euler = false, even_steps = false, upwind = false;
};

Solver test_solver(Scheme scheme, const Mistakes& mistakes, bool writes_field);

}  // namespace heapseg::scoring
