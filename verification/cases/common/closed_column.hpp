#pragma once

#include <vector>

namespace heapseg::verification {

/// Runs the march's own kernel on Gray and Chugunov's column, c_t = (a c (1-c) + D c_z)_z from
/// c = 1/2, and gives c at `time` on nz + 1 even nodes.
std::vector<double> march_closed_column(double a, double diffusivity, double time, int steps,
                                        int nz);

}  // namespace heapseg::verification
