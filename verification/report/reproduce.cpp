#include "verification/report/reproduce.hpp"

#include <fmt/core.h>

#include "figures/plot/gnuplot.hpp"
#include "heapseg/errors.hpp"
#include "support/system/files.hpp"
#include "support/system/parallel.hpp"
#include "support/system/progress.hpp"
#include "support/text/words.hpp"
#include "verification/claims/baselines.hpp"
#include "verification/report/answer.hpp"
#include "verification/report/findings.hpp"
#include "verification/report/report.hpp"

namespace heapseg::verification {
namespace {

void draw_all(const std::filesystem::path& folder, int threads) {
  system::Progress progress("Drawing", static_cast<double>(all_figures().size()));
  system::parallel_for(all_figures().size(), threads, [&](std::size_t i) {
    if (const plot::Figure* figure = try_drawn(all_figures()[i].name)) plot::draw(*figure, folder);
    progress.advance();
  });
}

std::string report_summary(const Report& report, const std::filesystem::path& page) {
  std::string text;
  for (const ClaimResult& result : report.results) {
    if (result.verdict == Verdict::failed)
      text += fmt::format("FAILED {}: {}\n", result.claim.id, result.message);
  }
  text += answer(report.results) + "\n\n";
  for (const Finding& finding : main_findings(report.results)) {
    text += fmt::format("{:<19}{}.\n", in_words(finding.verdict, finding.undecided), finding.title);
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
                                       const Claims& claims) {
  std::vector<std::string> globs;
  for (const std::string& list : lists) {
    for (const std::string_view glob : split_list(list)) {
      globs.emplace_back(glob);
      if (std::ranges::none_of(
              claims, [&](const Claim& claim) { return matches_any(claim.id, {globs.back()}); }))
        throw InputError(
            fmt::format("{}: none of the claims to be run matches {}; ids look like fig08.c_trend, "
                        "and 'fig08.*' needs its quotes",
                        flag, cited(glob)));
    }
  }
  return globs;
}

std::string claim_lines(const Report& report) {
  std::string text;
  for (const ClaimResult& result : report.results) {
    text +=
        fmt::format("{:<19}{}: {}\n", in_words(result.verdict, result.undecided), result.claim.id,
                    result.message.empty() ? result.claim.statement : result.message);
  }
  return text;
}

}  // namespace

WrittenReport write_report(const ReportRequest& request) {
  const std::filesystem::path out = request.out;
  Claims claims = request.no_baselines ? all_claims() : claims_with_baselines();
  const std::vector<std::string> only = checked_globs("--only", request.only, claims);
  std::erase_if(claims,
                [&](const Claim& claim) { return !only.empty() && !matches_any(claim.id, only); });
  Report report{.baselines_enforced = !request.no_baselines, .is_whole = only.empty()};
  report.required = checked_globs("--require", request.required, claims);
  report.versions = software_versions();
  system::make_folder(report.is_whole ? out / "figures" : out);
  report.results =
      report.is_whole ? check_all(claims, request.threads) : check_all(claims, request.threads, {});
  std::vector<std::string> lacking;
  for (ClaimResult& result : report.results) {
    if (report.baselines_enforced) Baselines::stored().enforce(result);
    if (report.lacks_required(result))
      lacking.push_back(fmt::format("{} is required, but its verdict is: {}", result.claim.id,
                                    in_words(result.verdict, result.undecided)));
  }

  if (report.is_whole) draw_all(out / "figures", request.threads);
  WrittenReport outcome{.json = report_json(report), .passed = report.passed(), .lacking = lacking};
  system::write_file(out / "report.json", system::json_text(outcome.json, 2) + "\n");
  system::write_file(out / "junit.xml", report_junit(report));
  if (report.is_whole) {
    system::write_file(out / "findings.md", report_markdown(report));
    system::write_file(out / "summary.md", report_summary_markdown(report));
    system::write_file(out / "stored-heaps.md", stored_heaps_markdown());
    system::write_file(out / "index.html", report_html(report, out / "figures"));
    outcome.text = report_summary(report, out / "index.html");
  } else {
    if (exists(out / "index.html"))
      outcome.warnings.push_back(
          fmt::format("the page in {} is from an earlier run, and report.json and junit.xml there "
                      "now hold only these claims",
                      request.out));
    outcome.text =
        claim_lines(report) +
        fmt::format("\nWrote report.json and junit.xml in {}; the page needs all claims.\n",
                    request.out);
  }
  return outcome;
}

}  // namespace heapseg::verification
