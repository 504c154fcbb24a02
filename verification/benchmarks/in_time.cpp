// time/METHOD/CASE is the time to get the deposit of a heap that is starting up, at five stations,
// within 5e-3. The paper's splitting, and our solver as "tuned", are each handed the coarsest grid
// that will do. As "ours" it is told only the tolerance, and its true error is then far smaller.
// The splitting is of first order, so a smaller error would only widen the gap.
#include <fmt/core.h>

#include <memory>

#include "benchmarks.hpp"
#include "heapseg/errors.hpp"
#include "verification/cases/common/solutions.hpp"
#include "verification/cases/start_up/runs.hpp"

namespace heapseg::verification {
namespace {

struct StartUp {
  Groups groups;
  double time;

  [[nodiscard]] Values deposit(TransientOptions options) const {
    options.stations = reference_stations;
    options.moments = 2;
    try {
      return values_of(solve_transient({groups}, {time}, options).last.sizes[0].deposit);
    } catch (const StallError&) {
      return Values(reference_stations.size(), unknown);
    }
  }
};

using DepositRun = std::function<Values()>;

/// The run of `method` whose error_of() is within `allowed`. Grids grow by a tenth at a time.
DepositRun prepare_start_up(const std::string& method, StartUp heap, double allowed,
                            const std::function<double(const Values&)>& error_of) {
  if (method == "ours") return [=] { return heap.deposit({.tolerance = allowed}); };
  const auto on = [=](int cells) {
    return method == "tuned" ? heap.deposit({.grid = Grid{2 * cells, cells}})
                             : split_deposit(heap.groups, heap.time, cells);
  };
  // The number of cells is even, so that the splitting's steps reach the time.
  const auto even = [](double cells) { return 2 * static_cast<int>(std::ceil(cells / 2)); };
  int cells = method == "tuned" ? 8 : even(0.85 * 64 * error_of(on(64)) / allowed);
  while (!(error_of(on(cells)) <= allowed)) cells = even(1.1 * cells);
  return [=] { return on(cells); };
}

}  // namespace

void add_time_benchmarks(bool brief) {
  const double allowed = brief ? 1e-2 : 5e-3;
  int row = 0;
  // The two heaps of figure 5, early and late.
  for (const StartUp heap : {StartUp{{0.78, 19}, 1}, {{0.78, 19}, 4}, {{0.4, 28}, 2}}) {
    if (++row > 1 && brief) break;
    const auto known = std::make_shared<Values>();  // the bodies are entered more than once
    for (const std::string method : {"ours", "tuned", "splitting"}) {
      const auto run = std::make_shared<DepositRun>();
      add_benchmark(fmt::format("time/{}/{}", method, row), [=](benchmark::State& state) {
        if (known->empty()) *known = heap.deposit({.tolerance = allowed / 50});
        const auto error_of = [&](const Values& found) { return largest_gap(found, *known); };
        if (!*run) *run = prepare_start_up(method, heap, allowed, error_of);
        Values found;
        while (state.KeepRunning()) found = (*run)();
        if (!(error_of(found) <= allowed)) state.SkipWithError("the error is above its target");
        state.counters["error"] = error_of(found);
      });
    }
  }
}

}  // namespace heapseg::verification
