// Work against precision: solve/METHOD/DIGITS/CASE is the time to get I_d of a benchmark case
// within 10^-DIGITS. The march is told only the tolerance; its rivals are handed their best
// settings. solve/steep is the march on the steep cases, and wider/METHOD is the wider model.
#include <fmt/core.h>

#include <cmath>
#include <memory>
#include <string>
#include <vector>

#include "benchmarks.hpp"
#include "compact_method.hpp"
#include "cvode_peer.hpp"
#include "heapseg/compact.hpp"
#include "heapseg/splitting.hpp"
#include "verification/cases/common/solutions.hpp"
#include "verification/independent/spectral.hpp"

namespace heapseg::verification {
namespace {

using TimedSolve = std::function<double()>;

TimedSolve by_march(const Case& problem, double /*exact*/, double error) {
  return [=] { return solve(problem, {.tolerance = error}).intensity; };
}

TimedSolve by_cvode(const Case& problem, double exact, double error) {
  return [problem, settings = best_peer_settings(problem, exact, error)] {
    return cvode_intensity(problem, settings);
  };
}

/// The paper's method as the paper uses it, on one grid: the coarsest that will do, to within 10 %.
TimedSolve by_splitting(const Case& problem, double exact, double error) {
  const auto intensity_on = [problem](int n) {
    const double mean = problem.inlet.mean(problem.profile);
    double variance = 0;
    for (const double c : split_steady(problem, {n, n}).deposit)
      variance += (c - mean) * (c - mean) / n;
    return variance / (mean * (1 - mean));
  };
  const auto rounded = [](double cells) { return 4 * static_cast<int>(std::ceil(cells / 4)); };
  int n = rounded(100 * std::abs(intensity_on(100) - exact) / error);  // at first order
  while (!(std::abs(intensity_on(n) - exact) <= error)) n = rounded(1.1 * n);
  return [=] { return intensity_on(n); };
}

/// The compact model on one grid: the coarsest that will do, to within 10 %.
TimedSolve by_compact(const Case& problem, double exact, double error) {
  const compact::Parameters parameters = compact_parameters(problem);
  int cells = 16;
  while (!(std::abs(compact::solve(parameters, cells).intensity - exact) <= error))
    cells += cells / 10;
  return [=] { return compact::solve(parameters, cells).intensity; };
}

using Prepare = TimedSolve (*)(const Case&, double, double);

void add_series(const std::string& name, Prepare prepare, std::vector<ReferenceSolution> cases,
                std::vector<int> all_digits, bool brief) {
  if (brief) {
    cases.resize(1);
    all_digits.resize(1);
  }
  for (const int digits : all_digits) {
    for (std::size_t row = 0; row < cases.size(); ++row) {
      const double allowed = std::pow(10.0, -digits);
      const auto run = std::make_shared<TimedSolve>();  // the body is entered more than once
      add_benchmark(fmt::format("{}/{}/{}", name, digits, row + 1),
                    [=, reference = cases[row]](benchmark::State& state) {
                      if (!*run)
                        *run = prepare(model_case(reference.problem), reference.intensity, allowed);
                      double intensity = unknown;
                      while (state.KeepRunning()) benchmark::DoNotOptimize(intensity = (*run)());
                      const double error = std::abs(intensity - reference.intensity);
                      if (!(error <= allowed)) state.SkipWithError("the error is above its target");
                      state.counters["error"] = error;
                    });
    }
  }
}

/// Their file has no I_d, so the spectral solver gives it.
std::vector<ReferenceSolution> wider_cases() {
  std::vector<ReferenceSolution> cases = general_law_solutions();
  for (ReferenceSolution& one : cases)
    one.intensity = independent::solve_spectral(one.problem, {}, {16, 1e-10}).intensity;
  return cases;
}

}  // namespace

void add_precision_benchmarks(bool brief) {
  add_series("solve/march", by_march, benchmark_solutions(), {2, 3, 4, 5, 6, 7}, brief);
  add_series("solve/cvode", by_cvode, benchmark_solutions(), {2, 4, 6}, brief);
  add_series("solve/splitting", by_splitting, benchmark_solutions(), {2, 3}, brief);
  // The first two are the heaps of figure 5.
  add_series("solve/compact", by_compact, {benchmark_solutions()[0], benchmark_solutions()[1]},
             {2, 3, 4, 5, 6}, brief);
  add_series("solve/steep", by_march, steep_solutions(), {2, 3, 4, 5, 6}, brief);
  const std::vector<ReferenceSolution> wider = wider_cases();
  add_series("wider/march", by_march, wider, {6}, brief);
  add_series("wider/cvode", by_cvode, wider, {6}, brief);
}

}  // namespace heapseg::verification
