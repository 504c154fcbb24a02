// Fills in report.html.
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <cmath>

#include "figures/common/heap_figures.hpp"
#include "reference_data/read/settings.hpp"
#include "support/system/files.hpp"
#include "support/text/words.hpp"
#include "verification/report/answer.hpp"
#include "verification/report/findings.hpp"
#include "verification/report/markup.hpp"
#include "verification/report/report.hpp"
#include "verification_resources.hpp"

namespace heapseg::verification {
namespace {

std::string base64(const std::string& bytes) {
  namespace iterators = boost::archive::iterators;
  using Encoder =
      iterators::base64_from_binary<iterators::transform_width<std::string::const_iterator, 6, 8>>;
  return std::string(Encoder(bytes.begin()), Encoder(bytes.end()))
      .append((3 - bytes.size() % 3) % 3, '=');
}

/// The figure that follows the answer, in place of standing in its own section.
constexpr std::string_view opening_figure = "table1";

std::string badge(Verdict verdict, Undecided reason) {
  return fmt::format(R"(<span class="verdict {}">{}</span>)", name_of(verdict),
                     in_words(verdict, reason));
}

/// The rows of the two tables in the manual's glossary.
std::string glossary_block() {
  std::string html;
  for (const std::string_view line : split_list(resource("docs/glossary.md"), '\n')) {
    const Words cells = split_list(line, '|');
    if (cells.size() != 4 || is_among(cells[2], {"Meaning", "---"})) continue;
    html += fmt::format("<dt>{}</dt><dd>{}</dd>\n", linked_prose(cells[1]), linked_prose(cells[2]));
  }
  return html;
}

constexpr const char* hindsight_tag = R"( <span class="tag">hindsight</span>)";

std::string claim_link(const std::string& id) {
  return fmt::format("<a href=\"#{0}\">{0}</a>", escape_markup(id));
}

std::string table_block(const ReportTable& table) {
  std::string html = fmt::format("<p class=\"caption\">{}</p><div class=\"scrolls\"><table>\n",
                                 linked_prose(table.caption));
  for (const std::vector<std::string>& row : table.rows) {
    html += "<tr>";
    for (std::size_t i = 0; i < row.size(); ++i) {
      html += fmt::format("<{0}>{1}</{0}>", &row == table.rows.data() || i == 0 ? "th" : "td",
                          linked_prose(row[i]));
    }
    html += "</tr>\n";
  }
  return html + "</table></div>\n";
}

std::string findings_block(const Report& report) {
  std::string html;
  for (const Finding& finding : main_findings(report.results)) {
    std::vector<std::string> links;
    for (const std::string& id : finding.claims) {
      const ClaimResult& result = result_of(id, report.results);
      links.push_back(fmt::format("<li>{} <a href=\"#{}\">{}</a></li>",
                                  badge(result.verdict, result.undecided), id,
                                  escape_markup(result.claim.statement)));
    }
    html += fmt::format(
        "<li>{}<div><a class=\"title\" href=\"#{}\">{}</a>{} <span class=\"number\">{}</span>"
        "<details><summary>Its claims</summary><ul>{}</ul></details></div></li>\n",
        badge(finding.verdict, finding.undecided), finding.section, escape_markup(finding.title),
        finding.in_hindsight ? hindsight_tag : "", linked_prose(finding.text),
        fmt::join(links, ""));
  }
  return html;
}

std::string status_block(const Report& report) {
  std::vector<std::string> failed;
  for (const ClaimResult& result : report.results) {
    if (result.verdict == Verdict::failed) failed.push_back(claim_link(result.claim.id));
  }
  return fmt::format(
      "<p class=\"status {}\">CI status: {}{}</p>", failed.empty() ? "" : "broken",
      failed.empty() ? "passed. This means only that no verdict or number has changed since it was "
                       "recorded. A claim that differs is a finding, and does not fail CI."
                     : fmt::format("failed, in {}.", fmt::join(failed, ", ")),
      report.baselines_enforced ? "" : " The regression baselines were switched off.");
}

/// Those that lie outside the limits are in bold.
std::string part_list(const std::vector<Part>& parts, const Expected& expected) {
  std::vector<std::string> items;
  for (const auto& [name, measured, uncertainty] : parts) {
    const std::string part =
        fmt::format("{}:&nbsp;{}", escape_markup(name), with_uncertainty(measured, uncertainty));
    items.push_back(expected.holds(measured) ? part : "<b>" + part + "</b>");
  }
  return fmt::format("{}", fmt::join(items, "; "));
}

std::string claim_block(const ClaimResult& result) {
  const Claim& claim = result.claim;
  std::string rows;
  const auto add = [&](const char* name, const std::string& html) {
    if (!html.empty()) rows += fmt::format("<dt>{}</dt><dd>{}</dd>", name, html);
  };
  add("Quantity", linked_prose(claim.method));
  if (!std::isnan(result.measured))
    add("Measured", result.uncertainty ? with_uncertainty(result.measured, result.uncertainty)
                                       : fmt::format("{:.4g}", result.measured));
  add("As printed", claim.printed ? fmt::format("{:.4g}", result.printed) : "");
  add("Expected", linked_prose(claim.expected.text + ". " + claim.expected.reason));
  add("Counted", part_list(result.parts, claim.expected));
  add("Not counted", part_list(result.asides, claim.expected));
  add("Remark", linked_prose(result.remark));
  add("Hindsight", linked_prose(claim.hindsight));
  add("Place", linked_prose(claim.where) + " · " + claim_link(claim.id));
  const Category category = claim.category.value_or(Category::result);
  const std::string note = result.message.empty() ? claim.finding : result.message;
  return fmt::format(
      "<details class=\"claim\" id=\"{}\" "
      "data-verdict=\"{}\"><summary>{}<div>{}{}{}{}</div></summary><dl>{}</dl></details>\n",
      escape_markup(claim.id), name_of(result.verdict), badge(result.verdict, result.undecided),
      linked_prose(claim.statement),
      category == Category::result
          ? ""
          : fmt::format(" <span class=\"tag\">{}</span>", name_of(category)),
      claim.hindsight.empty() ? "" : hindsight_tag,
      note.empty() ? "" : "<span class=\"note\">" + linked_prose(note) + "</span>", rows);
}

std::string figure_block(const Figure& figure, const std::filesystem::path& folder) {
  std::string notes = fmt::format("{}", fmt::join(figure.notes, " "));
  if (!std::isnan(figure.discretisation_error)) {
    notes += fmt::format(
        " The discretisation error of the model's values is at most {:.2g} (for a field, in the "
        "mean over its pixels).",
        figure.discretisation_error);
  }
  return fmt::format(
      "<figure><img alt=\"{}\" style=\"width:{:.0f}px\" src=\"data:image/png;base64,{}\">\n"
      "<figcaption>{} <em>{}</em></figcaption></figure>\n",
      figure.name, 52 * figure.width, base64(system::read_file(folder / (figure.name + ".png"))),
      linked_prose(figure.caption), linked_prose(notes));
}

/// The verdicts are counted in the heading, so that a folded list still shows them.
std::string claims_block(const Report& report, const std::function<bool(const Claim&)>& belongs) {
  Report part;
  std::ranges::copy_if(report.results, std::back_inserter(part.results), belongs,
                       &ClaimResult::claim);
  std::vector<std::string> counts;
  for (const Verdict verdict : all_verdicts) {
    if (part.count(verdict) > 0)
      counts.push_back(fmt::format("{} {}", part.count(verdict), badge(verdict, Undecided::no)));
  }
  std::string html = fmt::format("<details class=\"claims\"><summary>Claims: {}</summary>\n",
                                 fmt::join(counts, " "));
  for (const ClaimResult& result : part.results) html += claim_block(result);
  return html + "</details>\n";
}

std::string case_block(const VerificationCase& one, const Report& report,
                       const std::filesystem::path& folder) {
  std::string html =
      fmt::format("<section id=\"{}\"><h3>{}</h3>\n", one.name, escape_markup(one.title));
  for (const std::string& paragraph : one.introduction)
    html += "<p class=\"prose\">" + linked_prose(paragraph) + "</p>\n";
  for (const ListedFigure& listed : one.figures) {
    if (listed.name == opening_figure) continue;
    if (const Figure* figure = try_drawn(listed.name)) html += figure_block(*figure, folder);
  }
  for (const auto& table : one.tables) html += table_block(table());
  return html +
         claims_block(report,
                      [&](const Claim& claim) {
                        return std::ranges::count(one.claims, claim.id, &Claim::id) > 0;
                      }) +
         "</section>\n";
}

std::string shortcuts_block() {
  const particles::Summary& heap = reference::stored_row(figures::high_feed_row);
  const particles::HeapSettings settings = particles::settings_of_run(heap.run);
  std::vector<std::string> departures = settings.departures();
  departures.push_back(
      fmt::format("The feed's opening is {} mm wide. The heap is measured for {:.2g} s, while its "
                  "layer takes {:.2g} s to renew itself.",
                  settings.feed_width, heap.duration, settings.turnover_time()));
  std::string html;
  for (const std::string& departure : departures)
    html += "<li>" + linked_prose(departure) + "</li>\n";
  return html;
}

}  // namespace

std::string report_html(const Report& report, const std::filesystem::path& figure_folder) {
  const Figure* picture = try_drawn(opening_figure);
  std::map<std::string, std::string> parts{
      {"answer", escape_markup(answer(report.results))},
      {"picture", picture != nullptr ? figure_block(*picture, figure_folder) : ""},
      {"style", std::string(resource("verification/report/report.css"))},
      {"script", std::string(resource("verification/report/report.js"))},
      {"findings", findings_block(report)},
      {"glossary", glossary_block()},
      {"status", status_block(report)},
      {"counts", table_block(report.counts())},
      {"shortcuts", shortcuts_block()},
      {"baselines", claims_block(report, [](const Claim& claim) {
         return claim.category == Category::baseline;
       })}};
  for (const VerificationCase& one : all_cases()) {
    const std::string part(
        name_of(one.category == Category::arithmetic ? Category::result : one.category));
    parts[part + " cases"] += case_block(one, report, figure_folder);
    parts[part + " contents"] +=
        fmt::format("<a href=\"#{}\">{}</a>\n", one.name, escape_markup(one.title));
  }
  for (const Verdict verdict : all_verdicts) {
    parts["verdicts"] += fmt::format("<option value=\"{}\">{} ({})</option>", name_of(verdict),
                                     in_words(verdict, Undecided::no), report.count(verdict));
  }
  for (const auto& [name, version] : report.versions) {
    parts["software"] += fmt::format("<dt>{}</dt><dd>{}</dd>\n", name, escape_markup(version));
  }
  std::string html(resource("verification/report/report.html"));
  for (const auto& [name, part] : parts)
    html.replace(html.find("{{" + name + "}}"), name.size() + 4, part);
  return html;
}

}  // namespace heapseg::verification
