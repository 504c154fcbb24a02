// benchmarks --out FOLDER [--compare SAVED.json] [--brief] [Google Benchmark's own flags]
#include <iostream>
#include <vector>

#include "benchmarks.hpp"
#include "heapseg/march.hpp"
#include "support/system/files.hpp"

int main(int count, char** arguments) try {
  std::filesystem::path folder = "benchmark";
  std::filesystem::path saved;
  bool brief = false;
  std::vector<std::string> passed_on;
  for (int i = 0; i < count; ++i) {
    const std::string word = arguments[i];
    if (word == "--brief") {
      brief = true;
    } else if ((word == "--out" || word == "--compare") && i + 1 < count) {
      (word == "--out" ? folder : saved) = arguments[++i];
    } else {
      passed_on.push_back(word);
    }
  }
  // The run is written aside, so that it can be compared with the one that it replaces.
  const heapseg::system::ScratchFolder scratch(folder);
  if (!saved.empty())
    heapseg::system::write_file(scratch.path() / "saved.json", heapseg::system::read_file(saved));
  passed_on.push_back("--benchmark_out=" + (scratch.path() / "run.json").string());
  std::vector<char*> pointers;
  pointers.reserve(passed_on.size());
  for (std::string& word : passed_on) pointers.push_back(word.data());
  count = static_cast<int>(pointers.size());
  benchmark::Initialize(&count, pointers.data());
  if (benchmark::ReportUnrecognizedArguments(count, pointers.data())) return 2;

  benchmark::AddCustomContext("simd_lanes", std::to_string(heapseg::lane_widths().back()));
  heapseg::verification::add_precision_benchmarks(brief);
  heapseg::verification::add_flow_benchmarks(brief);
  heapseg::verification::add_reach_benchmarks(brief);
  heapseg::verification::add_scale_benchmarks(brief);
#ifdef HEAPSEG_WITH_TOOLS
  heapseg::verification::add_tool_benchmarks(brief);
#endif
  if (benchmark::RunSpecifiedBenchmarks() == 0) return 2;
  scratch.publish("run.json", folder / "run.json");
  return heapseg::verification::report_benchmarks(
             folder / "run.json", folder, saved.empty() ? saved : scratch.path() / "saved.json")
             ? 0
             : 1;
} catch (const std::exception& error) {
  std::cerr << "benchmarks: " << error.what() << '\n';
  return 2;
}
