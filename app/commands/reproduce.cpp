#include <fmt/core.h>

#include <memory>

#include "app/command.hpp"
#include "app/messages.hpp"
#include "heapseg/errors.hpp"
#include "plot/gnuplot.hpp"
#include "system/files.hpp"
#include "system/parallel.hpp"
#include "system/progress.hpp"
#include "tables/words.hpp"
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
  std::vector<std::string> only, required;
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

/// The globs of a flag, each of which must match one of the claims.
std::vector<std::string> checked_globs(const char* flag, const std::vector<std::string>& lists,
                                       const verification::Claims& claims) {
  std::vector<std::string> globs;
  for (const std::string& list : lists) {
    for (const std::string_view glob : tables::split_list(list)) {
      globs.emplace_back(glob);
      if (std::ranges::none_of(claims, [&](const verification::Claim& claim) {
            return verification::matches_any(claim.id, {globs.back()});
          }))
        throw InputError(
            fmt::format("{}: none of the claims to be run matches {}; ids look like fig08.c_trend, "
                        "and 'fig08.*' needs its quotes",
                        flag, tables::cited(glob)));
    }
  }
  return globs;
}

std::string claim_lines(const verification::Report& report) {
  std::string text;
  for (const verification::ClaimResult& result : report.results) {
    text += fmt::format("{:<19}{}: {}\n", verification::in_words(result.verdict, result.undecided),
                        result.claim.id,
                        result.message.empty() ? result.claim.statement : result.message);
  }
  return text;
}

Outcome reproduce(const ReproduceFlags& flags) {
  const std::filesystem::path out = flags.out;
  verification::Claims claims =
      flags.no_baselines ? verification::all_claims() : verification::claims_with_baselines();
  const std::vector<std::string> only = checked_globs("--only", flags.only, claims);
  std::erase_if(claims, [&](const verification::Claim& claim) {
    return !only.empty() && !verification::matches_any(claim.id, only);
  });
  verification::Report report{.baselines_enforced = !flags.no_baselines, .is_whole = only.empty()};
  report.required = checked_globs("--require", flags.required, claims);
  report.versions = verification::software_versions();
  system::make_folder(report.is_whole ? out / "figures" : out);
  report.results = report.is_whole ? verification::check_all(claims, flags.threads)
                                   : verification::check_all(claims, flags.threads, {});
  std::vector<std::string> lacking;
  for (verification::ClaimResult& result : report.results) {
    if (report.baselines_enforced) verification::Baselines::stored().enforce(result);
    if (report.lacks_required(result))
      lacking.push_back(fmt::format("{} is required, but its verdict is: {}", result.claim.id,
                                    verification::in_words(result.verdict, result.undecided)));
  }

  if (report.is_whole) draw_all(out / "figures", flags.threads);
  Outcome outcome{.json = verification::report_json(report), .passed = report.passed()};
  system::write_file(out / "report.json", system::json_text(outcome.json, 2) + "\n");
  system::write_file(out / "junit.xml", verification::report_junit(report));
  if (report.is_whole) {
    system::write_file(out / "findings.md", verification::report_markdown(report));
    system::write_file(out / "summary.md", verification::report_summary_markdown(report));
    system::write_file(out / "stored-heaps.md", verification::stored_heaps_markdown());
    system::write_file(out / "index.html", verification::report_html(report, out / "figures"));
    outcome.text = report_summary(report, out / "index.html");
  } else {
    if (exists(out / "index.html"))
      warn(
          fmt::format("the page in {} is from an earlier run, and report.json and junit.xml there "
                      "now hold only these claims",
                      flags.out));
    outcome.text =
        claim_lines(report) +
        fmt::format("\nWrote report.json and junit.xml in {}; the page needs all claims.\n",
                    flags.out);
  }
  if (!report.required.empty()) conclude(outcome, lacking);
  return outcome;
}

}  // namespace

Command reproduce_command() {
  const auto flags = std::make_shared<ReproduceFlags>();
  return {
      .name = "reproduce",
      .summary = "Check every claim of the paper, and write the report with its figures",
      .example = "heapseg reproduce --out report",
      .flags = {{"--out", &flags->out, "The folder to write (default: report)"},
                {"--threads", &flags->threads, "How many threads (default: every core)"},
                {"--only", &flags->only, "Run only the claims whose ids match, such as 'fig08.*'"},
                {"--require", &flags->required,
                 "Exit with 1 unless the claims that match are reproduced"},
                {"--no-baselines", &flags->no_baselines,
                 "Do not compare with the regression baselines"}},
      .run = [flags] { return reproduce(*flags); }};
}

}  // namespace heapseg::app
