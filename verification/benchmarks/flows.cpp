// flows/METHOD/CASE is the time to get every size at five stations within 1e-5. CVODE is handed its
// best settings, and stops at the last station; it takes no drums. Our solver also gives I_d and an
// error estimate. As "ours" it is told only the tolerance, and as "tuned" it is handed the loosest
// tolerance that meets the known answer, like CVODE.
#include <fmt/core.h>

#include <memory>

#include "benchmarks.hpp"
#include "cvode_peer.hpp"
#include "verification/cases/common/solutions.hpp"
#include "verification/cases/flows/flow_references.hpp"

namespace heapseg::verification {
namespace {

using numerics::Values;

Values our_deposits(const FlowCase& flow, double tolerance) {
  return all_deposits(solve_flow(flow, {.tolerance = tolerance, .stations = reference_stations}));
}

void time_deposits(benchmark::State& state, const ReferenceFlow& reference, double allowed,
                   const std::function<Values()>& run) {
  Values deposits;
  while (state.KeepRunning()) deposits = run();
  const double error = numerics::largest_gap(deposits, reference.deposit);
  if (!(error <= allowed)) state.SkipWithError("the error is above its target");
  state.counters["error"] = error;
}

}  // namespace

void add_flow_benchmarks(bool brief) {
  int row = 0;
  for (const ReferenceFlow& one : reference_flows()) {
    if (++row > 1 && brief) break;
    const bool drum = one.problem.geometry == Geometry::drum;
    const double allowed = drum ? 2e-4 : 1e-5;
    add_benchmark(
        fmt::format("flows/{}/{}", drum ? "drum" : "ours", row), [=](benchmark::State& state) {
          time_deposits(state, one, allowed, [&] { return our_deposits(one.problem, allowed); });
        });
    if (drum) continue;
    add_benchmark(fmt::format("flows/tuned/{}", row), [=](benchmark::State& state) {
      double tolerance = allowed;
      while (tolerance < 0.05 && numerics::largest_gap(our_deposits(one.problem, 2 * tolerance),
                                                       one.deposit) <= allowed)
        tolerance *= 2;
      time_deposits(state, one, allowed, [&] { return our_deposits(one.problem, tolerance); });
    });
    const auto best =
        std::make_shared<std::optional<PeerSettings>>();  // the body is entered more than once
    add_benchmark(fmt::format("flows/cvode/{}", row), [=](benchmark::State& state) {
      if (!*best)
        *best = best_peer_settings(
            [&](const PeerSettings& trial) {
              return numerics::largest_gap(cvode_deposits(one.problem, reference_stations, trial),
                                           one.deposit);
            },
            allowed);
      time_deposits(state, one, allowed,
                    [&] { return cvode_deposits(one.problem, reference_stations, best->value()); });
    });
  }
  add_benchmark("flows/ten_sizes", [](benchmark::State& state) {
    const FlowCase heap{.groups = {0.78, 19},
                        .diameters = {1, 1.2, 1.4, 1.6, 1.8, 2, 2.2, 2.4, 2.7, 3},
                        .fractions = Values(10, 0.1)};
    while (state.KeepRunning()) {
      if (solve_flow(heap, {.tolerance = 1e-4, .stations = reference_stations}).status !=
          Status::converged)
        state.SkipWithError("the error is above its target");
    }
  });
}

}  // namespace heapseg::verification
