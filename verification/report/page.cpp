#include "verification/report/page.hpp"

#include <fmt/ranges.h>

#include "reference_data/read/stored_runs.hpp"
#include "verification/report/answer.hpp"
#include "verification_resources.hpp"

namespace heapseg::verification {
namespace {

std::string section_of(const std::string& place) {
  const std::size_t mark = place.find('#');
  const std::string_view page = resource(place.substr(0, mark));
  const std::string heading = "# " + place.substr(mark + 1) + "\n";
  if (page.find(heading) == std::string::npos)
    throw std::logic_error("there is no section " + place);
  const std::size_t start = page.find(heading) + heading.size();
  std::string text(page.substr(start, page.find("\n#", start) - start));
  for (std::size_t middle = 0; (middle = text.find("](")) != std::string::npos;) {
    text.erase(middle, text.find(')', middle) + 1 - middle);
    text.erase(text.rfind('[', middle), 1);
  }
  return text;
}

ReportTable answer_table(const Results& results) {
  ReportTable table{"", {{"Question", "Answer", "Evidence"}}};
  for (const Answer& row : answers(results))
    table.rows.push_back({row.question, row.answer, row.evidence});
  return table;
}

ReportTable misprint_table(const Results& results) {
  ReportTable table{"", {{"Claim", "As printed", "What holds"}}};
  for (const ClaimResult& result : results) {
    if (result.verdict == Verdict::misprint)
      table.rows.push_back({result.claim.id, result.claim.finding, result.claim.statement});
  }
  return table;
}

ReportTable difference_table(const Report& report) {
  Evidence deciding;
  for (const Finding& finding : report.findings())
    std::ranges::copy(finding.claims, std::back_inserter(deciding));
  Evidence differing = report.results.where([&](const ClaimResult& result) {
    return result.verdict == Verdict::differs && (result.claim.category == Category::result ||
                                                  result.claim.category == Category::arithmetic ||
                                                  std::ranges::count(deciding, &result) > 0);
  });
  std::ranges::stable_sort(differing, {}, [](const ClaimResult* one) { return one->claim.weight; });
  ReportTable table{
      "The statements are in our words, and the weightiest come first. Those marked † go beyond "
      "the heaps for which the paper makes them.",
      {{"Claim", "Statement", "Measured"}}};
  for (const ClaimResult* one : differing) {
    table.rows.push_back(
        {one->claim.id,
         one->claim.statement + (one->claim.category == Category::beyond ? " †" : ""),
         one->number() + "; expected " + one->claim.expected.text});
  }
  return table;
}

ReportTable post_hoc_table(const Results& results) {
  std::vector<std::pair<std::string, std::vector<std::string>>> choices;
  const auto add = [&](const std::string& choice, const std::string& id) {
    if (choice.empty()) return;
    const auto known =
        std::ranges::find_if(choices, [&](const auto& one) { return one.first == choice; });
    (known == choices.end() ? choices.emplace_back(choice, 0) : *known).second.push_back(id);
  };
  for (const ClaimResult& result : results) {
    add(result.claim.post_hoc, result.claim.id);
    add(result.claim.expected.how_it_moved(), result.claim.id);
  }
  for (const VerificationCase& one : all_cases()) {
    for (const std::string& choice : one.post_hoc) add(choice, "the simulations");
  }
  std::ranges::stable_sort(choices, std::greater(),
                           [](const auto& one) { return one.second.size(); });
  ReportTable table{"", {{"For", "The choice"}}};
  for (const auto& [choice, ids] : choices)
    table.rows.push_back(
        {ids.size() > 1 ? fmt::format("{} claims", ids.size()) : ids.front(), choice});
  return table;
}

ReportTable stored_heaps() {
  ReportTable table{
      "`heapseg dem table` prints their measurements.",
      {{"heap", "diameters", "Q (cm³/s)", "steps per contact", "frozen depth", "duration"}}};
  for (const std::string& name : reference::all_heaps()) {
    if (name.starts_with("row") && name.find('_') != std::string::npos) continue;  // a repeat
    const particles::Summary& heap = reference::stored_summary(name);
    const particles::HeapSettings settings = particles::settings_of_run(heap.run);
    table.rows.push_back({name, fmt::format("{}", fmt::join(settings.diameters(), ", ")),
                          fmt::format("{:.3g}", settings.feed_rate / 1000),
                          fmt::format("{:.0f}", settings.contact_time / settings.time_step()),
                          fmt::format("{:.0f}", settings.frozen_depth),
                          fmt::format("{:.3g}", heap.duration)});
  }
  return table;
}

}  // namespace

std::string filled_in(std::string_view page, const Placeholder& fill) {
  std::string text;
  for (std::size_t open = 0; (open = page.find("{{")) != std::string::npos;) {
    const std::string_view inside = page.substr(open + 2, page.find("}}", open) - open - 2);
    const std::string_view kind = inside.substr(0, inside.find(' '));
    const std::string name(inside.substr(std::min(kind.size() + 1, inside.size())));
    text.append(page.substr(0, open))
        .append(kind == "include" ? filled_in(section_of(name), fill) : fill(kind, name));
    page.remove_prefix(open + inside.size() + 4);
  }
  return text.append(page);
}

ReportTable table_named(const std::string& name, const Report& report) {
  if (name == "answers") return answer_table(report.results);
  if (name == "counts") return report.counts();
  if (name == "misprints") return misprint_table(report.results);
  if (name == "differences") return difference_table(report);
  if (name == "post_hoc") return post_hoc_table(report.results);
  if (name == "stored_heaps") return stored_heaps();
  for (const VerificationCase& one : all_cases()) {
    const auto listed = std::ranges::find(one.tables, name, &ListedTable::name);
    if (listed != one.tables.end()) return listed->compute();
  }
  throw std::logic_error("there is no table " + name);
}

Finding finding_named(const std::string& name, const Report& report) {
  for (const VerificationCase* one : report.cases) {
    if (one->name == name && one->question) return {*one->question, name, report.results};
  }
  throw std::logic_error("there is no finding " + name);
}

}  // namespace heapseg::verification
