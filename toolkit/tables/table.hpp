// The one reader of users' tables. docs/tables.md lists what it accepts.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace heapseg::tables {

inline constexpr std::size_t most_table_megabytes = 256;
inline constexpr std::size_t most_table_cells = 10'000'000;
inline constexpr std::size_t most_table_columns = 1000;

struct Column {
  std::string name;            ///< "column 3" if the file gives none
  bool named = false;          ///< the file gives one
  std::vector<double> values;  ///< NaN where the cell is blank or holds text
  std::vector<std::pair<std::size_t, std::string>> texts;  ///< by rising row
  bool percent_signs = false;  ///< some cells ended in '%' and have been divided by 100
  std::string_view unit;       ///< that followed the numbers in its cells, if any

  /// The text in a row; empty for a number or a blank.
  [[nodiscard]] std::string_view text(std::size_t row) const;
  /// It holds numbers, and no more text than numbers.
  [[nodiscard]] bool numeric() const;
};

/// A Tecplot zone, or the rows under a subtitle or a repeated header.
struct Zone {
  std::string name;
  std::size_t first_row = 0;
};

struct Table {
  std::string source;  ///< the file's name
  std::vector<Column> columns;
  std::vector<int> lines;          ///< each row's line in the file
  std::vector<Zone> zones;         ///< at least one, each with rows
  std::vector<std::string> notes;  ///< guesses that the user should hear of

  [[nodiscard]] std::size_t rows() const { return lines.size(); }
  /// "FILE, line 7", to start a message.
  [[nodiscard]] std::string place(std::size_t row) const;
  /// The column with that name in any letter case, or that number from 1. Else throws InputError.
  [[nodiscard]] const Column& column(std::string_view name) const;
  /// Throws InputError if the cell holds no number.
  [[nodiscard]] double number(const Column& column, std::size_t row) const;
};

/// Throws InputError, naming the line, for what cannot be read in one way only.
Table parse_table(std::string bytes, const std::string& source);

Table read_table(const std::filesystem::path& path);

}  // namespace heapseg::tables
