// Names as people type them.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace heapseg {

using Words = std::vector<std::string_view>;

std::string_view trimmed(std::string_view text);
std::string lower_case(std::string_view text);

/// Lower case, without spaces or ASCII punctuation: "Feed-Rate" and "feed_rate" give "feedrate".
std::string plain_name(std::string_view text);

/// The runs of letters and digits, in lower case: "CPU_time (s)" and "cpuTime s" give cpu, time, s.
std::vector<std::string> words_in(std::string_view text);
/// Whether one of those is among `words`.
bool has_word(std::string_view text, std::span<const std::string_view> words);
bool has_word(std::string_view text, std::initializer_list<std::string_view> words);

/// Puts `to` wherever `from` is.
void replace_all(std::string& text, std::string_view from, std::string_view to);

bool is_among(std::string_view word, std::span<const std::string_view> words);
bool is_among(std::string_view word, std::initializer_list<std::string_view> words);

/// The trimmed items of "a,b,c".
Words split_list(std::string_view text, char separator = ',');

/// A user's text for a message: in quotes, cut short, and without control characters.
std::string cited(std::string_view text);

/// "did you mean 'X'? The choices are ...", with the nearest choice by edit distance.
std::string suggest(std::string_view word, const Words& choices);

/// The choice that `word` names, in any letter case. Otherwise throws InputError with a suggestion.
std::string_view choose(std::string_view what, std::string_view word, const Words& choices);

}  // namespace heapseg
