// Fills in report.md and report.html.
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <cmath>
#include <set>

#include "support/system/files.hpp"
#include "support/text/words.hpp"
#include "verification/report/answer.hpp"
#include "verification/report/markup.hpp"
#include "verification/report/page.hpp"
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

/// For a verdict or an outcome.
template <class Judgement>
std::string badge(Judgement judgement) {
  return fmt::format(R"(<span class="verdict {}">{}</span>)", name_of(judgement),
                     in_words(judgement));
}

std::string claim_link(const std::string& id) {
  return fmt::format("<a href=\"#{0}\">{0}</a>", escape_markup(id));
}

std::string table_block(const ReportTable& table, const std::string& name) {
  std::string html =
      table.caption.empty() ? "" : "<p class=\"caption\">" + linked_prose(table.caption) + "</p>";
  html += "<div class=\"scrolls\"><table class=\"" + name + "\">\n";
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

std::string finding_block(const Finding& finding) {
  std::string links;
  for (const ClaimResult* result : finding.claims) {
    links += fmt::format("<li>{} <a href=\"#{}\">{}</a></li>", badge(result->reported()),
                         result->claim.id, escape_markup(result->claim.statement));
  }
  return fmt::format(
      "<div class=\"finding\" id=\"finding-{}\">{} <b>{}.</b> {}<details><summary>Its "
      "claims</summary><ul>{}</ul></details></div>\n",
      finding.section, badge(finding.outcome), escape_markup(finding.title),
      linked_prose(finding.text), links);
}

std::string findings_list(const Report& report) {
  std::string html;
  for (const Finding& finding : report.findings()) {
    html += fmt::format("<li>{} <a href=\"#finding-{}\">{}</a></li>\n", badge(finding.outcome),
                        finding.section, escape_markup(finding.title));
  }
  return "<ul class=\"findings\">\n" + html + "</ul>";
}

std::string status_block(const Report& report) {
  std::vector<std::string> failed;
  for (const ClaimResult& result : report.results) {
    if (result.reported() == Verdict::failed) failed.push_back(claim_link(result.claim.id));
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
  if (!std::isnan(result.found.value))
    add("Measured",
        result.found.uncertainty ? result.number() : fmt::format("{:.4g}", result.found.value));
  add("As printed", claim.printed ? fmt::format("{:.4g}", result.printed) : "");
  add("Expected", linked_prose(claim.expected.text + ". " + claim.expected.reason));
  add("Counted", part_list(result.found.parts, claim.expected));
  add("Not counted", part_list(result.found.asides, claim.expected));
  add("Remark", linked_prose(result.remark()));
  add("Post hoc", linked_prose(result.post_hoc()));
  add("Basis", std::string(name_of(claim.basis.value_or(Basis::model))));
  add("Place", linked_prose(claim.where) + " · " + claim_link(claim.id));
  const Category category = claim.category.value_or(Category::result);
  const std::string note = result.message().empty() ? result.finding() : result.message();
  return fmt::format(
      "<details class=\"claim\" id=\"{}\" "
      "data-verdict=\"{}\"><summary>{}<div>{}{}{}{}</div></summary><dl>{}</dl></details>\n",
      escape_markup(claim.id), name_of(result.reported()), badge(result.reported()),
      linked_prose(claim.statement),
      category == Category::result
          ? ""
          : fmt::format(" <span class=\"tag\">{}</span>", name_of(category)),
      result.post_hoc().empty() ? "" : R"( <span class="tag">post hoc</span>)",
      note.empty() ? "" : "<span class=\"note\">" + linked_prose(note) + "</span>", rows);
}

std::string figure_block(const Figure& figure, const std::filesystem::path& folder) {
  std::vector<std::string> notes = figure.notes;
  if (!std::isnan(figure.discretisation_error))
    notes.push_back(fmt::format("Discretisation error: {:.2g}.", figure.discretisation_error));
  return fmt::format(
      "<figure id=\"figure-{0}\"><img alt=\"{0}\" style=\"width:{1:.0f}px\" "
      "src=\"data:image/png;base64,{2}\">\n<figcaption>{3}{4}{5}</figcaption></figure>\n",
      figure.name, 52 * figure.width, base64(system::read_file(folder / (figure.name + ".png"))),
      figure.name.starts_with("fig")
          ? fmt::format("<b>Figure {}.</b> ", std::stoi(figure.name.substr(3)))
          : "",
      linked_prose(figure.caption),
      notes.empty() ? ""
                    : "<details><summary>Notes</summary>" +
                          linked_prose(fmt::format("{}", fmt::join(notes, " "))) + "</details>");
}

/// The verdicts are counted in the heading, so that a folded list still shows them.
std::string claims_block(const Evidence& claims) {
  std::string html = "<details class=\"claims\"><summary>Claims:";
  for (const Verdict verdict : all_verdicts) {
    const auto count = std::ranges::count(claims, verdict, &ClaimResult::reported);
    if (count > 0) html += fmt::format(" {} {}", count, badge(verdict));
  }
  html += "</summary>\n";
  for (const ClaimResult* result : claims) html += claim_block(*result);
  return html + "</details>\n";
}

/// Each figure, table and finding appears once: in the story, or else with its case in the
/// appendix.
class Blocks {
 public:
  Blocks(const Report& report, std::filesystem::path figure_folder)
      : report_(report), folder_(std::move(figure_folder)) {}

  std::string operator()(std::string_view kind, const std::string& name) {
    const Results& results = report_.results;
    if (kind == "quote") return escape_markup(results.quote(name));
    if (!shown_.emplace(kind, name).second) return "";
    if (kind == "figure")
      return try_drawn(name) == nullptr ? "" : figure_block(drawn(name), folder_);
    if (kind == "table") return table_block(table_named(name, report_), name);
    if (kind == "finding") return finding_block(finding_named(name, report_));
    if (kind == "findings") return findings_list(report_);
    if (kind == "answer") return "<p class=\"answer\">" + escape_markup(answer(results)) + "</p>";
    if (kind == "status") return status_block(report_);
    if (kind == "cases") return cases();
    if (kind == "baselines")
      return claims_block(results.where(
          [](const ClaimResult& one) { return one.claim.category == Category::baseline; }));
    if (kind == "file") return std::string(resource(name));
    std::string html;
    if (kind == "software") {
      for (const auto& [program, version] : report_.versions)
        html += fmt::format("<dt>{}</dt><dd>{}</dd>\n", program, escape_markup(version));
    } else if (kind == "verdicts") {
      for (const Verdict verdict : all_verdicts)
        html += fmt::format("<option value=\"{}\">{} ({})</option>", name_of(verdict),
                            in_words(verdict), report_.count(verdict));
    } else {
      throw std::logic_error("there is no placeholder " + std::string(kind));
    }
    return html;
  }

 private:
  std::string cases() {
    std::string html;
    for (const VerificationCase& one : all_cases()) {
      html += fmt::format("<section id=\"{}\"><h3>{}</h3>\n", one.name, escape_markup(one.title));
      for (const std::string& paragraph : one.introduction)
        html += "<p class=\"prose\">" + linked_prose(paragraph) + "</p>\n";
      if (one.question) html += (*this)("finding", one.name);
      for (const ListedFigure& figure : one.figures) html += (*this)("figure", figure.name);
      for (const ListedTable& table : one.tables) html += (*this)("table", table.name);
      html += claims_block(report_.results.where([&](const ClaimResult& result) {
        return std::ranges::count(one.claims, result.claim.id, &Claim::id) > 0;
      }));
      html += "</section>\n";
    }
    return html;
  }

  const Report& report_;
  std::filesystem::path folder_;
  std::set<std::pair<std::string, std::string>> shown_;
};

}  // namespace

std::string report_html(const Report& report, const std::filesystem::path& figure_folder) {
  // Placeholders stay as they are through the conversion, so that no computed text is read as
  // Markdown.
  const auto converted = [](std::string_view markdown) {
    return html_of_markdown(filled_in(markdown, [](std::string_view kind, const std::string& name) {
      return fmt::format("{}{{{{{} {}}}}}{}", kind == "quote" ? "" : "<div>", kind, name,
                         kind == "quote" ? "" : "</div>");
    }));
  };
  Blocks blocks(report, figure_folder);
  return filled_in(resource("verification/report/report.html"), [&](std::string_view kind,
                                                                    const std::string& name) {
    return kind == "markdown" ? filled_in(converted(resource(name)), std::ref(blocks))
                              : blocks(kind, name);
  });
}

}  // namespace heapseg::verification
