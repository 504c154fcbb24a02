// benchmarks --out FOLDER [--compare SAVED.json] [--brief] [Google Benchmark's own flags]
#include <unistd.h>

#include <iostream>
#include <sstream>
#include <vector>

#include "benchmarks.hpp"
#include "heapseg/march.hpp"
#include "support/system/files.hpp"

namespace {

/// Shows a run as Google Benchmark's flags ask, and also keeps it as JSON, for the ratios.
class KeepingReporter : public benchmark::BenchmarkReporter {
 public:
  KeepingReporter() { json_.SetOutputStream(&kept_); }
  bool ReportContext(const Context& context) override {
    return json_.ReportContext(context) && shown_->ReportContext(context);
  }
  void ReportRuns(const std::vector<Run>& runs) override {
    json_.ReportRuns(runs);
    shown_->ReportRuns(runs);
  }
  void Finalize() override {
    json_.Finalize();
    shown_->Finalize();
  }
  /// Empty if nothing was run.
  [[nodiscard]] std::string kept() const { return kept_.str(); }
  [[nodiscard]] bool shows_data() const {
    return dynamic_cast<benchmark::ConsoleReporter*>(shown_) == nullptr;
  }

 private:
  benchmark::BenchmarkReporter* shown_ = benchmark::CreateDefaultDisplayReporter();  // not owned
  benchmark::JSONReporter json_;
  std::ostringstream kept_;
};

/// The run that is there already becomes run-1.json, run-2.json and so on.
void store_run(const std::filesystem::path& folder, const std::string& json) {
  std::filesystem::path earlier = folder / "run.json";
  for (int i = 1; exists(earlier); ++i) earlier = folder / ("run-" + std::to_string(i) + ".json");
  if (exists(folder / "run.json")) copy_file(folder / "run.json", earlier);
  heapseg::system::write_file(folder / "run.json", json);
}

}  // namespace

int main(int count, char** arguments) try {
  std::filesystem::path folder = "benchmark";
  std::filesystem::path saved;
  std::string own_out;
  bool brief = false;
  std::vector<std::string> passed_on;
  for (int i = 0; i < count; ++i) {
    const std::string word = arguments[i];
    if (word == "--brief") {
      brief = true;
    } else if ((word == "--out" || word == "--compare") && i + 1 < count) {
      (word == "--out" ? folder : saved) = arguments[++i];
    } else if (word.starts_with("--benchmark_out=") && !word.starts_with("--benchmark_out=/dev/")) {
      // Google Benchmark empties this file even if it runs nothing.
      own_out = word.substr(word.find('=') + 1);
      passed_on.push_back(word + ".partial");
    } else {
      passed_on.push_back(word);
    }
  }
  const std::string compared = saved.empty() ? "" : heapseg::system::read_file(saved);
  std::vector<char*> pointers;
  pointers.reserve(passed_on.size());
  for (std::string& word : passed_on) pointers.push_back(word.data());
  count = static_cast<int>(pointers.size());
  benchmark::Initialize(&count, pointers.data());
  if (benchmark::ReportUnrecognizedArguments(count, pointers.data())) return 2;

  benchmark::AddCustomContext("simd_lanes", std::to_string(heapseg::lane_widths().back()));
  heapseg::verification::add_precision_benchmarks(brief);
  heapseg::verification::add_flow_benchmarks(brief);
  heapseg::verification::add_time_benchmarks(brief);
  heapseg::verification::add_reach_benchmarks(brief);
  heapseg::verification::add_scale_benchmarks(brief);
#ifdef HEAPSEG_WITH_TOOLS
  heapseg::verification::add_tool_benchmarks(brief);
#endif
  KeepingReporter reporter;
  const bool has_matches = benchmark::RunSpecifiedBenchmarks(&reporter) > 0;
  if (reporter.kept().empty()) {
    if (!own_out.empty()) std::filesystem::remove(own_out + ".partial");
    return has_matches ? 0 : 2;
  }
  if (!own_out.empty()) std::filesystem::rename(own_out + ".partial", own_out);
  const heapseg::system::ScratchFolder scratch(folder);
  if (!saved.empty()) heapseg::system::write_file(scratch.path() / "saved.json", compared);
  store_run(folder, reporter.kept());
  // JSON or CSV on standard output must stay alone there.
  if (reporter.shows_data() && std::cout.flush()) dup2(STDERR_FILENO, STDOUT_FILENO);
  return heapseg::verification::report_benchmarks(
             folder / "run.json", folder, saved.empty() ? saved : scratch.path() / "saved.json")
             ? 0
             : 1;
} catch (const std::exception& error) {
  std::cerr << "benchmarks: " << error.what() << '\n';
  return 2;
}
