// What a C++ user would write instead of the march: the method of lines on SUNDIALS.
#pragma once

#include "heapseg/case.hpp"

namespace heapseg::verification {

struct PeerSettings {
  int nz = 16;              ///< of the coarsest grid
  int grids = 2;            ///< Richardson extrapolation over nz and 2 nz, or nz, 1.5 nz and 2 nz
  double tolerance = 1e-7;  ///< CVODE's, both relative and absolute
};

/// I_d from vertex-centred finite volumes with central fluxes, integrated in ξ = -ln(1-x) by
/// CVODE's BDF with an analytic banded Jacobian. NaN if CVODE gives up. It makes no error estimate.
double cvode_intensity(const Case& problem, const PeerSettings& settings);

/// The fastest settings that give I_d within `error` of `exact`: a choice that no user could make
/// without knowing the answer. Only luck is barred, by asking the same of every tighter tolerance.
PeerSettings best_peer_settings(const Case& problem, double exact, double error);

}  // namespace heapseg::verification
