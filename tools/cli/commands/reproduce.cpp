#include <memory>

#include "tools/cli/command.hpp"
#include "verification/report/reproduce.hpp"

namespace heapseg::cli {
namespace {

Outcome reproduce(const verification::ReportRequest& request) {
  const verification::WrittenReport report = verification::write_report(request);
  for (const std::string& warning : report.warnings) warn(warning);
  Outcome outcome{report.text, report.json, report.passed};
  if (!request.required.empty()) conclude(outcome, report.lacking);
  return outcome;
}

}  // namespace

Command reproduce_command() {
  const auto flags = std::make_shared<verification::ReportRequest>();
  return {
      .name = "reproduce",
      .summary = "Check every claim of the paper, and write the report with its figures",
      .example = "heapseg reproduce --out report",
      .flags = {{"--out", &flags->out, "The folder to write (default: report)"},
                {"--threads", &flags->threads, "How many threads (default: every core)"},
                {"--only", &flags->only, "Run only the claims whose ids match, such as 'fig08.*'"},
                {"--topic", &flags->topic,
                 "Run one topic: mass, convergence, profiles or timescales"},
                {"--require", &flags->required,
                 "Exit with 1 unless the claims that match are reproduced"},
                {"--no-baselines", &flags->no_baselines,
                 "Do not compare with the regression baselines"}},
      .run = [flags] { return reproduce(*flags); }};
}

}  // namespace heapseg::cli
