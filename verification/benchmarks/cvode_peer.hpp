// What a C++ user would write instead of the march: the method of lines on SUNDIALS.
#pragma once

#include <cvode/cvode.h>

#include <cmath>

#include "heapseg/flows.hpp"

namespace heapseg::verification {

struct PeerSettings {
  int nz = 16;              ///< of the coarsest grid
  int grids = 2;            ///< Richardson extrapolation over nz and 2 nz, or nz, 1.5 nz and 2 nz
  double tolerance = 1e-7;  ///< CVODE's, both relative and absolute
};

struct BandedSystem {
  CVRhsFn rates;
  CVLsJacFn jacobian;  ///< if null, CVODE takes difference quotients
  void* data;
  long band;  ///< diagonals on each side of the main one
};

/// The state at each of `ends`, by CVODE's BDF from 0. NaN if CVODE gives up.
std::vector<std::vector<double>> integrate(const BandedSystem& system, std::vector<double> start,
                                           const std::vector<double>& ends, double tolerance);

/// Richardson extrapolation over the grids of `settings`.
std::vector<double> extrapolated(const PeerSettings& settings,
                                 const std::function<std::vector<double>(int)>& on_grid);

/// I_d from vertex-centred finite volumes with central fluxes, integrated in ξ = -ln(1-x) by
/// CVODE's BDF with an analytic banded Jacobian. NaN if CVODE gives up. It makes no error estimate.
double cvode_intensity(const Case& problem, const PeerSettings& settings);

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
