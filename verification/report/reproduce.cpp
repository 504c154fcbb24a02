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
#include "verification/report/report.hpp"
#include "verification/report/versions.hpp"

namespace heapseg::verification {
namespace {

void draw_all(const std::vector<ListedFigure>& figures, const std::filesystem::path& folder,
              int threads) {
  system::Progress progress("Drawing", static_cast<double>(figures.size()));
  system::parallel_for(figures.size(), threads, [&](std::size_t i) {
    if (const plot::Figure* figure = try_drawn(figures[i].name)) plot::draw(*figure, folder);
    progress.advance();
  });
}

std::string report_summary(const Report& report) {
  std::string text;
  for (const ClaimResult& result : report.results) {
    if (!result.regression.empty())
      text += fmt::format("FAILED {}: {}\n", result.claim.id, result.regression);
  }
  text += answer(report.results) + "\n\n";
  for (const Finding& finding : report.findings())
    text += fmt::format("{:<13}{}.\n", in_words(finding.outcome), finding.title);
  text += "\n";
  for (const std::vector<std::string>& row : report.counts().rows) {
    text += fmt::format("{:<34}{:>8}{:>12}{:>18}{:>10}{:>11}\n", row[0], row[1], row[2], row[3],
                        row[4], row[5]);
  }
  return text;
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
    text += fmt::format("{:<19}{}: {}\n", in_words(result.reported()), result.claim.id,
                        result.message().empty() ? result.claim.statement : result.message());
  }
  for (const Finding& finding : report.findings())
    text += fmt::format("\n{}: {}.\n{}\n", finding.title, in_words(finding.outcome), finding.text);
  return text;
}

/// Settles what is to be run, and gives the claims.
Claims plan(const ReportRequest& request, Report& report) {
  const std::string_view topic =
      request.topic ? choose("--topic", *request.topic, {topics.begin(), topics.end()}) : "";
  Claims claims = request.no_baselines ? all_claims() : claims_with_baselines();
  std::erase_if(claims, [&](const Claim& claim) { return !topic.empty() && claim.topic != topic; });
  const std::vector<std::string> only = checked_globs("--only", request.only, claims);
  std::erase_if(claims,
                [&](const Claim& claim) { return !only.empty() && !matches_any(claim.id, only); });
  report.required = checked_globs("--require", request.required, claims);
  for (const VerificationCase& one : all_cases()) {
    if (only.empty() && (topic.empty() || one.topic == topic)) report.cases.push_back(&one);
  }
  return claims;
}

}  // namespace

WrittenReport write_report(const ReportRequest& request) {
  const std::filesystem::path out = request.out;
  Report report{.baselines_enforced = !request.no_baselines};
  const Claims claims = plan(request, report);
  const int threads = system::team_size(request.threads);
  // If this run stops early, CI must not find the verdicts of an earlier one.
  for (const char* file : {"junit.xml", "report.json"}) {
    if (is_regular_file(symlink_status(out / file))) remove(out / file);
  }
  report.versions = software_versions();
  system::make_folder(report.cases.empty() ? out : out / "figures");
  report.results = check_all(claims, threads, report.figures());
  WrittenReport written;
  for (ClaimResult& result : report.results) {
    Baselines::stored().enforce_verdict(result);
    if (report.baselines_enforced) Baselines::stored().enforce(result);
    if (report.lacks_required(result))
      written.lacking.push_back(fmt::format("{} is required, but its verdict is: {}",
                                            result.claim.id, result.in_words()));
  }

  draw_all(report.figures(), out / "figures", threads);
  written.json = report_json(report);
  written.passed = report.passed();
  system::write_file(out / "report.json", system::json_text(written.json, 2) + "\n");
  system::write_file(out / "junit.xml", report_junit(report));
  for (const auto& [file, text] : report_markdown(report)) system::write_file(out / file, text);
  if (report.is_whole()) {
    system::write_file(out / "index.html", report_html(report, out / "figures"));
    written.text =
        report_summary(report) + fmt::format("Report: {}\n", (out / "index.html").string());
    return written;
  }
  if (exists(out / "index.html"))
    written.warnings.push_back(
        fmt::format("the page in {} is from an earlier run, and report.json and junit.xml there "
                    "now hold only these claims",
                    request.out));
  written.text = claim_lines(report) + "\n";
  for (const ListedFigure& figure : report.figures())
    written.text += fmt::format("Figure: {}.png\n", (out / "figures" / figure.name).string());
  written.text += fmt::format("Wrote report.json and junit.xml in {}; the page needs all claims.\n",
                              request.out);
  return written;
}

}  // namespace heapseg::verification
