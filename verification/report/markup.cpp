#include "verification/report/markup.hpp"

#include <md4c-html.h>
#include <algorithm>

#include <cctype>
#include <map>

#include "support/text/words.hpp"
#include "verification/cases/case.hpp"
#include "verification/report/mathml.hpp"

namespace heapseg::verification {
namespace {

bool continues_word(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_';
}

/// By each phrase that becomes a link, the id of its target.
std::map<std::string, std::string, std::less<>> link_targets() {
  std::map<std::string, std::string, std::less<>> targets{{"Table 1", "table1"}};
  for (int number = 1; number <= 12; ++number) {
    for (const char* word : {"figure", "Figure"})
      targets[fmt::format("{} {}", word, number)] = fmt::format("figure-fig{:02}", number);
  }
  for (const char* term :
       {"turnover", "buried deposit", "flux depth", "cut-off depth", "narrow feed", "full feed"})
    targets[term] = "glossary";
  for (const VerificationCase& one : all_cases()) {
    for (const Claim& claim : one.claims) {
      targets[claim.id] = claim.id;
      for (const std::string_view place : split_list(claim.where)) {
        if (place.starts_with("§") || place.starts_with('(') || place.starts_with("Appendix"))
          targets.emplace(place, one.name);
      }
    }
  }
  return targets;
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
  static const auto targets = link_targets();
  constexpr std::size_t longest_phrase = 60;
  std::string html;
  for (std::size_t i = 0; i < text.size();) {
    const bool starts_word = i == 0 || !continues_word(text[i - 1]);
    const auto ends_word = [&](std::size_t length) {
      return i + length == text.size() || !continues_word(text[i + length]);
    };
    std::size_t length = starts_word ? std::min(longest_phrase, text.size() - i) : 0;
    while (length > 0 && !(ends_word(length) && targets.contains(text.substr(i, length)))) --length;
    if (length > 0) {
      html += fmt::format(R"(<a href="#{}">{}</a>)", targets.find(text.substr(i, length))->second,
                          text.substr(i, length));
    } else if (starts_word && i + 3 <= text.size() && text[i + 1] == '_' && ends_word(length = 3)) {
      html += fmt::format("{}<sub>{}</sub>", text[i], text[i + 2]);
    } else {
      html += escape_markup(text.substr(i, length = 1));
    }
    i += length;
  }
  return html;
}

std::string html_of_markdown(std::string_view markdown) {
  std::string html;
  const auto append = [](const MD_CHAR* text, MD_SIZE size, void* to) {
    static_cast<std::string*>(to)->append(text, size);
  };
  if (md_html(markdown.data(), markdown.size(), append, &html,
              MD_FLAG_TABLES | MD_FLAG_LATEXMATHSPANS, 0) != 0)
    throw std::logic_error("md4c failed");
  // md4c leaves each formula in an element of its own, as escaped LaTeX.
  constexpr std::string_view end_tag = "</x-equation>";
  for (std::size_t start = 0; (start = html.find("<x-equation", start)) != std::string::npos;) {
    const std::size_t first = html.find('>', start) + 1;
    const std::size_t end = html.find(end_tag, first);
    std::string latex = html.substr(first, end - first);
    replace_all(latex, "&lt;", "<");
    replace_all(latex, "&gt;", ">");
    html.replace(start, end + end_tag.size() - start, mathml(latex, html[first - 2] == '"'));
  }
  return html;
}

}  // namespace heapseg::verification
