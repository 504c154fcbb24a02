// The steady solutions against which solvers are scored.
#pragma once

#include <string>
#include <vector>

#include "heapseg/case.hpp"
#include "verification/independent/problem.hpp"

namespace heapseg::verification {

inline const std::vector<double> reference_stations{0.1, 0.25, 0.5, 0.75, 0.9};

struct ReferenceSolution {
  independent::Problem problem;
  double mean;
  double intensity;
  std::vector<double> deposit;  ///< at reference_stations
  double uncertainty;
};

/// From steady_solutions.csv: 18 cases by finite volumes, from a separate SciPy program.
const std::vector<ReferenceSolution>& outside_solutions();
/// The same cases by the spectral solver: the first rows of benchmark_solutions.csv.
const std::vector<ReferenceSolution>& benchmark_solutions();
/// The rest of that file: cases with fronts so thin that the space-marching solver's nodes must
/// follow them.
const std::vector<ReferenceSolution>& steep_solutions();
/// From general_law_solutions.csv: four deposits of the extended model, without mean or intensity.
const std::vector<ReferenceSolution>& general_law_solutions();
/// Computes the text of benchmark_solutions.csv afresh.
std::string remake_benchmark_solutions(int threads);

/// The same problem in the model's terms.
Case model_case(const independent::Problem& problem);

/// The largest difference in I_d or at a station; NaN if any is.
double distance(double intensity, const std::vector<double>& deposit,
                const ReferenceSolution& reference);

}  // namespace heapseg::verification
