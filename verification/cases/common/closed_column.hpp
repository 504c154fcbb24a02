#pragma once

#include <vector>

namespace heapseg::verification {

/// Runs the space-marching solver's own kernel on Gray and Chugunov's column, c_t = (a c (1-c) + D
/// c_z)_z from c = 1/2, and gives c at `time` on nz + 1 even nodes. The asymmetry is that of Case.
std::vector<double> march_closed_column(double a, double diffusivity, double time, int steps,
                                        int nz, double asymmetry = 0);

}  // namespace heapseg::verification
