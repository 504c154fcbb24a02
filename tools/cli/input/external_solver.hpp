// The user's solver as a program, whose arguments have placeholders such as {pe}.
#pragma once

#include <map>
#include <set>

#include "tools/cli/input/samples.hpp"
#include "tools/scoring/verify.hpp"

namespace heapseg::cli {

class ExternalSolver {
 public:
  struct Settings {
    std::vector<std::string> command;
    double timeout = 60;  ///< in seconds, for each run
    SampleFlags samples;
    HeapSizes heap;
    std::optional<std::filesystem::path> keep_in;  ///< a folder for the files of each run
  };

  /// Throws InputError if the command lacks a placeholder that every solver needs.
  explicit ExternalSolver(Settings settings);

  [[nodiscard]] scoring::SolverInputs inputs() const;

  /// A scoring::Solver. Throws ToolError if the program cannot be started.
  scoring::SolverOutput run(const scoring::GateCase& one, Grid grid);

  /// The end of what it printed in the last run that counts toward the case's verdict.
  [[nodiscard]] std::string last_output(const scoring::GateCase& one) const;

 private:
  [[nodiscard]] bool has(std::string_view placeholder) const;
  void keep(const std::filesystem::path& file, const std::string& name) const;
  std::vector<scoring::Sample> read_result(const std::filesystem::path& file);

  Settings settings_;
  std::map<std::string, std::string> last_outputs_;
  std::set<std::string> warnings_;
};

/// What {inlet} becomes: the fraction of small grains in the feed.
double feed_fraction(const Case& problem);

}  // namespace heapseg::cli
