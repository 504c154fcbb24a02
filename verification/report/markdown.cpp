// Fills in findings.md, and writes the generated parts of the manual.
#include <fmt/ranges.h>

#include "support/text/words.hpp"
#include "verification/report/answer.hpp"
#include "verification/report/page.hpp"
#include "verification_resources.hpp"

namespace heapseg::verification {
namespace {

std::string markdown_table(ReportTable table) {
  table.rows.emplace(table.rows.begin() + 1, table.rows.front().size(), "---");
  std::string text = table.caption.empty() ? "" : table.caption + "\n\n";
  for (std::vector<std::string>& row : table.rows) {
    for (std::string& cell : row) replace_all(cell, "|", "\\|");
    text += fmt::format("| {} |\n", fmt::join(row, " | "));
  }
  text.pop_back();
  return text;
}

std::string markdown_findings(const Report& report, std::string_view topic) {
  std::vector<std::string> items;
  for (const VerificationCase* one : report.cases) {
    if (!one->question || !(topic.empty() || one->topic == topic)) continue;
    const Finding finding = finding_named(one->name, report);
    items.push_back(
        fmt::format("- **{}: {}.** {}", finding.title, in_words(finding.outcome), finding.text));
  }
  return fmt::format("{}", fmt::join(items, "\n"));
}

/// Its findings, and the first figure and the tables of the case that asks its main question.
std::string topic_page(const Report& report, std::string_view topic) {
  const VerificationCase& main = **std::ranges::find_if(
      report.cases,
      [&](const VerificationCase* one) { return one->topic == topic && one->question; });
  std::string page =
      fmt::format("{{{{findings {}}}}}\n\n{{{{figure {}}}}}\n", topic, main.figures.front().name);
  for (const ListedTable& table : main.tables) page += "\n{{table " + table.name + "}}\n";
  return page;
}

}  // namespace

std::map<std::string, std::string> report_markdown(const Report& report) {
  std::map<std::string, std::string> pages;
  for (const std::string_view topic : topics) {
    if (std::ranges::count(report.cases, topic, &VerificationCase::topic) > 0)
      pages[std::string(topic) + ".md"] = topic_page(report, topic);
  }
  if (report.is_whole()) {
    pages["findings.md"] = resource("verification/report/findings.md");
    pages["summary.md"] = "{{answer}}\n\n{{table answers}}\n\n{{figure comparisons}}\n";
    pages["stored-heaps.md"] = "{{table stored_heaps}}\n";
  }
  for (auto& [file, page] : pages) {
    page = filled_in(page, [&](std::string_view kind, const std::string& name) -> std::string {
      if (kind == "answer") return answer(report.results);
      if (kind == "findings") return markdown_findings(report, name);
      if (kind == "table") return markdown_table(table_named(name, report));
      if (kind == "quote") return report.results.quote(name);
      if (kind != "figure") throw std::logic_error("there is no placeholder " + std::string(kind));
      const Figure* figure = try_drawn(name);
      return figure == nullptr
                 ? ""
                 : fmt::format("![{0}](figures/{0}.png)\n\n*{1}*", name, figure->caption);
    });
  }
  return pages;
}

}  // namespace heapseg::verification
