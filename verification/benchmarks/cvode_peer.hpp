// What a C++ user would write instead of our solvers: the method of lines on SUNDIALS.
// Vertex-centred finite volumes with central fluxes are integrated in ξ = -ln(1-x) by CVODE's BDF,
// with an analytic banded Jacobian. It makes no error estimate.
#pragma once

#include <cmath>

#include "heapseg/flows.hpp"

namespace heapseg::verification {

struct PeerSettings {
  int nz = 16;              ///< of the coarsest grid
  int grids = 2;            ///< Richardson extrapolation over nz and 2 nz, or nz, 1.5 nz and 2 nz
  double tolerance = 1e-7;  ///< CVODE's, both relative and absolute
};

/// I_d of two sizes in a heap. NaN if CVODE gives up.
double cvode_intensity(const Case& problem, const PeerSettings& settings);

/// Each size's deposit at rising `stations` below 1, size after size. It takes no drum, and the
/// diameters must rise.
std::vector<double> cvode_deposits(const FlowCase& flow, const std::vector<double>& stations,
                                   const PeerSettings& settings);

/// The fastest settings whose error is within `error`: a choice that no user could make
/// without knowing the answer. Only luck is barred, by asking the same of every tighter tolerance.
PeerSettings best_peer_settings(const std::function<double(const PeerSettings&)>& error_with,
                                double error);

inline PeerSettings best_peer_settings(const Case& problem, double exact, double error) {
  return best_peer_settings(
      [&](const PeerSettings& trial) { return std::abs(cvode_intensity(problem, trial) - exact); },
      error);
}

}  // namespace heapseg::verification
