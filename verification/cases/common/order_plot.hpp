// Errors against exact solutions, on logarithmic axes. Each series has the columns size and error,
// with the size falling.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "heapseg/grid_solution.hpp"
#include "verification/claims/measures.hpp"

namespace heapseg::verification {

struct StudyCurve {
  std::string name;
  std::string title;  ///< as for plot::with_symbols(); the observed order is added
  std::vector<double> sizes;
  std::function<double(double)> error;
  double tolerance = 0;  ///< to which the errors were solved for; 0 on fixed grids
};

struct StudyPanel {
  std::string size_label;
  std::string error_label;
  std::vector<StudyCurve> curves;
};

/// Measures every curve, and sets the panels side by side.
Figure study_figure(std::string name, std::string caption, const std::vector<StudyPanel>& panels);

/// I_d of one grid's deposit, for an even feed. Without grid lines `x`, its intervals are equal.
double intensity_of(const GridSolution& solution, const Values& x);

/// 1/n, 1/2n, 1/4n ...
std::vector<double> halving_sizes(int coarsest, int count);
/// The n of a size 1/n.
int intervals_of(double size);

}  // namespace heapseg::verification
