#include "verification/report/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "verification/report/answer.hpp"
#include "verification/report/junit.hpp"

namespace heapseg::verification {

long Report::count(Verdict verdict) const {
  return std::ranges::count(results, verdict, &ClaimResult::reported);
}

long Report::count(Verdict verdict, Category category) const {
  return std::ranges::count_if(results, [&](const ClaimResult& result) {
    return result.reported() == verdict && result.claim.category == category;
  });
}

std::vector<Finding> Report::findings() const {
  std::vector<Finding> all;
  for (const VerificationCase* one : cases) {
    if (one->question) all.emplace_back(*one->question, one->name, results);
  }
  return all;
}

std::vector<ListedFigure> Report::figures() const {
  std::vector<ListedFigure> all;
  for (const VerificationCase* one : cases)
    std::ranges::copy(one->figures, std::back_inserter(all));
  return all;
}

bool Report::lacks_required(const ClaimResult& result) const {
  return result.reported() != Verdict::reproduced && matches_any(result.claim.id, required);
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
  const auto row_of = [](const ClaimResult& result) {
    return result.passed_post_hoc() ? "reproduced post hoc" : result.in_words();
  };
  for (const std::string name :
       {"reproduced", "reproduced post hoc", "misprint", "differs", "undecided: too close to call",
        "undecided: our data are too noisy", "undecided: our run is not steady",
        "undecided: no experiment", "failed"}) {
    std::vector<std::string>& row = table.rows.emplace_back(1, name);
    for (const Category category : all_categories) {
      row.push_back(std::to_string(results
                                       .where([&](const ClaimResult& result) {
                                         return result.claim.category == category &&
                                                row_of(result) == name;
                                       })
                                       .size()));
    }
  }
  return table;
}

nlohmann::ordered_json report_json(const Report& report) {
  nlohmann::ordered_json json{
      {"format_version", report_format},
      {"passed", report.passed()},
      {"baselines_enforced", report.baselines_enforced},
      {"answer", report.is_whole() ? nlohmann::ordered_json(answer(report.results)) : nullptr},
      {"answers", nlohmann::ordered_json::array()},
      {"findings", nlohmann::ordered_json::array()},
      {"figures", nlohmann::ordered_json::array()},
      {"reproduced_in_hindsight",
       std::ranges::count_if(report.results, &ClaimResult::passed_post_hoc)}};
  for (const Answer& row : report.is_whole() ? answers(report.results) : std::vector<Answer>()) {
    json["answers"].push_back({{"question", row.question},
                               {"answer", row.answer},
                               {"evidence", row.evidence},
                               {"claims", ids_of(row.claims)}});
  }
  for (const Finding& finding : report.findings()) {
    json["findings"].push_back({{"title", finding.title},
                                {"outcome", name_of(finding.outcome)},
                                {"verdict", name_of(finding.worst().reported())},
                                {"text", finding.text},
                                {"undecided", name_of(finding.worst().found.undecided)},
                                {"decided_by", ids_of(finding.claims)},
                                {"claims", ids_of(finding.claims)},
                                {"section", finding.section}});
  }
  for (const Verdict verdict : all_verdicts) {
    json["summary"][name_of(verdict)] = report.count(verdict);
    for (const Category category : all_categories) {
      json["counts"][name_of(category)][name_of(verdict)] = report.count(verdict, category);
    }
  }
  for (const auto& [name, version] : report.versions) json["versions"][name] = version;
  for (const ListedFigure& listed : report.figures()) {
    if (const Figure* figure = try_drawn(listed.name)) {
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
         {"verdict", name_of(result.reported())},
         {"paper_verdict", name_of(result.verdict)},
         {"regression", result.regression},
         {"expected", claim.expected.text},
         {"limits",
          {{"low", claim.expected.low}, {"high", claim.expected.high}}},  // ±∞ is written as null
         {"measured", result.found.value},
         {"uncertainty", result.found.uncertainty.value_or(unknown)},
         {"undecided",
          result.reported() == Verdict::no_data ? name_of(result.found.undecided) : ""},
         {"too_noisy", result.is_too_noisy()},
         {"weight", name_of(claim.weight)},
         {"kind", is_in_paper ? "paper" : name_of(category)},
         {"category", name_of(category)},
         {"basis", name_of(claim.basis.value_or(Basis::model))},
         {"topic", claim.topic.empty() ? nullptr : nlohmann::ordered_json(claim.topic)},
         {"statement", claim.statement},
         {"method", claim.method},
         {"tolerance_reason", claim.expected.reason},
         {"as_printed", result.printed},
         {"finding", result.finding()},
         {"message", result.message()},
         {"hindsight", result.post_hoc()},
         {"remark", result.remark()},
         {"parts", list(result.found.parts)},
         {"asides", list(result.found.asides)}});
  }
  return json;
}

std::string report_junit(const Report& report) {
  using enum TestOutcome::Result;
  std::vector<TestOutcome> tests;
  for (const ClaimResult& result : report.results) {
    const Claim& claim = result.claim;
    const bool is_failure = result.reported() == Verdict::failed || report.lacks_required(result);
    const bool has_message =
        result.reported() == Verdict::failed || result.reported() == Verdict::no_data;
    tests.push_back({claim.place(), claim.id,
                     is_failure    ? failure
                     : has_message ? skipped
                                   : passed,
                     has_message
                         ? result.message()
                         : fmt::format("{}: expected {}, measured {:.10g}", name_of(result.verdict),
                                       claim.expected.text, result.found.value)});
  }
  return junit_xml(tests);
}

}  // namespace heapseg::verification
