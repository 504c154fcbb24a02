// The project's own sentences, made fit for HTML and XML.
#pragma once

#include <string>
#include <string_view>

namespace heapseg::verification {

std::string escape_markup(std::string_view text);

/// Escapes the text, sets the s of a symbol such as d_s as a subscript, and makes a link of each
/// claim id, figure, table, section, appendix and equation. A part of the paper links to the first
/// case that tests it. A term of our own links to the glossary.
std::string linked_prose(std::string_view text);

/// With tables, and with formulas between dollar signs.
std::string html_of_markdown(std::string_view markdown);

}  // namespace heapseg::verification
