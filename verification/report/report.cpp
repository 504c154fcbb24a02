#include "verification/report/report.hpp"

#include <fmt/core.h>
#include <fnmatch.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "verification/report/answer.hpp"
#include "verification/report/findings.hpp"
#include "verification/report/junit.hpp"

namespace heapseg::verification {

long Report::count(Verdict verdict) const {
  return std::ranges::count(results, verdict, &ClaimResult::verdict);
}

long Report::count(Verdict verdict, Category category) const {
  return std::ranges::count_if(results, [&](const ClaimResult& result) {
    return result.verdict == verdict && result.claim.category == category;
  });
}

bool matches_any(const std::string& id, const std::vector<std::string>& globs) {
  return std::ranges::any_of(
      globs, [&](const std::string& glob) { return fnmatch(glob.c_str(), id.c_str(), 0) == 0; });
}

bool Report::lacks_required(const ClaimResult& result) const {
  return result.verdict != Verdict::reproduced && matches_any(result.claim.id, required);
}

bool Report::passed() const {
  return count(Verdict::failed) == 0 &&
         std::ranges::none_of(results,
                              [&](const ClaimResult& result) { return lacks_required(result); });
}

ReportTable Report::counts() const {
  ReportTable table{
      "How many claims have each verdict. Only the first column is evidence on the paper's "
      "results.",
      {{"verdict", "results", "arithmetic", "beyond the paper", "our code", "baselines"}}};
  const auto add_row = [&](std::string_view name,
                           const std::function<bool(const ClaimResult&)>& counts) {
    std::vector<std::string>& row = table.rows.emplace_back(1, std::string(name));
    for (const Category category : all_categories) {
      row.push_back(std::to_string(std::ranges::count_if(results, [&](const ClaimResult& result) {
        return result.claim.category == category && counts(result);
      })));
    }
  };
  for (const Verdict verdict : all_verdicts) {
    if (verdict == Verdict::no_data) {
      for (const Undecided reason :
           {Undecided::too_close, Undecided::not_steady, Undecided::no_experiment}) {
        add_row(in_words(verdict, reason), [=](const ClaimResult& result) {
          return result.verdict == verdict && result.undecided == reason;
        });
      }
      continue;
    }
    add_row(name_of(verdict), [=](const ClaimResult& result) {
      return result.verdict == verdict && !result.passed_in_hindsight();
    });
    if (verdict == Verdict::reproduced)
      add_row("reproduced in hindsight", &ClaimResult::passed_in_hindsight);
  }
  return table;
}

nlohmann::ordered_json report_json(const Report& report) {
  nlohmann::ordered_json json{
      {"format_version", report_format},
      {"passed", report.passed()},
      {"baselines_enforced", report.baselines_enforced},
      {"answer", report.is_whole ? nlohmann::ordered_json(answer(report.results)) : nullptr},
      {"findings", nlohmann::ordered_json::array()},
      {"figures", nlohmann::ordered_json::array()},
      {"reproduced_in_hindsight",
       std::ranges::count_if(report.results, &ClaimResult::passed_in_hindsight)}};
  for (const Finding& finding :
       report.is_whole ? main_findings(report.results) : std::vector<Finding>()) {
    json["findings"].push_back({{"title", finding.title},
                                {"verdict", name_of(finding.verdict)},
                                {"text", finding.text},
                                {"undecided", name_of(finding.undecided)},
                                {"decided_by", finding.decided_by},
                                {"claims", finding.claims},
                                {"section", finding.section}});
  }
  for (const Verdict verdict : all_verdicts) {
    json["summary"][name_of(verdict)] = report.count(verdict);
    for (const Category category : all_categories) {
      json["counts"][name_of(category)][name_of(verdict)] = report.count(verdict, category);
    }
  }
  for (const auto& [name, version] : report.versions) json["versions"][name] = version;
  for (const ListedFigure& listed : all_figures()) {
    if (const Figure* figure = report.is_whole ? try_drawn(listed.name) : nullptr) {
      json["figures"].push_back({{"name", figure->name},
                                 {"caption", figure->caption},
                                 {"notes", figure->notes},
                                 {"discretisation_error", figure->discretisation_error}});
    }
  }
  for (const ClaimResult& result : report.results) {
    const Claim& claim = result.claim;
    const auto list = [&](const std::vector<Part>& parts) {
      auto entries = nlohmann::ordered_json::array();
      for (const auto& [name, measured, uncertainty] : parts) {
        entries.push_back({{"name", name},
                           {"measured", measured},
                           {"uncertainty", uncertainty.value_or(unknown)},
                           {"holds", claim.expected.holds(measured)},
                           {"verdict", name_of(judge(claim.expected, measured, uncertainty))}});
      }
      return entries;
    };
    const Category category = claim.category.value_or(Category::result);
    const bool is_in_paper = category == Category::result || category == Category::arithmetic;
    json["claims"].push_back(
        {{"id", claim.id},
         {"where", claim.where},
         {"verdict", name_of(result.verdict)},
         {"expected", claim.expected.text},
         {"limits",
          {{"low", claim.expected.low}, {"high", claim.expected.high}}},  // ±∞ is written as null
         {"measured", result.measured},
         {"uncertainty", result.uncertainty.value_or(unknown)},
         {"undecided", result.verdict == Verdict::no_data ? name_of(result.undecided) : ""},
         {"weight", name_of(claim.weight)},
         {"kind", is_in_paper ? "paper" : name_of(category)},
         {"category", name_of(category)},
         {"statement", claim.statement},
         {"method", claim.method},
         {"tolerance_reason", claim.expected.reason},
         {"as_printed", result.printed},
         {"finding", claim.finding},
         {"message", result.message},
         {"hindsight", claim.hindsight},
         {"remark", result.remark},
         {"parts", list(result.parts)},
         {"asides", list(result.asides)}});
  }
  return json;
}

std::string report_junit(const Report& report) {
  using enum TestOutcome::Result;
  std::vector<TestOutcome> tests;
  for (const ClaimResult& result : report.results) {
    const Claim& claim = result.claim;
    const bool is_failure = result.verdict == Verdict::failed || report.lacks_required(result);
    const bool has_message =
        result.verdict == Verdict::failed || result.verdict == Verdict::no_data;
    tests.push_back({claim.place(), claim.id,
                     is_failure    ? failure
                     : has_message ? skipped
                                   : passed,
                     has_message
                         ? result.message
                         : fmt::format("{}: expected {}, measured {:.10g}", name_of(result.verdict),
                                       claim.expected.text, result.measured)});
  }
  return junit_xml(tests);
}

}  // namespace heapseg::verification
