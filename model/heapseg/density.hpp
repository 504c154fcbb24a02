// Grains that differ in density as well as in size, by the formulas of Duan, Umbanhowar, Ottino and
// Lueptow, J. Fluid Mech. 918, A20 (2021). They fitted the small grains' downward flux as
//
//   d_s γ̇ (A + B c) c (1-c),
//   A = 0.35 exp(-2 R_ρ) + 0.4 R_d - 0.4474,
//   B = (0.43 exp(-0.2 R_ρ) - 0.2) R_d - A - 0.1342 R_d² + 0.3514 R_d - 0.3646,
//
// for R_d = d_l/d_s from 1 to 2 and R_ρ = ρ_l/ρ_s from 1 to 4.
#pragma once

namespace heapseg {

/// That flux in the terms of Heap and Case.
struct Segregation {
  double percolation_length;  ///< S = d_s |A + B/2|, in the unit of the diameter
  double asymmetry;           ///< b = -B / (2A + B)
  bool small_grains_rise;     ///< A + B/2 is negative: the large grains are heavy enough to sink
};

/// Throws InputError outside the formulas' range. Where size and density all but cancel in an even
/// mixture, b would be unbounded. |A + B/2| is then raised to |B| / (2 most_asymmetry), which adds
/// less than 0.001 to A.
Segregation segregation_of_grains(double small_diameter, double size_ratio, double density_ratio);

}  // namespace heapseg
