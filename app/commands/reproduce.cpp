#include <fmt/core.h>

#include <memory>

#include "app/command.hpp"
#include "plot/gnuplot.hpp"
#include "system/files.hpp"
#include "system/parallel.hpp"
#include "system/progress.hpp"
#include "verification/claims/baselines.hpp"
#include "verification/report/answer.hpp"
#include "verification/report/findings.hpp"
#include "verification/report/report.hpp"

namespace heapseg::app {
namespace {

struct ReproduceFlags {
  std::string out = "report";
  int threads = 0;
  bool no_baselines = false;
};

void draw_all(const std::filesystem::path& folder, int threads) {
  system::Progress progress("Drawing", static_cast<double>(verification::all_figures().size()));
  system::parallel_for(verification::all_figures().size(), threads, [&](std::size_t i) {
    if (const plot::Figure* figure = verification::try_drawn(verification::all_figures()[i].name))
      plot::draw(*figure, folder);
    progress.advance();
  });
}

std::string report_summary(const verification::Report& report, const std::filesystem::path& page) {
  std::string text;
  for (const verification::ClaimResult& result : report.results) {
    if (result.verdict == verification::Verdict::failed)
      text += fmt::format("FAILED {}: {}\n", result.claim.id, result.message);
  }
  text += verification::answer(report.results) + "\n\n";
  for (const verification::Finding& finding : verification::main_findings(report.results)) {
    text += fmt::format("{:<19}{}.\n", verification::in_words(finding.verdict, finding.undecided),
                        finding.title);
  }
  text += "\n";
  for (const std::vector<std::string>& row : report.counts().rows) {
    text += fmt::format("{:<24}{:>8}{:>12}{:>18}{:>10}{:>11}\n", row[0], row[1], row[2], row[3],
                        row[4], row[5]);
  }
  return text + fmt::format("Report: {}\n", page.string());
}

Outcome reproduce(const ReproduceFlags& flags) {
  const std::filesystem::path out = flags.out;
  verification::Report report{.versions = verification::software_versions(),
                              .baselines_enforced = !flags.no_baselines};
  system::make_folder(out / "figures");
  report.results = verification::check_all(
      flags.no_baselines ? verification::all_claims() : verification::claims_with_baselines(),
      flags.threads);
  for (verification::ClaimResult& result : report.results) {
    if (report.baselines_enforced) verification::Baselines::stored().enforce(result);
  }

  draw_all(out / "figures", flags.threads);
  const Json json = verification::report_json(report);
  system::write_file(out / "report.json", system::json_text(json, 2) + "\n");
  system::write_file(out / "junit.xml", verification::report_junit(report));
  system::write_file(out / "findings.md", verification::report_markdown(report));
  system::write_file(out / "summary.md", verification::report_summary_markdown(report));
  system::write_file(out / "index.html", verification::report_html(report, out / "figures"));
  return {report_summary(report, out / "index.html"), json,
          report.count(verification::Verdict::failed) == 0};
}

}  // namespace

Command reproduce_command() {
  const auto flags = std::make_shared<ReproduceFlags>();
  return {.name = "reproduce",
          .summary = "Check every claim of the paper, and write the report with its figures",
          .example = "heapseg reproduce --out report",
          .flags = {{"--out", &flags->out, "The folder to write (default: report)"},
                    {"--threads", &flags->threads, "How many threads (default: every core)"},
                    {"--no-baselines", &flags->no_baselines,
                     "Do not compare with the regression baselines"}},
          .run = [flags] { return reproduce(*flags); }};
}

}  // namespace heapseg::app
