// The lines of a text, and their fields: what the formats share.
#pragma once

#include "tools/import/tables/common.hpp"

namespace heapseg::tables {

/// A format, a delimiter and a header are recognised from this many rows.
inline constexpr std::size_t sampled_rows = 2000;

/// Stands for the '#' of a sieve's number while a text is read.
inline constexpr char number_sign = '\x7F';

struct Row {
  int line = 0;
  const char* start = nullptr;  ///< of the line, from which places in it are measured
  int gap = 0;                  ///< how many blank lines or rulers are just above it
  bool comment = false;
  std::string_view text;  ///< of a comment, what follows its mark
  Words cells;            ///< The format fills these in.
};

/// Removes the first line from the text, and gives it without its line end.
std::string_view take_line(std::string_view& text);

/// Gives the lines that are neither blank nor a ruler. A copy serves to look ahead.
class LineScanner {
 public:
  explicit LineScanner(std::string_view text) : rest_(text) {}
  std::optional<Row> next();
  [[nodiscard]] int lines_taken() const { return lines_taken_; }

 private:
  std::string_view rest_;
  int lines_taken_ = 0;
};

/// Splits at `delimiter`, or at runs of blanks if that is ' '. Fields are trimmed and lose their
/// outer quotes. A comment after the last number is dropped. Stops at 4096 fields.
Words split_fields(std::string_view line, char delimiter);

/// A field as a name: doubled quotes made single, and control characters made spaces.
std::string field_text(std::string_view field);

/// What a row's cells hold.
struct RowShape {
  std::size_t cells = 0;
  std::size_t numbers = 0;
  std::size_t words = 0;
  std::size_t reach = 0;  ///< one past the last cell that is a number
  std::size_t number_characters = 0;
};
/// A cell that `is_size` accepts counts as a number.
RowShape shape_of(const Words& cells, bool (*is_size)(std::string_view) = nullptr);

}  // namespace heapseg::tables
