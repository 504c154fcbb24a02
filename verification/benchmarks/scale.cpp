// Cost against size.
#include <cmath>

#include "benchmarks.hpp"
#include "figures/common/model_series.hpp"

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
}

}  // namespace heapseg::verification
