// How much of the plane of Λ and Pe the march solves to tolerance, for the mixed and the inverted
// inlet. "converged" counts the points that it does, out of "cases".
#include <algorithm>
#include <vector>

#include "benchmarks.hpp"
#include "support/numerics/values.hpp"
#include "support/system/parallel.hpp"

namespace heapseg::verification {
namespace {

void add_reach(const char* name, const std::vector<double>& lambdas,
               const std::vector<double>& peclets, double tolerance) {
  std::vector<Case> cases;
  for (const double lambda : lambdas) {
    for (const double peclet : peclets) {
      cases.push_back({.groups = {lambda, peclet}});
      cases.push_back({.groups = {lambda, peclet}, .inlet = Inlet::inverted()});
    }
  }
  add_benchmark(name, [=](benchmark::State& state) {
    std::vector<Status> statuses(cases.size());
    while (state.KeepRunning()) {
      system::parallel_for(cases.size(), 0, [&](std::size_t i) {
        statuses[i] = solve(cases[i], {.tolerance = tolerance}).status;
      });
    }
    const auto converged = std::ranges::count(statuses, Status::converged);
    state.counters["converged"] = static_cast<double>(converged);
    state.counters["cases"] = static_cast<double>(cases.size());
  })->Iterations(1);
}

}  // namespace

void add_reach_benchmarks(bool brief) {
  if (brief) return add_reach("reach/plane", {0.01, 1}, {0.1, 10}, 1e-6);
  add_reach("reach/plane", numerics::log_spaced(0.01, 100, 7), numerics::log_spaced(0.1, 1000, 7),
            1e-6);
  add_reach("reach/range", {0, 0.1, 1, 10, 1e3}, {1e-3, 10, 3e3, 1e5}, 1e-4);
}

}  // namespace heapseg::verification
