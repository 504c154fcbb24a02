// Names as people type them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace heapseg::tables {

using Words = std::vector<std::string_view>;

std::string_view trimmed(std::string_view text);
std::string lower_case(std::string_view text);

/// Lower case, without spaces or ASCII punctuation: "Feed-Rate" and "feed_rate" give "feedrate".
std::string plain_name(std::string_view text);

bool is_among(std::string_view word, const Words& words);

/// The trimmed items of "a,b,c".
Words split_list(std::string_view text);

/// A user's text for a message: in quotes, cut short, and without control characters.
std::string cited(std::string_view text);

/// "did you mean 'X'? The choices are ...", with the nearest choice by edit distance.
std::string suggest(std::string_view word, const Words& choices);

/// The choice that `word` names, in any letter case. Otherwise throws InputError with a suggestion.
std::string_view choose(std::string_view what, std::string_view word, const Words& choices);

}  // namespace heapseg::tables
