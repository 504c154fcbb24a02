// Cost against size, and the cost of the whole reproduction.
#include <cmath>

#include "benchmarks.hpp"
#include "figures/common/model_series.hpp"
#include "system/files.hpp"
#include "system/process.hpp"

namespace heapseg::verification {
namespace {

/// On a fixed grid of about state.range(0) cells, the half grid of the error estimate included.
void time_on_grid(benchmark::State& state, Method method, int aspect) {
  const int nz =
      static_cast<int>(std::lround(std::sqrt(static_cast<double>(state.range(0)) / aspect)));
  const Options options{.method = method, .grid = Grid{aspect * nz, nz}};
  const auto run = [&] { benchmark::DoNotOptimize(solve({figures::low_feed_groups}, options)); };
  while (state.KeepRunning()) run();
  state.SetComplexityN(1L * aspect * nz * nz);
  state.counters["cells"] = aspect * nz * nz;
  state.counters["bytes"] = peak_memory(run);
}

void time_program(benchmark::State& state, std::vector<std::string> command) {
  const system::ScratchFolder folder;
  command.insert(command.begin(), HEAPSEG_PROGRAM);
  command.insert(command.end(), {"--out", folder.path()});
  while (state.KeepRunning()) {
    if (system::run_process(command).status != 0) state.SkipWithError("the program failed");
  }
}

}  // namespace

void add_scale_benchmarks(bool brief) {
  add_benchmark("grid/march",
                [](benchmark::State& state) { time_on_grid(state, Method::march, 4); })
      ->RangeMultiplier(10)
      ->Range(10'000, brief ? 100'000 : 10'000'000)
      ->Complexity();
  add_benchmark("grid/splitting",
                [](benchmark::State& state) { time_on_grid(state, Method::splitting, 1); })
      ->RangeMultiplier(10)
      ->Range(10'000, brief ? 100'000 : 1'000'000)
      ->Complexity();
  // The tests run the whole reproduction anyway, so the brief form draws one figure.
  add_benchmark("reproduce", [=](benchmark::State& state) {
    time_program(state, brief ? std::vector<std::string>{"figures", "8"}
                              : std::vector<std::string>{"reproduce"});
  })->Iterations(1);
}

}  // namespace heapseg::verification
