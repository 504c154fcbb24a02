#include "verification/report/markup.hpp"

#include <algorithm>
#include <regex>

#include "verification/cases/case.hpp"

namespace heapseg::verification {
namespace {

std::string target_of(const std::string& reference) {
  if (reference.find("igure") == 1) return fmt::format("#fig{:02}", std::stoi(reference.substr(7)));
  if (reference == "Table 1") return "#table1";
  if (std::ranges::count(all_claims(), reference, &Claim::id) > 0) return "#" + reference;
  for (const VerificationCase& one : all_cases()) {
    if (std::ranges::any_of(one.claims, [&](const Claim& claim) {
          return claim.where.find(reference) != std::string::npos;
        })) {
      return "#" + one.name;
    }
  }
  return "#paper";
}

}  // namespace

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

std::string linked_prose(std::string_view text) {
  static const std::regex notable(
      R"(\b([A-Za-z])_([a-z])\b|(?:(?:fig|sec|eq|app|table)[\dBC][\d.]*|(?:compact|flows|sizes)(?!\.(?:hpp|md)))\.[a-z]\w*|[Ff]igures? \d+|Table 1|§\d(?:\.\d)?|Appendix [ABC]|\((?:[235]\.\d\d?|[BC]\d)\))"
      R"(|\b(march|splitting|turnover|buried deposit|(?:flux|cut-off) depth|(?:narrow|full) feed|wall band|wider model)\b)");
  const std::string escaped = escape_markup(text);
  std::string html;
  auto rest = escaped.begin();
  for (std::sregex_iterator match(escaped.begin(), escaped.end(), notable), end; match != end;
       ++match) {
    html.append(rest, (*match)[0].first);
    html += (*match)[1].matched
                ? fmt::format("{}<sub>{}</sub>", match->str(1), match->str(2))
                : fmt::format("<a href=\"{}\">{}</a>",
                              (*match)[3].matched ? "#glossary" : target_of(match->str()),
                              match->str());
    rest = (*match)[0].second;
  }
  return html.append(rest, escaped.end());
}

}  // namespace heapseg::verification
