#include <fmt/format.h>

#include <algorithm>
#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <cmath>
#include <regex>

#include "system/files.hpp"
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

/// Escapes, and sets the x of a lone symbol's "_x" as a subscript.
std::string prose(std::string_view text) {
  static const std::regex subscript(R"(\b([A-Za-z])_([a-z])\b)");
  return std::regex_replace(escape_markup(text), subscript, "$1<sub>$2</sub>");
}

std::string shown(double value) { return std::isnan(value) ? "–" : fmt::format("{:.4g}", value); }

std::string badge(Verdict verdict) {
  return fmt::format(R"(<span class="verdict {0}">{0}</span>)", name_of(verdict));
}

/// A part of the paper, with a key that sorts figures first and then follows the text.
struct Section {
  std::string key, heading;
  bool operator<(const Section& other) const { return key < other.key; }
};

Section section_of(const std::string& place, Category kind) {
  if (place.starts_with("fig"))
    return {"1" + place, fmt::format("Figure {}", std::stoi(place.substr(3)))};
  if (place.starts_with("table")) return {"2" + place, "Table " + place.substr(5)};
  if (kind != Category::result) {
    return place == "sec3.3" ? Section{"6splitting", "Verification of the paper's method"}
                             : Section{"5march", "Verification of our solver"};
  }
  if (place.starts_with("app")) return {"4" + place, "Appendix " + place.substr(3, 1)};
  const std::string number = place.substr(place.starts_with("eq") ? 2 : 3, 1);
  return {"3sec" + number, (std::isdigit(number[0]) != 0 ? "Section " : "Appendix ") + number};
}

/// Our own studies are named apart from their place.
Section section_of(const ListedFigure& figure) {
  return section_of(figure.place,
                    figure.name == figure.place ? Category::result : Category::solver);
}

/// Those that miss the expectation are in bold.
std::string part_list(const ClaimResult& result) {
  std::string html;
  for (const auto& [name, measured] : result.parts) {
    const std::string part = prose(name) + ":&nbsp;" + shown(measured);
    html += html.empty() ? " " : "; ";
    html += result.claim.expected.holds(measured) ? part : "<b>" + part + "</b>";
  }
  return html.empty() ? html : html + ".";
}

std::string claim_row(const ClaimResult& result) {
  const Claim& claim = result.claim;
  std::string remarks;
  for (const std::string& remark : {result.message, claim.finding}) {
    if (!remark.empty()) remarks += "<p class=\"finding\">" + prose(remark) + "</p>";
  }
  return fmt::format(
      "<tr id=\"{0}\"><td>{1}<small>{2} · "
      "<code>{0}</code></small>{3}</td><td>{4}<small>{5}</small></td>"
      "<td>{6}{7}<small>{8}</small></td><td>{9}</td></tr>\n",
      escape_markup(claim.id), prose(claim.statement), prose(claim.where), remarks,
      prose(claim.expected.text), prose(claim.expected.reason), shown(result.measured),
      claim.printed ? " (as printed: " + shown(result.printed) + ")" : "",
      prose(claim.method) + part_list(result), badge(result.verdict));
}

std::string figure_block(const Figure& figure, const std::filesystem::path& folder) {
  std::string caption = prose(figure.caption);
  for (const std::string& note : figure.notes) caption += " <em>" + prose(note) + "</em>";
  if (!std::isnan(figure.discretisation_error)) {
    caption += fmt::format(
        " Discretisation error of the model's values: at most {:.2g} (for a field, in the mean "
        "over its pixels).",
        figure.discretisation_error);
  }
  return fmt::format(
      "<figure><img alt=\"{}\" style=\"width:{:.0f}px\" "
      "src=\"data:image/png;base64,{}\">\n<figcaption>{}</figcaption></figure>\n",
      figure.name, 52 * figure.width, base64(system::read_file(folder / (figure.name + ".png"))),
      caption);
}

std::string section_block(const Section& section, const std::vector<const ClaimResult*>& results,
                          const std::filesystem::path& folder) {
  std::string html = fmt::format("<h2 id=\"{}\">{}</h2>\n", section.key.substr(1), section.heading);
  for (const ListedFigure& listed : all_figures()) {
    const Figure* figure = try_drawn(listed.name);
    if (figure != nullptr && section_of(listed).key == section.key)
      html += figure_block(*figure, folder);
  }
  if (results.empty()) return html;
  html +=
      "<table class=\"claims\"><tr><th>Claim</th><th>Expected, and why</th><th>Measured, and "
      "how</th><th>Verdict</th></tr>\n";
  for (const ClaimResult* result : results) html += claim_row(*result);
  return html + "</table>\n";
}

std::string summary_block(const Report& report) {
  const long failed = report.count(Verdict::failed);
  std::string html =
      failed == 0 ? "<p class=\"outcome\">Every claim has its recorded verdict.</p>\n"
                  : fmt::format("<p class=\"outcome failed\">Failed claims: {}.</p>\n", failed);
  if (!report.baselines_enforced) html += "<p>The regression baselines were switched off.</p>\n";
  html +=
      "<table class=\"summary\"><tr><th>Verdict</th><th>The paper's claims</th><th>Solver "
      "checks</th><th>Regression baselines</th><th>Meaning</th></tr>\n";
  constexpr std::array meanings{
      "the result left its recorded verdict or value", "measured, and as expected",
      "the printed form fails, and the corrected one holds", "measured, and not as expected",
      "needs numbers that are not available"};
  for (const Verdict verdict : all_verdicts) {
    html += fmt::format(
        "<tr><td>{}</td><td>{}</td><td>{}</td><td>{}</td><td>{}</td></tr>\n", badge(verdict),
        report.count(verdict, Category::result), report.count(verdict, Category::solver),
        report.count(verdict, Category::baseline), meanings.at(static_cast<std::size_t>(verdict)));
  }
  return html + "</table>\n";
}

std::string verdict_list(const Report& report, Verdict verdict, std::string_view heading) {
  if (report.count(verdict) == 0) return "";
  std::string html = fmt::format("<h2>{}</h2>\n<ul>\n", heading);
  for (const ClaimResult& result : report.results) {
    if (result.verdict != verdict) continue;
    const Claim& claim = result.claim;
    const std::string numbers =
        verdict == Verdict::differs
            ? fmt::format("Expected {}, measured {}.", claim.expected.text, shown(result.measured))
            : "";
    html += fmt::format(
        "<li><a href=\"#{}\">{}</a>: {} <span class=\"finding\">{} {} {}</span></li>\n",
        escape_markup(claim.id), prose(claim.where), prose(claim.statement),
        prose(numbers) + part_list(result), prose(result.message), prose(claim.finding));
  }
  return html + "</ul>\n";
}

std::string choices_block() {
  std::string html =
      "<h2>Choices where the paper is silent</h2>\n<ul>\n"
      "<li>The paper's figures were not available as images or numbers. Ours are drawn from its "
      "captions and text.</li>\n"
      "<li>Words such as “nearly” and “qualitatively” are read as numbers. Each reading stands "
      "beside its claim.</li>\n"
      "<li>It gives no grid or time step. Our figures come from our own solver, refined to a "
      "stated error; its method "
      "is checked separately, with Δt = 2/n on n by n cells.</li>\n";
  for (const ListedFigure& listed : all_figures()) {
    const Figure* figure = try_drawn(listed.name);
    if (figure == nullptr || figure->notes.empty()) continue;
    html += fmt::format("<li><a href=\"#{0}\">{0}</a>: {1}</li>\n", listed.place,
                        prose(fmt::format("{}", fmt::join(figure->notes, " "))));
  }
  return html + "</ul>\n";
}

}  // namespace

std::string report_html(const Report& report, const std::filesystem::path& figure_folder) {
  std::map<Section, std::vector<const ClaimResult*>> sections;
  for (const ListedFigure& figure : all_figures()) sections.try_emplace(section_of(figure));
  for (const ClaimResult& result : report.results)
    sections[section_of(result.claim.place(), result.claim.category.value_or(Category::result))]
        .push_back(&result);

  std::string html = fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n<meta name=\"viewport\" "
      "content=\"width=device-width\">\n"
      "<title>heapseg: reproduction report</title>\n<style>\n{}</style></head><body>\n"
      "<h1>Size segregation in a bounded heap: a reproduction</h1>\n"
      "<p>Of Y. Fan, C. P. Schlick, P. B. Umbanhowar, J. M. Ottino and R. M. Lueptow, “Modelling "
      "size segregation of granular "
      "materials: the roles of segregation, advection and diffusion”, <i>J. Fluid Mech.</i> 741 "
      "(2014). Numbers of sections and "
      "equations are those of arXiv:1401.7387. Here c is the fraction of small grains, x runs from "
      "the inlet (0) to the wall (1), "
      "the deposit is c at the bottom of the flowing layer, and I<sub>d</sub> is its intensity of "
      "segregation, from 0 (mixed) to 1.</p>\n{}<nav>",
      resource("verification/report/report.css"), summary_block(report));
  for (const auto& [section, results] : sections)
    html += fmt::format("<a href=\"#{}\">{}</a> ", section.key.substr(1), section.heading);
  html += "</nav>\n" + verdict_list(report, Verdict::failed, "Failures") +
          verdict_list(report, Verdict::misprint, "Misprints, corrected") +
          verdict_list(report, Verdict::differs, "Where we differ") +
          verdict_list(report, Verdict::no_data, "What could not be checked") + choices_block();
  for (const auto& [section, results] : sections)
    html += section_block(section, results, figure_folder);
  html += "<h2>Software</h2>\n<table>\n";
  for (const auto& [name, version] : report.versions)
    html += fmt::format("<tr><th>{}</th><td>{}</td></tr>\n", name, escape_markup(version));
  return html + "</table>\n</body></html>\n";
}

}  // namespace heapseg::verification
