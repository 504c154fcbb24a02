#include "support/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <numeric>

#include "heapseg/errors.hpp"

namespace heapseg {
namespace {

constexpr std::size_t longest_citation = 60;

/// Levenshtein's distance.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == to[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  const auto blank = [](char letter) { return letter == ' ' || (letter >= 9 && letter <= 13); };
  while (!text.empty() && blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) letter = std::tolower(static_cast<unsigned char>(letter));
  return lower;
}

std::string plain_name(std::string_view text) {
  std::string plain = lower_case(text);
  std::erase_if(plain, [](unsigned char letter) { return letter < 128 && !std::isalnum(letter); });
  return plain;
}

std::vector<std::string> words_in(std::string_view text) {
  std::vector<std::string> words;
  unsigned char before = ' ';
  const auto in_word = [](unsigned char letter) { return letter >= 128 || std::isalnum(letter); };
  for (const unsigned char letter : text) {
    if (in_word(letter)) {
      if (!in_word(before) || (std::islower(before) && std::isupper(letter))) words.emplace_back();
      words.back() += static_cast<char>(std::tolower(letter));
    }
    before = letter;
  }
  return words;
}

bool has_word(std::string_view text, std::initializer_list<std::string_view> words) {
  return has_word(text, std::span(words));
}

bool has_word(std::string_view text, std::span<const std::string_view> words) {
  for (const std::string& word : words_in(text)) {
    if (is_among(word, words)) return true;
  }
  return false;
}

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != text.npos; at += to.size()) {
    text.replace(at, from.size(), to);
  }
}

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return is_among(word, std::span(words));
}

bool is_among(std::string_view word, std::span<const std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

Words split_list(std::string_view text, char separator) {
  Words items;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    items.push_back(trimmed(text.substr(start, end - start)));
    start = end + 1;
  }
  return items;
}

std::string cited(std::string_view text) {
  std::size_t length = std::min(text.size(), longest_citation);
  while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) --length;
  std::string shown(text.substr(0, length));
  std::ranges::replace_if(
      shown, [](unsigned char letter) { return letter < ' '; }, ' ');
  return "'" + shown + (length < text.size() ? "...'" : "'");
}

std::string suggest(std::string_view word, const Words& choices) {
  constexpr std::size_t most_listed = 24;
  const auto outline = [](std::string_view text) {
    return lower_case(text.substr(0, longest_citation));
  };
  const std::string typed = outline(word);
  const auto nearest = std::ranges::min_element(choices, {}, [&](std::string_view choice) {
    // A word that holds a choice, or the other way round, is nearer than its length makes it.
    const std::string name = outline(choice);
    const bool part = std::min(name.size(), typed.size()) >= 3 &&
                      (name.find(typed) != name.npos || typed.find(name) != typed.npos);
    return static_cast<double>(edit_distance(typed, name)) / (part ? 4 : 1);
  });
  if (nearest == choices.end()) return "there are none";
  std::string listed;
  for (std::size_t i = 0; i < std::min(choices.size(), most_listed); ++i) {
    listed += (i > 0 ? ", " : "") + cited(choices[i]);
  }
  return fmt::format("did you mean {}? The choices are {}{}", cited(*nearest), listed,
                     choices.size() > most_listed ? " ..." : "");
}

std::string_view choose(std::string_view what, std::string_view word, const Words& choices) {
  const std::string typed = plain_name(word);
  for (const std::string_view choice : choices) {
    if (plain_name(choice) == typed) return choice;
  }
  throw InputError(
      fmt::format("{} is unknown as {}; {}", cited(word), what, suggest(word, choices)));
}

}  // namespace heapseg
