#include "support/text/text_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>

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
  const Words names = split_list(
      "alpha,beta,gamma,delta,epsilon,zeta,eta,theta,iota,kappa,lambda,mu,nu,xi,pi,rho,sigma,tau,"
      "phi,chi,psi,omega,Gamma,Delta,Theta,Lambda,Pi,Sigma,Phi,Psi,Omega");
  const std::string_view greek = "αβγδεζηθικλμνξπρστφχψωΓΔΘΛΠΣΦΨΩ";  // two bytes each
  for (std::size_t i = 0; i < names.size(); ++i)
    replace_all(escaped, greek.substr(2 * i, 2), fmt::format("\\ensuremath{{\\{}}}", names[i]));
  replace_all(escaped, "∞", "\\ensuremath{\\infty}");
  replace_all(escaped, "−", "\\ensuremath{-}");
  return escaped;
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
  std::vector<TextRow> lines = spell(*this, {latex_text, latex_number});
  for (const auto& [heading, symbol] : latex_headings)
    std::ranges::replace(lines[0], latex_text(heading), symbol);
  std::string text = "\\begin{tabular}{";
  for (const bool numeric : numeric_columns(*this)) text += numeric ? 'r' : 'l';
  text += "}\n\\hline\n";
  for (const TextRow& line : lines) {
    text += fmt::format("{} \\\\\n", fmt::join(line, " & "));
    if (&line == &lines.front() || &line == &lines.back()) text += "\\hline\n";
  }
  return text + "\\end{tabular}\n";
}

void TextTable::write(const std::filesystem::path& folder, const std::string& name) const {
  system::write_file(folder / (name + ".csv"), csv());
  system::write_file(folder / (name + ".md"), markdown());
  system::write_file(folder / (name + ".tex"), latex());
}

}  // namespace heapseg::records
