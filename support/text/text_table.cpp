#include "support/text/text_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <numeric>

#include "support/system/files.hpp"
#include "support/text/words.hpp"

namespace heapseg::records {
namespace {

using TextRow = std::vector<std::string>;

struct Spelling {
  std::string (*text)(std::string_view);
  std::string (*number)(Figures);
};

std::string as_it_is(std::string_view text) { return std::string(text); }
std::string rounded_number(Figures number) {
  return fmt::format(fmt::runtime(fmt::format("{{:.{}{}}}", number.digits, number.style)),
                     number.value);
}

std::string csv_text(std::string_view text) {
  // A spreadsheet runs a cell that starts with one of these, even in quotes.
  std::string guarded = (text.find_first_of("=+-@\t\r") == 0 ? "'" : "") + std::string(text);
  if (guarded.find_first_of(",;\"\t\n") == std::string::npos) return guarded;
  std::string in_quotes = "\"";
  for (const char letter : guarded) in_quotes.append(letter == '"' ? 2 : 1, letter);
  return in_quotes + '"';
}

std::string markdown_text(std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    if (std::string_view("\\`*_[]<>|&$~").find(letter) != std::string::npos) escaped += '\\';
    escaped += letter;
  }
  return escaped;
}

std::string latex_number(Figures number) {
  const std::string plain = rounded_number(number);
  const std::size_t mark = plain.find('e');
  if (mark == std::string::npos) return "$" + plain + "$";
  return fmt::format("${} \\times 10^{{{}}}$", plain.substr(0, mark),
                     std::stoi(plain.substr(mark + 1)));
}

bool shows_nothing(const Cell& cell) {
  const auto* number = std::get_if<Figures>(&cell);
  return number != nullptr ? !std::isfinite(number->value) : std::get<std::string>(cell).empty();
}

/// The headings, then each row.
std::vector<TextRow> spell(const TextTable& table, Spelling spelling,
                           bool keep_empty_columns = false) {
  std::vector<TextRow> lines(table.rows.size() + 1);
  for (std::size_t i = 0; i < table.headings.size(); ++i) {
    const auto blank = [i](const std::vector<Cell>& row) { return shows_nothing(row[i]); };
    if (!keep_empty_columns && std::ranges::all_of(table.rows, blank)) continue;
    lines[0].push_back(spelling.text(table.headings[i]));
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
      const Cell& cell = table.rows[row][i];
      const auto* number = std::get_if<Figures>(&cell);
      lines[row + 1].push_back(shows_nothing(cell) ? ""
                               : number != nullptr ? spelling.number(*number)
                                                   : spelling.text(std::get<std::string>(cell)));
    }
  }
  return lines;
}

/// For each column that is shown: whether it holds numbers alone, which are set flush right.
std::vector<bool> numeric_columns(const TextTable& table) {
  std::vector<bool> numeric;
  for (std::size_t i = 0; i < table.headings.size(); ++i) {
    if (std::ranges::all_of(table.rows,
                            [i](const std::vector<Cell>& row) { return shows_nothing(row[i]); }))
      continue;
    numeric.push_back(std::ranges::all_of(table.rows, [i](const std::vector<Cell>& row) {
      return shows_nothing(row[i]) || std::holds_alternative<Figures>(row[i]);
    }));
  }
  return numeric;
}

/// In pt, and in rows of 10 pt type: the text of LaTeX's class article.
constexpr double page_width = 345;
constexpr std::size_t rows_on_a_page = 42;
/// Longer text is wrapped.
constexpr double widest_column = 140;

/// In pt, at 10 pt: a digit is 5 wide, a capital about 7.5, and "e-05" is set as a power of ten.
std::vector<double> printed_widths(const TextTable& table) {
  const std::vector<TextRow> lines = spell(table, {as_it_is, rounded_number});
  std::vector<double> widths(lines[0].size());
  for (const TextRow& line : lines) {
    for (std::size_t i = 0; i < line.size(); ++i) {
      double width =
          line[i].find("e-") != std::string::npos || line[i].find("e+") != std::string::npos ? 16
                                                                                             : 0;
      for (const char letter : line[i])
        width += std::isupper(letter & 0xFF) != 0 || letter == 'm' || letter == '-' ? 7.5 : 5;
      widths[i] = std::clamp(width, widths[i], widest_column);
    }
  }
  return widths;
}

/// Of those columns, the headings and the lines from `first` up to `end`.
std::string tabular(const std::vector<TextRow>& lines, const std::string& format,
                    const std::vector<std::size_t>& columns, std::size_t first, std::size_t end) {
  const auto row = [&](std::size_t line) {
    std::string text;
    for (const std::size_t i : columns) text += (i == columns[0] ? "" : " & ") + lines[line][i];
    return text + " \\\\\n";
  };
  std::string text = "\\begin{tabular}{" + format + "}\n\\hline\n" + row(0) + "\\hline\n";
  for (std::size_t line = first; line < end; ++line) text += row(line);
  return text + "\\hline\n\\end{tabular}\n";
}

}  // namespace

std::string latex_text(std::string_view text) {
  static const std::map<char, std::string_view> commands{{'\\', "\\textbackslash{}"},
                                                         {'^', "\\textasciicircum{}"},
                                                         {'~', "\\textasciitilde{}"},
                                                         {'<', "\\textless{}"},
                                                         {'>', "\\textgreater{}"},
                                                         {'|', "\\textbar{}"},
                                                         {'[', "{[}"},
                                                         {'*', "{*}"}};
  std::string escaped;
  for (const char letter : text) {
    if (std::string_view("&%$#_{}").find(letter) != std::string::npos) escaped += '\\';
    escaped += commands.contains(letter) ? commands.at(letter) : std::string_view(&letter, 1);
  }
  static const Words signs = split_list(
      "α \\alpha β \\beta γ \\gamma δ \\delta ε \\epsilon ϵ \\epsilon ζ \\zeta η \\eta θ \\theta ϑ "
      "\\vartheta ι \\iota κ \\kappa "
      "λ \\lambda μ \\mu ν \\nu ξ \\xi π \\pi ρ \\rho ϱ \\varrho σ \\sigma ς \\varsigma τ \\tau υ "
      "\\upsilon φ \\phi ϕ \\phi χ \\chi "
      "ψ \\psi ω \\omega Γ \\Gamma Δ \\Delta ∆ \\Delta Θ \\Theta Λ \\Lambda Ξ \\Xi Π \\Pi Σ "
      "\\Sigma Υ \\Upsilon Φ \\Phi Ψ \\Psi Ω \\Omega "
      "∞ \\infty − - ′ ' ″ '' ∇ \\nabla ∂ \\partial √ \\surd ∑ \\sum ∫ \\int ‖ \\Vert ℓ \\ell ≤ "
      "\\leq ≥ \\geq ≈ \\approx ≠ \\neq "
      "⟨ \\langle ⟩ \\rangle ⋅ \\cdot → \\to ṁ \\dot{m} ⁺ ^+ ⁻ ^- ⁰ ^0 ⁴ ^4 ⁵ ^5 ⁶ ^6 ⁷ ^7 ⁸ ^8 ⁹ "
      "^9 ₊ _+ ₋ _- "
      "₀ _0 ₁ _1 ₂ _2 ₃ _3 ₄ _4 ₅ _5 ₆ _6 ₇ _7 ₈ _8 ₉ _9 ₓ _x",
      ' ');
  for (std::size_t i = 0; i < signs.size(); i += 2) {
    // An empty base keeps two subscripts in a row apart.
    const bool is_script = signs[i + 1].find_first_of("^_'") == 0;
    replace_all(escaped, signs[i],
                fmt::format("\\ensuremath{{{}{}}}", is_script ? "{}" : "", signs[i + 1]));
  }
  return escaped;
}

std::string_view beyond_pdflatex(std::string_view latex) {
  constexpr std::string_view known =
      "°±²³¹µ·×÷§–—‘’“”…‰ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿčćěłńřšśžżźőűœ";
  for (std::size_t i = 0; i < latex.size(); ++i) {
    const std::string_view letter =
        latex.substr(i, std::countl_one(static_cast<unsigned char>(latex[i])));
    if (letter.size() > 1 && known.find(letter) == known.npos) return letter;
  }
  return "";
}

bool is_symbol(std::string_view word) {
  const std::size_t bar = word.find('_');
  const auto is_plain = [](unsigned char letter) { return std::isalnum(letter) != 0; };
  return (bar == 1 ? std::isalpha(word[0] & 0xFF) != 0
                   : bar == 2 && latex_text(word).starts_with("\\ensuremath")) &&
         word.size() > bar + 1 && word.size() <= bar + 3 &&
         std::ranges::all_of(word.substr(bar + 1), is_plain);
}

std::string latex_name(std::string_view text) {
  TextRow words;
  for (const std::string_view word : split_list(text, ' ')) {
    const std::size_t bar = word.find('_');
    words.push_back(
        !is_symbol(word)
            ? latex_text(word)
            : fmt::format(fmt::runtime(word.size() == bar + 2 ? "${}_{}$" : "${}_{{{}}}$"),
                          latex_text(word.substr(0, bar)), word.substr(bar + 1)));
  }
  return fmt::format("{}", fmt::join(words, " "));
}

std::string TextTable::aligned() const {
  const std::vector<TextRow> lines = spell(*this, {as_it_is, rounded_number});
  std::vector<std::size_t> widths(lines[0].size());
  for (const TextRow& line : lines) {
    for (std::size_t i = 0; i < line.size(); ++i) {
      const std::size_t letters =
          std::ranges::count_if(line[i], [](char byte) { return (byte & 0xC0) != 0x80; });
      widths[i] = std::max(widths[i], letters);
    }
  }
  std::string text;
  for (const TextRow& line : lines) {
    for (std::size_t i = 0; i < line.size(); ++i) {
      text += fmt::format("{:<{}}", line[i].empty() ? "-" : line[i], widths[i] + 2);
    }
    text.erase(text.find_last_not_of(' ') + 1) += '\n';
  }
  return text;
}

std::string TextTable::csv() const {
  const auto whole_number = [](Figures number) {
    return number.style == 'g' ? fmt::format("{}", number.value) : rounded_number(number);
  };
  std::string text;
  for (const TextRow& line : spell(*this, {csv_text, whole_number}, true)) {
    text += fmt::format("{}\n", fmt::join(line, ","));
  }
  return text;
}

std::string TextTable::markdown() const {
  std::vector<TextRow> lines = spell(*this, {markdown_text, rounded_number});
  TextRow rule;
  for (const bool numeric : numeric_columns(*this)) rule.emplace_back(numeric ? "---:" : "---");
  lines.insert(lines.begin() + 1, rule);
  std::string text;
  for (const TextRow& line : lines) text += fmt::format("| {} |\n", fmt::join(line, " | "));
  return text;
}

std::string TextTable::latex() const {
  std::vector<TextRow> lines = spell(*this, {latex_name, latex_number});
  for (const auto& [heading, symbol] : latex_headings)
    std::ranges::replace(lines[0], latex_name(heading), symbol);
  const std::vector<bool> numeric = numeric_columns(*this);
  const std::vector<double> widths = printed_widths(*this);
  // The names that start a row are repeated in each part of a wide table.
  const std::size_t keys =
      std::clamp<std::size_t>(std::ranges::find(numeric, true) - numeric.begin(), 1, 2);
  const bool is_wide = std::reduce(widths.begin(), widths.end(),
                                   12.0 * static_cast<double>(widths.size())) > page_width;
  TextRow parts;
  for (std::size_t next = 0; next < widths.size();) {
    std::vector<std::size_t> columns(next == 0 ? 0 : keys);
    std::iota(columns.begin(), columns.end(), 0);
    const auto small_width = [&](double sum, std::size_t i) { return sum + 0.85 * widths[i] + 6; };
    do {
      columns.push_back(next++);
    } while (next < widths.size() &&
             (next <= keys ||
              small_width(std::accumulate(columns.begin(), columns.end(), 0.0, small_width),
                          next) <= page_width));
    std::string format;
    for (const std::size_t i : columns)
      format += widths[i] == widest_column ? fmt::format("p{{{}pt}}", 0.85 * widest_column)
                : numeric[i]               ? "r"
                                           : "l";
    const std::size_t most_rows =
        format.find('p') == format.npos ? rows_on_a_page : rows_on_a_page / 3;
    for (std::size_t first = 1; first < std::max<std::size_t>(lines.size(), 2); first += most_rows)
      parts.push_back(
          tabular(lines, format, columns, first, std::min(first + most_rows, lines.size())));
  }
  const std::string text = fmt::format("{}", fmt::join(parts, "\\par\\bigskip\\noindent\n"));
  return is_wide ? "\\begingroup\\footnotesize\\setlength{\\tabcolsep}{3pt}\\noindent\n" + text +
                       "\\endgroup\n"
                 : "\\noindent\n" + text;
}

void TextTable::write(const std::filesystem::path& folder, const std::string& name) const {
  system::write_file(folder / (name + ".csv"), csv());
  system::write_file(folder / (name + ".md"), markdown());
  system::write_file(folder / (name + ".tex"), latex());
}

}  // namespace heapseg::records
