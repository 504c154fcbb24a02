// Users' tables. Every format in formats/ gives the same thing: named data sets, whose columns have
// units. docs/tools/tables.md lists what is accepted.
#pragma once

#include <filesystem>

#include "tools/import/tables/common.hpp"

namespace heapseg::tables {

inline constexpr std::size_t most_table_megabytes = 256;
inline constexpr std::size_t most_table_cells = 10'000'000;
inline constexpr std::size_t most_table_columns = 1000;

struct Column {
  std::string name;            ///< "column 3" if the file gives none
  bool named = false;          ///< whether the file gives one
  std::string group;           ///< the heading above its own, in a header of two rows
  std::string unit;            ///< of the values, from the heading or else from the cells
  std::vector<double> values;  ///< NaN where the cell is blank or holds text
  std::vector<double> errors;  ///< what follows "±" in each cell, or NaN; empty if no cell has it
  std::vector<std::pair<std::size_t, std::string>> texts;  ///< by rising row
  std::vector<std::string> cells;  ///< as they are written; only of a sieve analysis
  mutable bool chosen = false;     ///< A flag has named it, through Table::column().
  bool percent_signs = false;      ///< Some cells ended in '%', and have been divided by 100.
  bool abbreviated = false;        ///< Some cells were written as "125k" or "32x32", as counts are.
  int dimensions = 0;              ///< for cells such as "32x32", how many of the factors vary

  /// The text in a row; empty for a number or a blank.
  [[nodiscard]] std::string_view text(std::size_t row) const;
  /// A row's text, or its number as text.
  [[nodiscard]] std::string label(std::size_t row) const;
  /// Whether it holds numbers, and no more text than numbers.
  [[nodiscard]] bool numeric() const;
  /// Whether it counts up by one from 0 or 1, as row numbers do.
  [[nodiscard]] bool counts_rows() const;
  /// The name, after that of its group.
  [[nodiscard]] std::string full_name() const { return group.empty() ? name : group + " " + name; }
};

/// One data set: a zone, a curve, a worksheet, one time, or the rows under one header or subtitle.
struct Table {
  std::string source;                                      ///< the file's name
  std::string name;                                        ///< may be empty
  double time = std::numeric_limits<double>::quiet_NaN();  ///< if the file states it
  std::string length_unit;  ///< that the file states for all its positions, if any
  bool transposed = false;  ///< Its columns are the file's rows.
  std::vector<Column> columns;
  std::vector<int> lines;  ///< each row's line in the file

  [[nodiscard]] std::size_t rows() const { return lines.size(); }
  /// "FILE, line 7", to start a message.
  [[nodiscard]] std::string place(std::size_t row) const;
  /// The column with that name in any letter case, or that number from 1. Else throws InputError.
  [[nodiscard]] const Column& column(std::string_view heading) const;
  /// Throws InputError if the cell holds no number.
  [[nodiscard]] double number(const Column& column, std::size_t row) const;
  /// Leaves out all other rows; `kept` must rise. Pointers to columns stay valid.
  void keep_rows(std::span<const std::size_t> kept);
};

struct TableFile {
  std::string format;                 ///< such as "Tecplot" or "aligned columns"
  std::vector<Table> sets;            ///< at least one, each with rows
  std::vector<std::string> warnings;  ///< guesses that the user should hear of
};

struct Dialect {
  bool strict = false;  ///< Only a plain CSV file is read.
  /// For a sieve analysis: whether a cell such as "#4" or "Pan" is a size, and so makes a row.
  bool (*is_size)(std::string_view) = nullptr;
  bool thousands = false;  ///< "1.250" is 1250, unless other numbers show that mark to be decimal.
};

/// Both throw InputError, naming the line, for what cannot be read in one way only.
TableFile parse_table_file(std::string bytes, const std::string& source, Dialect dialect = {});
TableFile read_table_file(const std::filesystem::path& path, Dialect dialect = {});
/// Refuses a large file that is no table before the rest of it is read.
std::string read_table_bytes(const std::filesystem::path& path);

}  // namespace heapseg::tables
