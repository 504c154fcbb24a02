// One table of results, in the forms that terminals, spreadsheets and manuscripts take.
#pragma once

#include <filesystem>
#include <string>
#include <variant>
#include <vector>

namespace heapseg::tables {

/// NaN is an empty cell. CSV gets every digit.
struct Figures {
  double value;
  int digits = 4;
};

/// Text stays text in every form: it is never a formula, a command or markup.
using Cell = std::variant<std::string, Figures>;

struct TextTable {
  std::vector<std::string> headings;
  std::vector<std::vector<Cell>> rows;

  /// Leaves out the columns that are empty, as do markdown() and latex().
  [[nodiscard]] std::string aligned() const;
  [[nodiscard]] std::string csv() const;
  [[nodiscard]] std::string markdown() const;
  /// A tabular that needs no package.
  [[nodiscard]] std::string latex() const;

  /// Writes NAME.csv, NAME.md and NAME.tex.
  void write(const std::filesystem::path& folder, const std::string& name) const;
};

}  // namespace heapseg::tables
