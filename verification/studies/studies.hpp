// Figures of our own: errors against exact solutions, on logarithmic axes. Each series has the
// columns size and error, with the size falling.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "heapseg/solve.hpp"
#include "verification/claims/measures.hpp"
#include "verification/independent/problem.hpp"

namespace heapseg::verification {

Figure manufactured_study();
/// The root mean square error against the manufactured solution over a grid's nodes, which are
/// weighted by the flow 1 - x that they carry.
double manufactured_error(const independent::Problem& problem, Grid grid);
Figure exact_study();
Figure splitting_study();
/// The observed orders in the splitting's study, for the series "intensity_" or "mass_".
Values splitting_orders(const std::string& quantity);

struct StudyCurve {
  std::string name;
  std::string title;  ///< in gnuplot's enhanced text; the observed order is added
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

/// 1/n, 1/2n, 1/4n ...
std::vector<double> halving_sizes(int coarsest, int count);
/// The n of a size 1/n.
int intervals_of(double size);

}  // namespace heapseg::verification
