#include <fmt/ranges.h>

#include <algorithm>

#include "reference_data/read/settings.hpp"
#include "verification/cases/common/model_error.hpp"
#include "verification/report/answer.hpp"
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

std::string verdict_of(const Finding& finding) {
  return std::string(in_words(finding.verdict, finding.undecided)) +
         (finding.in_hindsight ? " in hindsight" : "");
}

std::string answer_and_picture(const Report& report, std::string_view images) {
  return fmt::format(
      "{}\n\n![The deposits of nine simulated heaps, and the model's]({}/table1.png)\n\n"
      "*The deposit: the fraction of small grains in the heap, from the feed to the wall. Points "
      "are our simulations of the paper's nine heaps. Lines are the model, with the layer's depth "
      "defined in our way and in the paper's. Panel (e) is the steady heap of figure 5.*\n",
      answer(report.results), images);
}

std::string measurement_of(const ClaimResult& result) {
  return fmt::format("{}{}; expected {}", with_uncertainty(result.measured, result.uncertainty),
                     result.deciding_part.empty() ? "" : " (" + result.deciding_part + ")",
                     result.claim.expected.text);
}

std::string misprints(const Report& report) {
  std::string text;
  for (const ClaimResult& result : report.results) {
    const Claim& claim = result.claim;
    if (result.verdict != Verdict::misprint) continue;
    text += fmt::format("- {} Corrected: **{}** ({}; `{}`)\n", claim.finding, claim.statement,
                        claim.where, claim.id);
  }
  return text;
}

/// The weightiest come first, and within one weight those that miss by most.
std::string differences(std::vector<ClaimResult> results, const std::vector<Category>& categories,
                        std::string_view opening) {
  std::erase_if(results, [&](const ClaimResult& result) {
    return result.verdict != Verdict::differs ||
           std::ranges::count(categories, result.claim.category) == 0;
  });
  std::ranges::stable_sort(results, {}, [](const ClaimResult& result) {
    return std::pair(result.claim.weight, -result.claim.expected.share_used(result.measured));
  });
  std::string text;
  for (const ClaimResult& result : results) {
    const Claim& claim = result.claim;
    text += fmt::format("- {} {} ({}; `{}`; {} weight)\\\n  {} We find {}.{}\n", opening,
                        claim.statement, claim.where, claim.id, name_of(claim.weight), claim.method,
                        measurement_of(result), claim.finding.empty() ? "" : " " + claim.finding);
  }
  return text.empty() ? "None.\n" : text;
}

ReportTable close_calls(const Report& report) {
  ReportTable table{"Each of these lies nearer to its limit than its uncertainty.",
                    {{"claim", "statement", "measured"}}};
  for (const ClaimResult& result : report.results) {
    if (result.undecided == Undecided::too_close)
      table.rows.push_back(
          {"`" + result.claim.id + "`", result.claim.statement, measurement_of(result)});
  }
  return table;
}

}  // namespace

std::string report_summary_markdown(const Report& report) {
  return answer_and_picture(report, "docs/images");
}

std::string stored_heaps_markdown() {
  ReportTable table{
      "`heapseg dem table` prints their measurements.",
      {{"heap", "diameters", "Q (cm³/s)", "steps per contact", "frozen depth", "duration"}}};
  for (const std::string& name : reference::all_heaps()) {
    if (name.starts_with("row") && name.find('_') != std::string::npos) continue;  // a repeat
    const Summary& heap = reference::stored_summary(name);
    const particles::HeapSettings settings = particles::settings_of_run(heap.run);
    table.rows.push_back({name, fmt::format("{}", fmt::join(settings.diameters(), ", ")),
                          fmt::format("{:.3g}", settings.feed_rate / 1000),
                          fmt::format("{:.0f}", settings.contact_time / settings.time_step()),
                          fmt::format("{:.0f}", settings.frozen_depth),
                          fmt::format("{:.3g}", heap.duration)});
  }
  return markdown_table(table);
}

std::string report_markdown(const Report& report) {
  ReportTable findings{
      "Each result of the paper, with our verdict and the worst of the numbers that decide it. "
      "[Verdicts](verdicts.md) explains the rule, and [the "
      "glossary](glossary.md) the symbols and terms.",
      {{"The paper finds", "Verdict", "Decided by"}}};
  for (const Finding& finding : main_findings(report.results)) {
    findings.rows.push_back({finding.title, verdict_of(finding), finding.text});
  }
  std::string text = fmt::format(
      "# Does the paper hold?\n\n"
      "<!-- Written by `heapseg reproduce`, and copied here by ./ci/renew-baselines. Do not edit. "
      "-->\n\n"
      "{}\n## Findings\n\n{}\n{}\n"
      "## Where we differ\n\nThe statements are in our words, and are ranked by how much a miss "
      "would matter.\n\n{}\n"
      "## Misprints\n\n{}\n## Too close to call\n\n{}\n"
      "## Our own questions that were answered no\n\nThese are no evidence on the paper.\n\n{}",
      answer_and_picture(report, "images"), markdown_table(findings),
      markdown_table(report.counts()),
      differences(report.results, {Category::result, Category::arithmetic}, "The paper says:"),
      misprints(report), markdown_table(close_calls(report)),
      differences(report.results, {Category::beyond, Category::solver}, "We tested:"));
  for (const VerificationCase& one : all_cases()) {
    if (!one.tables.empty()) text += fmt::format("\n## {}\n", one.title);
    for (const auto& table : one.tables) text += "\n" + markdown_table(table());
  }
  return text;
}

}  // namespace heapseg::verification
