// One table of results, in the forms that terminals, spreadsheets and manuscripts take.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <variant>
#include <vector>

namespace heapseg::records {

/// NaN is an empty cell.
struct Figures {
  double value;
  int digits = 4;
  /// As in printf. With 'g' the digits are significant ones, and CSV gets every digit. With 'f' and
  /// 'e' they are decimals, in CSV too.
  char style = 'g';
};

/// Text that LaTeX sets as it is, with no package. Greek letters and common signs become its own.
std::string latex_text(std::string_view text);
/// The first letter of such text that pdfLaTeX may lack; empty if there is none.
std::string_view beyond_pdflatex(std::string_view latex);
/// Whether the word is a letter with a short subscript, as I_d and φ_1 are.
bool is_symbol(std::string_view word);
/// As latex_text(), but with each such word set as a symbol.
std::string latex_name(std::string_view text);

/// Text stays text in every form: it is never a formula, a command or markup.
using Cell = std::variant<std::string, Figures>;

struct TextTable {
  std::vector<std::string> headings;
  std::vector<std::vector<Cell>> rows;
  std::map<std::string, std::string> latex_headings;  ///< for headings that are symbols

  /// Leaves out the columns that are empty, as do markdown() and latex().
  [[nodiscard]] std::string aligned() const;
  [[nodiscard]] std::string csv() const;
  [[nodiscard]] std::string markdown() const;
  /// Needs no package. A table that would not fit the page of an article is set in smaller type,
  /// and then cut into several.
  [[nodiscard]] std::string latex() const;

  /// Writes NAME.csv, NAME.md and NAME.tex.
  void write(const std::filesystem::path& folder, const std::string& name) const;
};

}  // namespace heapseg::records
