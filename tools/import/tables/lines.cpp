#include "tools/import/tables/lines.hpp"

#include "tools/import/tables/cell.hpp"

namespace heapseg::tables {
namespace {

constexpr std::size_t no_position = std::string_view::npos;
constexpr std::size_t most_fields = 4096;

bool is_blank(char letter) { return letter == ' ' || letter == '\t'; }

/// Only delimiters, as spreadsheets save an empty row, or a ruler such as |---|---|.
bool holds_nothing(std::string_view line) {
  if (line.find_first_not_of(" \t,;|\"") == no_position) return true;
  return line.find_first_not_of(" \t,;|-=+:_*") == no_position;
}

/// The position of the quote that closes the one at `open`. A doubled quote closes nothing.
std::size_t closing_quote(std::string_view text, std::size_t open) {
  std::size_t close = text.find(text[open], open + 1);
  while (close != no_position && close + 1 < text.size() && text[close + 1] == text[open]) {
    close = text.find(text[open], close + 2);
  }
  return close;
}

bool starts_with_spreadsheet_error(std::string_view text) {
  const std::string_view word = text.substr(0, text.find_first_of(" \t,;"));
  return word.find_first_of("!?/") != no_position && is_failed_number(word);
}

/// A comment may follow a number. Elsewhere '#' is a letter: "#Cells", "Mesh #2", Excel's "#N/A".
std::string_view without_comment(std::string_view line) {
  bool quoted = false;
  std::size_t last = no_position;  // the last character that is not blank
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (line[i] == '"') quoted = !quoted;
    const bool after_number = last != no_position && last + 1 < i &&
                              std::string_view("0123456789.").find(line[last]) != no_position;
    if (!quoted && after_number && (line[i] == '#' || line[i] == '!')) {
      if (!starts_with_spreadsheet_error(line.substr(i, 12))) return line.substr(0, last + 1);
    }
    if (!is_blank(line[i])) last = i;
  }
  return line;
}

/// Where the first row of the text ends. A line end inside a quoted cell does not end it.
std::size_t end_of_row(std::string_view text) {
  constexpr std::size_t longest_wrapped_cell = 500;
  const auto bounds_cell = [&](std::size_t i) {
    return i >= text.size() || std::string_view(",;\t\n").find(text[i]) != no_position;
  };
  std::size_t i = 0;
  for (; i < text.size() && text[i] != '\n'; ++i) {
    if (text[i] != '"' || !bounds_cell(i - 1)) continue;
    const std::size_t close = closing_quote(text.substr(0, i + longest_wrapped_cell), i);
    if (close != no_position && bounds_cell(close + 1)) i = close;
  }
  return i;
}

}  // namespace

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

std::optional<Row> LineScanner::next() {
  for (int gap = 0; !rest_.empty(); ++gap) {
    const char* const start = rest_.data();
    const std::string_view line = trimmed(rest_.substr(0, rest_.find('\n')));
    Row row{.line = ++lines_taken_, .start = start, .gap = gap};
    if (holds_nothing(line)) {
      take_line(rest_);
      continue;
    }
    row.comment = (line.substr(0, 1).find_first_of("#%!") == 0 || line.starts_with("//")) &&
                  !starts_with_spreadsheet_error(line);
    if (row.comment) {
      take_line(rest_);
      row.text = line.substr(std::min(line.find_first_not_of("#%!/"), line.size()));
    } else {
      row.text = rest_.substr(0, end_of_row(rest_));
      lines_taken_ += static_cast<int>(std::ranges::count(row.text, '\n'));
      rest_.remove_prefix(std::min(row.text.size() + 1, rest_.size()));
    }
    return row;
  }
  return {};
}

Words split_fields(std::string_view line, char delimiter) {
  line = without_comment(line);
  if (delimiter == ' ') line = trimmed(line);
  const auto ends_field = [delimiter](char letter) {
    return delimiter == ' ' ? is_blank(letter) : letter == delimiter;
  };
  Words fields;
  fields.reserve(4);
  for (std::size_t i = 0; i <= line.size() && fields.size() < most_fields; ++i) {
    while (i < line.size() && is_blank(line[i]) && (delimiter == ' ' || line[i] != delimiter)) ++i;
    const std::size_t start = i;
    const bool opens = i < line.size() && (line[i] == '"' || line[i] == '\'');
    const std::size_t close =
        opens ? closing_quote(line.substr(0, i + most_fields), i) : no_position;
    if (close != no_position) i = close;
    while (i < line.size() && !ends_field(line[i])) ++i;
    std::string_view field = trimmed(line.substr(start, i - start));
    if (close != no_position && start + field.size() == close + 1) {
      field = trimmed(field.substr(1, field.size() - 2));
    }
    fields.push_back(field);
  }
  return fields;
}

std::string field_text(std::string_view field) {
  constexpr std::size_t longest_name = 200;
  std::string text;
  for (std::size_t i = 0; i < field.size(); ++i) {
    if (text.size() >= longest_name && (field[i] & 0xC0) != 0x80) break;
    text += static_cast<unsigned char>(field[i]) < ' ' ? ' '
            : field[i] == number_sign                  ? '#'
                                                       : field[i];
    if (field.substr(i, 2) == "\"\"") ++i;
  }
  return text;
}

RowShape shape_of(const Words& cells, bool (*is_size)(std::string_view)) {
  RowShape shape{.cells = cells.size()};
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (parse_cell(cells[i]) || (is_size != nullptr && is_size(cells[i]))) {
      ++shape.numbers;
      shape.reach = i + 1;
      shape.number_characters += cells[i].size();
    } else if (!is_blank_cell(cells[i])) {
      ++shape.words;
    }
  }
  return shape;
}

}  // namespace heapseg::tables
