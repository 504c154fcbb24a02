// Work against precision: solve/METHOD/DIGITS/CASE is the time to get I_d of a benchmark case
// within 10^-DIGITS. The march is told only the tolerance; its rivals are handed their best
// settings.
#include <fmt/core.h>

#include <cmath>
#include <memory>

#include "benchmarks.hpp"
#include "cvode_peer.hpp"
#include "heapseg/splitting.hpp"
#include "verification/independent/solutions.hpp"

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

void add_method(const char* method, TimedSolve (*prepare)(const Case&, double, double),
                int first_digits, int last_digits, bool brief) {
  for (int digits = first_digits; digits <= (brief ? 3 : last_digits); ++digits) {
    for (std::size_t row = 0; row < (brief ? 1 : benchmark_solutions().size()); ++row) {
      const ReferenceSolution& reference = benchmark_solutions()[row];
      const double allowed = std::pow(10.0, -digits);
      const auto run = std::make_shared<TimedSolve>();  // the body is entered more than once
      add_benchmark(fmt::format("solve/{}/{}/{}", method, digits, row + 1),
                    [=, &reference](benchmark::State& state) {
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

}  // namespace

void add_precision_benchmarks(bool brief) {
  add_method("march", by_march, 2, 7, brief);
  add_method("cvode", by_cvode, 2, 7, brief);
  add_method("splitting", by_splitting, 2, 3, brief);
}

}  // namespace heapseg::verification
