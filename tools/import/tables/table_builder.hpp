// Turns the cells that a format has found into data sets of numbers with units.
#pragma once

#include "tools/import/tables/cell.hpp"
#include "tools/import/tables/table.hpp"

namespace heapseg::tables {

using Names = std::vector<std::string>;

/// A first column of this name, which is pandas's own, is left out if it counts the rows.
inline constexpr std::string_view row_numbers = "Unnamed: 0";

class TableBuilder {
 public:
  TableBuilder(std::string source, Dialect how) : dialect(how), source_(std::move(source)) {}

  const Dialect dialect;

  /// Both end the present data set. The names hold until others are given.
  void name_columns(Names names, Names groups = {});
  /// Without a time, one is sought in the name, as in "t = 10".
  void start_set(std::string name, std::optional<double> time = {});
  void mark_transposed() { set_.transposed = true; }
  /// A row that stops before the last column of numbers is refused, unless it `may_be_short`.
  void add_row(int line, const Words& cells, bool may_be_short = false);
  /// Takes note of a remark such as "Length unit: mm". Any other text is ignored.
  void read_remark(std::string_view text);
  void warn(int line, std::string_view what);
  [[noreturn]] void refuse(int line, std::string_view why) const;

  /// The delimiter helps to tell a decimal mark from a thousands separator.
  TableFile finish(std::string format, char delimiter = 0);

 private:
  /// What is known of a column of the present data set while it is being filled.
  struct ColumnState {
    std::size_t numbers = 0;
    std::size_t kelvins = 0;    ///< cells that end in " K", which elsewhere means thousands
    bool has_hundreds = false;  ///< whole numbers of three digits, or among sieves of two or more
    std::array<double, 2> largest_doubtful{};  ///< as in marks_
    std::vector<double> first_factors;
    std::array<bool, 4> factor_varies{};
    bool factors_differ_in_number = false;
  };
  /// The numbers that show one decimal mark, and those like "1,234" that may.
  struct MarkEvidence {
    bool certain = false;
    bool beside_hundreds = false;  ///< as "1,250" is among counts that include "850"
    std::vector<std::array<unsigned, 3>> doubtful;  ///< by set, column and row
    std::string example;
    int line = 0;
  };

  void widen(int line, std::size_t width);
  void add_cell(int line, std::size_t index, std::string_view text);
  void see_factors(std::size_t index, const std::vector<double>& factors);
  void close_set();
  void settle_decimal_marks(char delimiter);

  std::string source_;
  TableFile file_;
  Table set_;
  Names names_, groups_;
  std::string length_unit_;
  std::vector<ColumnState> states_;
  std::array<MarkEvidence, 2> marks_;  ///< of the point and of the comma
  std::size_t closed_cells_ = 0;
  std::size_t closed_columns_ = 0;
  /// A count of cells and a line: of the shortest row, and of the one whose numbers reach farthest.
  std::pair<std::size_t, int> narrowest_{most_table_cells, 0}, farthest_{0, 0};
};

}  // namespace heapseg::tables
