// The suite's main job, which heapseg-report and `heapseg reproduce` share: it checks the claims,
// draws the figures and writes the report.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "support/system/json.hpp"

namespace heapseg::verification {

struct ReportRequest {
  std::string out = "report";
  int threads = 0;  ///< 0 for every core
  bool no_baselines = false;
  std::optional<std::string> topic;  ///< one of verification::topics
  /// Globs of claim ids, or lists of them: those to run (all if empty), and those that must be
  /// reproduced.
  std::vector<std::string> only, required;
};

struct WrittenReport {
  std::string text;             ///< for the terminal
  nlohmann::ordered_json json;  ///< as in report.json
  bool passed = true;
  std::vector<std::string> lacking;  ///< a sentence for each required claim that is not reproduced
  std::vector<std::string> warnings;
};

/// Throws InputError for a glob that matches no claim, and ToolError if gnuplot fails.
WrittenReport write_report(const ReportRequest& request);

}  // namespace heapseg::verification
