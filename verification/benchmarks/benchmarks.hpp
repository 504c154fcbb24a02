#pragma once

#include <benchmark/benchmark.h>

#include <filesystem>
#include <functional>
#include <string>

namespace heapseg::verification {

// Each registers its benchmarks; `brief` keeps them small enough for CI.
void add_precision_benchmarks(bool brief);
void add_flow_benchmarks(bool brief);
void add_time_benchmarks(bool brief);
void add_reach_benchmarks(bool brief);
void add_scale_benchmarks(bool brief);
/// Those of tools/, where they are built.
void add_tool_benchmarks(bool brief);

/// Registers a benchmark that is timed by the wall clock, in milliseconds.
template <class Body>
auto* add_benchmark(const std::string& name, Body body) {
  return benchmark::RegisterBenchmark(name.c_str(), std::move(body))
      ->UseRealTime()
      ->Unit(benchmark::kMillisecond);
}

/// The most heap memory, in bytes, that `work` holds beyond what was held before. Single-threaded.
double peak_memory(const std::function<void()>& work);

/// From Google Benchmark's JSON: prints the ratios, draws the diagrams into `folder`, and compares
/// with a saved run if one is named. False if a benchmark reported an error.
bool report_benchmarks(const std::filesystem::path& run, const std::filesystem::path& folder,
                       const std::filesystem::path& saved);

}  // namespace heapseg::verification
