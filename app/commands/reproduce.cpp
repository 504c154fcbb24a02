#include <fmt/core.h>

#include <memory>

#include "command.hpp"
#include "plot/gnuplot.hpp"
#include "report/baselines.hpp"
#include "report/report.hpp"
#include "support/files.hpp"
#include "support/parallel.hpp"
#include "support/progress.hpp"

namespace heapseg {
namespace {

struct ReproduceFlags {
  std::string out = "report";
  int threads = 0;
  bool no_baselines = false;
};

void draw_all(const std::filesystem::path& folder, int threads) {
  Progress progress("Drawing", static_cast<double>(all_figures().size()));
  parallel_for(all_figures().size(), threads, [&](std::size_t i) {
    if (const Figure* figure = try_drawn(all_figures()[i].name)) draw(*figure, folder);
    progress.advance();
  });
}

std::string report_summary(const Report& report, const std::filesystem::path& page) {
  std::string text;
  for (const ClaimResult& result : report.results) {
    if (result.verdict == Verdict::failed)
      text += fmt::format("FAILED {}: {}\n", result.listed.claim.id, result.message);
  }
  constexpr std::string_view row = "{:<11}{:>7}{:>8}{:>11}\n";
  text += fmt::format(row, "", "paper", "solver", "baselines");
  for (const Verdict verdict : all_verdicts) {
    text += fmt::format(row, name_of(verdict), report.count(verdict, Kind::paper),
                        report.count(verdict, Kind::solver), report.count(verdict, Kind::baseline));
  }
  return text + fmt::format("Report: {}\n", page.string());
}

Outcome reproduce(const ReproduceFlags& flags) {
  const std::filesystem::path out = flags.out;
  Report report{.versions = software_versions(), .baselines_enforced = !flags.no_baselines};
  make_folder(out / "figures");
  report.results =
      check_all(flags.no_baselines ? all_claims() : claims_with_baselines(), flags.threads);
  for (ClaimResult& result : report.results) {
    if (report.baselines_enforced) Baselines::stored().enforce(result);
  }

  draw_all(out / "figures", flags.threads);
  const Json json = report_json(report);
  write_file(out / "report.json", json.dump(2) + "\n");
  write_file(out / "junit.xml", report_junit(report));
  write_file(out / "index.html", report_html(report, out / "figures"));
  return {report_summary(report, out / "index.html"), json, report.count(Verdict::failed) == 0};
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

}  // namespace heapseg
