#include "verification/report/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

namespace heapseg::verification {

long Report::count(Verdict verdict) const {
  return std::ranges::count(results, verdict, &ClaimResult::verdict);
}

long Report::count(Verdict verdict, Category kind) const {
  return std::ranges::count_if(results, [&](const ClaimResult& result) {
    return result.verdict == verdict && result.claim.category == kind;
  });
}

nlohmann::ordered_json report_json(const Report& report) {
  nlohmann::ordered_json json{{"format_version", report_format},
                              {"passed", report.count(Verdict::failed) == 0},
                              {"baselines_enforced", report.baselines_enforced}};
  for (const Verdict verdict : all_verdicts)
    json["summary"][std::string(name_of(verdict))] = report.count(verdict);
  for (const auto& [name, version] : report.versions) json["versions"][name] = version;
  for (const ListedFigure& listed : all_figures()) {
    if (const Figure* figure = try_drawn(listed.name)) {
      json["figures"].push_back({{"name", figure->name},
                                 {"caption", figure->caption},
                                 {"notes", figure->notes},
                                 {"discretisation_error", figure->discretisation_error}});
    }
  }
  for (const ClaimResult& result : report.results) {
    const Claim& claim = result.claim;
    auto parts = nlohmann::ordered_json::array();
    for (const auto& [name, measured] : result.parts) {
      parts.push_back(
          {{"name", name}, {"measured", measured}, {"holds", claim.expected.holds(measured)}});
    }
    json["claims"].push_back({{"id", claim.id},
                              {"where", claim.where},
                              {"verdict", name_of(result.verdict)},
                              {"expected", claim.expected.text},
                              {"measured", result.measured},
                              {"kind", name_of(result.claim.category.value_or(Category::result))},
                              {"statement", claim.statement},
                              {"method", claim.method},
                              {"tolerance_reason", claim.expected.reason},
                              {"as_printed", result.printed},
                              {"finding", claim.finding},
                              {"message", result.message},
                              {"parts", parts}});
  }
  return json;
}

std::string report_junit(const Report& report) {
  std::string xml = fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
      "<testsuite name=\"heapseg\" tests=\"{}\" failures=\"{}\" errors=\"0\" skipped=\"{}\">\n",
      report.results.size(), report.count(Verdict::failed), report.count(Verdict::no_data));
  for (const ClaimResult& result : report.results) {
    const Claim& claim = result.claim;
    xml += fmt::format(R"(  <testcase classname="{}" name="{}">)",
                       escape_markup(result.claim.place()), escape_markup(claim.id));
    if (result.verdict == Verdict::failed || result.verdict == Verdict::no_data) {
      xml += fmt::format(R"(<{} message="{}"/>)",
                         result.verdict == Verdict::failed ? "failure" : "skipped",
                         escape_markup(result.message));
    } else {
      xml +=
          fmt::format("<system-out>{}: expected {}, measured {:.10g}</system-out>",
                      name_of(result.verdict), escape_markup(claim.expected.text), result.measured);
    }
    xml += "</testcase>\n";
  }
  return xml + "</testsuite>\n</testsuites>\n";
}

std::string escape_markup(std::string_view text) {
  std::string escaped;
  for (const char character : text) {
    if (std::string_view("&<>\"'").find(character) == std::string_view::npos) {
      escaped += character;
    } else {
      escaped += fmt::format("&#{};", static_cast<int>(character));
    }
  }
  return escaped;
}

}  // namespace heapseg::verification
