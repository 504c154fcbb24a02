// The table reader's first stage: lines, their fields, and the delimiter between those.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "tables/words.hpp"

namespace heapseg::tables {

struct TableLine {
  enum class Kind {
    row,        ///< data, a header or a title
    comment,    ///< the text is what follows the comment's mark
    variables,  ///< Tecplot's; the text is the list of names
    zone,       ///< Tecplot's, with all its settings
  };
  Kind kind = Kind::row;
  std::string_view text;
  int number = 0;
};

/// Gives the lines that are neither blank nor a ruler. A quoted cell or a Tecplot record that runs
/// over several lines comes as one.
class LineScanner {
 public:
  explicit LineScanner(std::string_view text) : rest_(text) {}
  std::optional<TableLine> next();

 private:
  /// The next line, with each further one that `continues` it.
  std::string_view take(bool (*continues)(std::string_view));
  std::string_view take_row();
  std::string_view take_until(std::size_t end);

  std::string_view rest_;
  int lines_taken_ = 0;
};

/// Splits at `delimiter`, or at runs of blanks if that is ' '. Fields are trimmed and lose their
/// outer quotes. A comment after the last number is dropped. Stops at 4096 fields.
Words split_fields(std::string_view line, char delimiter);

/// A field as a name: doubled quotes made single, and control characters made spaces.
std::string field_text(std::string_view field);

/// What a line's fields hold.
struct LineShape {
  std::size_t fields = 0;
  std::size_t numbers = 0;
  std::size_t words = 0;
  std::size_t reach = 0;  ///< one past the last field that is a number
  std::size_t number_characters = 0;
};
LineShape shape_of(const Words& fields);

/// Of tab, semicolon, comma, bar and space, the one that explains most of the lines' characters as
/// numbers in full rows. "0,5;1,25" is thus two numbers, not 0, "5;1" and 25.
char find_delimiter(std::span<const TableLine> lines);

/// The names of a Tecplot VARIABLES record.
Words tecplot_names(std::string_view list);

/// The T="..." of a Tecplot ZONE record, if any.
std::string tecplot_title(std::string_view record);

}  // namespace heapseg::tables
