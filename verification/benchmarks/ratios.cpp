// Turns a run's JSON into ratios and diagrams. Speed is only ever a ratio within one run.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include "support/system/json.hpp"

#include "benchmarks.hpp"
#include "figures/plot/gnuplot.hpp"
#include "support/system/files.hpp"
#include "verification/claims/measures.hpp"
#include "verification_resources.hpp"

namespace heapseg::verification {
namespace {

class BenchmarkRun {
 public:
  explicit BenchmarkRun(const std::filesystem::path& path) {
    const nlohmann::json json = system::parse_json(system::read_file(path));
    for (const nlohmann::json& entry : json.at("benchmarks")) {
      // With --benchmark_report_aggregates_only there are no single repetitions.
      if (entry.at("run_type") != "iteration" && entry.value("aggregate_name", "") != "median")
        continue;
      sound = sound && !entry.value("error_occurred", false);
      std::string name = entry.at("run_name");
      name.erase(
          std::min({name.find("/real_time"), name.find("/min_time"), name.find("/iterations")}));
      // Of repetitions, the fastest is the least disturbed.
      if (!entries.contains(name) || entry.at("real_time") < entries[name].at("real_time"))
        entries[name] = entry;
    }
  }

  /// Milliseconds, or a counter, of each benchmark whose name starts so.
  [[nodiscard]] numerics::Values all(const std::string& prefix,
                                     const char* field = "real_time") const {
    numerics::Values values;
    for (auto entry = entries.lower_bound(prefix);
         entry != entries.end() && entry->first.starts_with(prefix); ++entry) {
      values.push_back(entry->second.value(field, unknown));
    }
    return values;
  }
  [[nodiscard]] double one(const std::string& name, const char* field = "real_time") const {
    return entries.contains(name) ? entries.at(name).value(field, unknown) : unknown;
  }
  [[nodiscard]] double per_case(const std::string& name) const {
    return one(name) / one(name, "cases");
  }

  std::map<std::string, nlohmann::json> entries;
  bool sound = true;
};

double geometric_mean(const numerics::Values& values) {
  const numerics::Values logs =
      numerics::each(values, [](double value) { return std::log(value); });
  return std::exp(std::accumulate(logs.begin(), logs.end(), 0.0) /
                  static_cast<double>(logs.size()));
}

numerics::Values quotients(const numerics::Values& above, const numerics::Values& below) {
  numerics::Values result(above.size() == below.size() ? above.size() : 0);
  for (std::size_t i = 0; i < result.size(); ++i) result[i] = above[i] / below[i];
  return result;
}

/// Time over the time at a tenth of the cells, for each step between a method's fixed grids.
numerics::Values tenfold_steps(const BenchmarkRun& run, const std::string& method) {
  const std::string prefix = "grid/" + method + "/";
  const numerics::Values per_cell = quotients(run.all(prefix), run.all(prefix, "cells"));
  numerics::Values steps;
  for (std::size_t i = 1; i < per_cell.size(); ++i)
    steps.push_back(10 * per_cell[i] / per_cell[i - 1]);
  return steps;
}

void print_row(const std::string& what, double value, const std::string& unit) {
  fmt::print("| {} | {} | {} |\n", what,
             std::isnan(value) ? "not run" : fmt::format("{:.3g}", value), unit);
}

/// The table of docs/benchmarks.md.
void print_ratios(const BenchmarkRun& run) {
  fmt::print("\n| What | Measured | Unit |\n| --- | --- | --- |\n");
  for (const auto& [name, what] :
       {std::pair("reach/plane", "Cases on figure 11's plane whose I_d reaches 1e-6"),
        std::pair("reach/range", "Cases over the whole allowed range whose I_d reaches 1e-4")}) {
    const double cases = run.one(name, "cases");
    print_row(what, run.one(name, "converged"), fmt::format("of {} cases", cases));
  }
  const auto speed_ups = [&](const std::string& rival, const std::string& ours) {
    return quotients(run.all(rival), run.all(ours));
  };
  const numerics::Values over_cvode = speed_ups("solve/cvode/6/", "solve/march/6/");
  print_row("One solve to 1e-6 against CVODE, geometric mean of 18 cases",
            geometric_mean(over_cvode), "times as fast");
  print_row("The same, on the worst case", numerics::smallest(over_cvode), "times as fast");
  print_row("The same for the extended model, geometric mean of 4 cases",
            geometric_mean(speed_ups("wider/cvode/", "wider/march/")), "times as fast");
  print_row("One solve to 1e-3 against operator splitting, geometric mean",
            geometric_mean(speed_ups("solve/splitting/3/", "solve/march/3/")), "times as fast");
  print_row("One solve to 1e-6 against the compact model, for Λ = 0.78 and Pe = 19",
            run.one("solve/compact/6/1") / run.one("solve/march/6/1"), "times as fast");
  const numerics::Values of_flows = speed_ups("flows/cvode/", "flows/tuned/");
  print_row("Other flows against CVODE at an equal error of 1e-5, geometric mean of 8 cases",
            geometric_mean(of_flows), "times as fast");
  print_row("The same, on the worst case", numerics::smallest(of_flows), "times as fast");
  print_row("The same when our solver is told only the tolerance",
            geometric_mean(speed_ups("flows/cvode/", "flows/ours/")), "times as fast");
  const numerics::Values in_time = speed_ups("time/splitting/", "time/tuned/");
  print_row(
      "Start-up against operator splitting at an equal error of 5e-3, geometric mean of 3 cases",
      geometric_mean(in_time), "times as fast");
  print_row("The same, on the worst case", numerics::smallest(in_time), "times as fast");
  print_row("The same when our solver is told only the tolerance",
            geometric_mean(speed_ups("time/splitting/", "time/ours/")), "times as fast");
  const double swept = run.per_case("sweep/one_thread");
  print_row("A sweep on one thread against CVODE, per case", run.per_case("sweep/cvode") / swept,
            "times as fast");
  print_row("A sweep on one thread against solving one by one",
            run.per_case("sweep/one_by_one") / swept, "times as fast");
  print_row("The same for the extended model",
            run.one("sweep/wider_one_by_one") / run.one("sweep/wider"), "times as fast");
  print_row("Two threads against one", swept / run.per_case("sweep/two_threads"), "times as fast");
  print_row("Space marching's time at ten times the cells, worst step from 1e4 to 1e7",
            numerics::largest(tenfold_steps(run, "march")), "times as much");
  print_row("Operator splitting's time at ten times the cells, worst step from 1e4 to 1e6",
            numerics::largest(tenfold_steps(run, "splitting")), "times as much");
  print_row("A sweep's memory beyond its results, at ten times the points",
            run.one("memory/sweep_tenfold", "bytes") / run.one("memory/sweep", "bytes"),
            "times as much");
}

void print_times(const BenchmarkRun& run) {
  fmt::print("\n| For scale | Measured | Unit |\n| --- | --- | --- |\n");
  print_row("Λ = 0.78, Pe = 19 to 1e-6", run.one("solve/march/6/1"), "ms");
  print_row("The slowest of the 18 cases to 1e-6", numerics::largest(run.all("solve/march/6/")),
            "ms");
  print_row("The slowest of the 5 steep cases to 1e-6",
            numerics::largest(run.all("solve/steep/6/")) / 1e3, "s");
  print_row("Ten sizes in a heap to 1e-4", run.one("flows/ten_sizes"), "ms");
  print_row("The slower of two drums to 2e-4", numerics::largest(run.all("flows/drum/")), "ms");
  print_row("The sweep, on one thread", run.one("sweep/one_thread") / 1e3, "s");
  print_row("Reading a text dump", run.one("dump/read", "bytes_per_second") / 1e6, "MB/s");
  print_row("Binning and analysing it", run.one("dump/bin", "items_per_second") / 1e6,
            "million grains a second");
}

void print_comparison(const BenchmarkRun& run, const BenchmarkRun& saved) {
  std::map<std::string, numerics::Values> ratios;
  for (const auto& [name, entry] : run.entries) {
    if (!saved.entries.contains(name)) continue;
    ratios[name.starts_with("solve/") ? name.substr(0, name.rfind('/')) : name].push_back(
        run.one(name) / saved.one(name));
  }
  fmt::print("\n| Benchmark | Time over the saved run's |\n| --- | --- |\n");
  for (const auto& [name, values] : ratios)
    fmt::print("| {} | {:.3f} |\n", name, geometric_mean(values));
}

plot::Figure benchmark_diagrams(const BenchmarkRun& run) {
  plot::Figure figure{.name = "benchmarks",
                      .script = resource("verification/benchmarks/benchmarks.gp"),
                      .width = 17,
                      .height = 7};
  for (const std::string method : {"march", "cvode", "splitting", "compact", "steep"}) {
    plot::Series precision{method, {"target", "error", "milliseconds"}};
    for (int digits = 1; digits < 10; ++digits) {
      const std::string prefix = fmt::format("solve/{}/{}/", method, digits);
      if (run.all(prefix).empty()) continue;
      precision.rows.push_back({std::pow(10.0, -digits), geometric_mean(run.all(prefix, "error")),
                                geometric_mean(run.all(prefix))});
    }
    figure.series.push_back(std::move(precision));
    plot::Series cost{"grid_" + method, {"cells", "milliseconds"}};
    const numerics::Values cells = run.all("grid/" + method, "cells");
    for (std::size_t i = 0; i < cells.size(); ++i)
      cost.rows.push_back({cells[i], run.all("grid/" + method)[i]});
    figure.series.push_back(std::move(cost));
  }
  return figure;
}

}  // namespace

bool report_benchmarks(const std::filesystem::path& run_file, const std::filesystem::path& folder,
                       const std::filesystem::path& saved) {
  const BenchmarkRun run(run_file);
  print_ratios(run);
  print_times(run);
  if (!saved.empty()) print_comparison(run, BenchmarkRun(saved));
  if (!run.all("solve/").empty() && !run.all("grid/").empty())
    plot::draw(benchmark_diagrams(run), folder);
  return run.sound;
}

}  // namespace heapseg::verification
