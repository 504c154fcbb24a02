// A sweep of Λ from 0.05 to 3 and Pe from 2 to 100 at 1e-5, in several ways. "cases" counts the
// points.
#include <memory>

#include "support/numerics/values.hpp"
#include "tools.hpp"
#include "tools/sweep/sweep.hpp"
#include "verification/benchmarks/cvode_peer.hpp"

namespace heapseg::verification {
namespace {

const Options swept_options{.tolerance = 1e-5};

std::vector<sweep::SweepPoint> swept_points(int side) {
  return sweep::sweep_lattice(numerics::log_spaced(0.05, 3, side),
                              numerics::log_spaced(2, 100, side));
}

void sweep_on_lanes(benchmark::State& state, int side, int threads, const Case& problem = {}) {
  while (state.KeepRunning()) {
    std::vector<sweep::SweepPoint> points = swept_points(side);
    sweep::run_sweep(problem, swept_options, points, threads);
  }
  state.counters["cases"] = side * side;
}

void sweep_one_by_one(benchmark::State& state, int side, Case problem = {}) {
  while (state.KeepRunning()) {
    for (const sweep::SweepPoint& point : swept_points(side)) {
      problem.groups = point.groups;
      benchmark::DoNotOptimize(solve(problem, swept_options));
    }
  }
  state.counters["cases"] = side * side;
}

/// Each point gets its own best settings. Finding them is slow, so only the centre of every block
/// of 7 by 7 points is run.
using PeerSweep = std::vector<std::pair<Case, PeerSettings>>;
PeerSweep prepare_peer_sweep(int side) {
  const std::vector<sweep::SweepPoint> points = swept_points(side);
  PeerSweep sample;
  for (int i = 3; i < side; i += 7) {
    for (int j = 4; j < side; j += 7) {
      const Case problem{points[i * side + j].groups};
      const double exact = solve(problem, {.tolerance = 1e-7}).intensity;
      sample.emplace_back(problem, best_peer_settings(problem, exact, swept_options.tolerance));
    }
  }
  return sample;
}

}  // namespace

void add_sweep_benchmarks(bool brief) {
  const int side = brief ? 8 : 64;
  add_benchmark("sweep/one_thread", [=](benchmark::State& state) {
    sweep_on_lanes(state, side, 1);
  })->MinTime(brief ? 1e-9 : 2);
  add_benchmark("sweep/two_threads", [=](benchmark::State& state) {
    sweep_on_lanes(state, side, 2);
  })->MinTime(brief ? 1e-9 : 2);
  add_benchmark("sweep/one_by_one",
                [=](benchmark::State& state) { sweep_one_by_one(state, side); });
  add_benchmark("sweep/cvode",
                [=, sample = std::make_shared<PeerSweep>()](benchmark::State& state) {
                  if (sample->empty()) *sample = prepare_peer_sweep(side);
                  while (state.KeepRunning()) {
                    for (const auto& [problem, settings] : *sample)
                      benchmark::DoNotOptimize(cvode_intensity(problem, settings));
                  }
                  state.counters["cases"] = static_cast<double>(sample->size());
                });

  const Case lopsided{.asymmetry = 0.4};
  add_benchmark("sweep/wider",
                [=](benchmark::State& state) { sweep_on_lanes(state, side / 2, 1, lopsided); });
  add_benchmark("sweep/wider_one_by_one",
                [=](benchmark::State& state) { sweep_one_by_one(state, side / 2, lopsided); });

  // The results are allocated beforehand, so this is what a sweep needs beyond them.
  for (const auto& [name, points_a_side] : {std::pair("memory/sweep", side * 3 / 4),
                                            std::pair("memory/sweep_tenfold", side * 237 / 100)}) {
    add_benchmark(name, [size = points_a_side](benchmark::State& state) {
      std::vector<sweep::SweepPoint> points = swept_points(size);
      while (state.KeepRunning())
        state.counters["bytes"] =
            peak_memory([&] { sweep::run_sweep({}, swept_options, points, 1); });
    })->Iterations(1);
  }
}

}  // namespace heapseg::verification
