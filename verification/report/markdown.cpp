#include <fmt/ranges.h>

#include "verification/report/findings.hpp"
#include "verification/report/report.hpp"

namespace heapseg::verification {
namespace {

std::string markdown_table(const ReportTable& table) {
  std::string text = table.caption + "\n\n";
  for (const std::vector<std::string>& row : table.rows) {
    text += fmt::format("| {} |\n", fmt::join(row, " | "));
    if (&row == table.rows.data())
      text +=
          fmt::format("| {} |\n", fmt::join(std::vector<std::string>(row.size(), "---"), " | "));
  }
  return text;
}

/// Proofreading and results that the paper's authors would want to hear of.
std::string claims_with(const Report& report, Verdict verdict) {
  std::string text;
  for (const ClaimResult& result : report.results) {
    const Claim& claim = result.claim;
    if (result.verdict != verdict || claim.category == Category::solver) continue;
    text += fmt::format("- **{}** ({}; `{}`)", claim.statement, claim.where, claim.id);
    if (verdict == Verdict::differs) {
      text += fmt::format(" {} Measured {:.3g}, expected {}.", claim.method, result.measured,
                          claim.expected.text);
    }
    text += (claim.finding.empty() ? "" : " ") + claim.finding + "\n";
  }
  return text;
}

}  // namespace

std::string report_markdown(const Report& report) {
  ReportTable findings{"Each result of the paper, with our verdict and the number that decides it.",
                       {{"The paper finds", "Verdict", "Decided by"}}};
  for (const Finding& finding : main_findings(report.results)) {
    findings.rows.push_back({finding.title, std::string(name_of(finding.verdict)), finding.text});
  }
  std::string text = fmt::format(
      "# Findings\n\n"
      "<!-- Written by `heapseg reproduce`, and copied here by ./ci/renew-baselines. Do not edit. "
      "-->\n\n"
      "Does the paper hold? This page is generated from the same claims as the full report, which\n"
      "`./ci/reproduce` writes. [Reproducing the paper](reproducing.md) explains the verdicts,\n"
      "[the model](model.md) the symbols, and [particle simulations](particle-simulations.md) our "
      "evidence.\n\n"
      "{}\n{}",
      markdown_table(findings), markdown_table(report.counts()));
  for (const VerificationCase& one : all_cases()) {
    if (one.table) text += fmt::format("\n## {}\n\n{}", one.title, markdown_table(one.table()));
  }
  return fmt::format(
      "{}\n## Misprints\n\nEach statement is the corrected one.\n\n{}\n## Where we differ\n\n{}",
      text, claims_with(report, Verdict::misprint), claims_with(report, Verdict::differs));
}

}  // namespace heapseg::verification
