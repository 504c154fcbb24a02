#include "verification/cases/common/random_cases.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "verification/cases/common/solutions.hpp"
#include "verification/claims/measures.hpp"

namespace heapseg::verification {

independent::Problem RandomCases::problem() {
  independent::Problem problem;
  do {
    problem.lambda = logarithmic(0.01, 30);
    problem.peclet = logarithmic(0.1, 300);
  } while (problem.lambda * problem.peclet > 100);
  problem.linear = uniform(0, 1) < 0.3;
  problem.k = uniform(0.5, 4.6);
  problem.inverted = uniform(0, 1) < 0.3;
  problem.fraction = uniform(0.05, 0.95);
  problem.shear_diffusion = uniform(0, 1) < 0.25;
  problem.uniform_percolation = uniform(0, 1) < 0.15;
  // Pe *= D(bottom) / D_m, so that the drawn Pe is the local one at the bottom.
  problem.peclet *= problem.diffusivity(1, -1) * problem.peclet;
  return problem;
}

independent::Problem RandomCases::wider_problem() {
  independent::Problem wider = problem();
  wider.asymmetry = uniform(-1.5, 3);
  wider.lambda *= (uniform(0, 1) < 0.2 ? -1 : 1) / (1 + std::abs(wider.asymmetry));
  if (uniform(0, 1) < 0.25) return wider;
  const bool faded_already = std::exchange(wider.shear_diffusion, true);
  if (!faded_already) wider.peclet *= wider.diffusivity(1, -1) * wider.peclet;
  wider.size_ratio = uniform(1, 3);
  wider.peclet = std::max(wider.peclet * std::pow(wider.diameter(1), 2), 1e-3);
  return wider;
}

independent::SpectralSolution resolved_solution(const independent::Problem& problem,
                                                const std::vector<double>& stations) {
  // Fronts need more elements, and a nearly mixed heap needs tighter steps.
  return independent::solve_spectral(
      problem, stations,
      {problem.peclet > 100 ? 32 : 12,
       std::abs(problem.lambda) * problem.peclet < 0.1 ? 1e-10 : 1e-9});
}

std::vector<double> error_over_estimate(independent::Problem (RandomCases::*draw)(), int count,
                                        unsigned seed) {
  constexpr double known_to = 1e-8;  // below this, the spectral solution is no judge
  RandomCases random(seed);
  Values ratios;
  for (int i = 0; i < count; ++i) {
    const independent::Problem problem = (random.*draw)();
    const Values stations{random.uniform(0.02, 0.3), random.uniform(0.3, 0.7),
                          random.uniform(0.7, 0.98)};
    const auto truth = resolved_solution(problem, stations);
    for (const double tolerance : {1e-3, 1e-4, 1e-5, 1e-6}) {
      const Solution alone = solve(model_case(problem), {.tolerance = tolerance});
      ratios.push_back(std::abs(alone.intensity - truth.intensity) /
                       (alone.error_estimate + known_to));
      const Solution with =
          solve(model_case(problem), {.tolerance = tolerance, .stations = stations});
      const double error = distance(with.intensity, values_of(with.deposit),
                                    {problem, 0, truth.intensity, truth.deposit});
      const bool gave_up = alone.status != Status::converged || with.status != Status::converged;
      ratios.push_back(gave_up ? unknown : error / (with.error_estimate + known_to));
    }
  }
  return ratios;
}

}  // namespace heapseg::verification
