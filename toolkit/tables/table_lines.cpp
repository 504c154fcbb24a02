#include "tables/table_lines.hpp"

#include <algorithm>
#include <cctype>

#include "tables/number.hpp"

namespace heapseg::tables {
namespace {

constexpr std::size_t no_position = std::string_view::npos;
constexpr std::size_t most_fields = 4096;

bool is_blank(char letter) { return letter == ' ' || letter == '\t'; }
bool is_letter(char letter) { return std::isalpha(static_cast<unsigned char>(letter)) != 0; }

/// Only delimiters, as spreadsheets save an empty row, or a ruler such as |---|---|.
bool holds_nothing(std::string_view line) {
  if (line.find_first_not_of(" \t,;|\"") == no_position) return true;
  return line.find_first_not_of(" \t,;|-=+:_*") == no_position;
}

/// What follows `keyword`, if the line starts with it in any letter case.
std::optional<std::string_view> after_keyword(std::string_view line, std::string_view keyword) {
  if (lower_case(line.substr(0, keyword.size())) != keyword) return {};
  line.remove_prefix(keyword.size());
  if (!line.empty() && is_letter(line[0])) return {};
  return trimmed(line);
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

}  // namespace

std::string_view LineScanner::take_until(std::size_t end) {
  const std::string_view text = rest_.substr(0, end);
  lines_taken_ += 1 + static_cast<int>(std::ranges::count(text, '\n'));
  rest_.remove_prefix(std::min(text.size() + 1, rest_.size()));
  return text;
}

std::string_view LineScanner::take(bool (*continues)(std::string_view)) {
  std::size_t end = rest_.find('\n');
  while (end != no_position) {
    const std::size_t next = rest_.find('\n', end + 1);
    if (!continues(trimmed(rest_.substr(end + 1, next - end - 1)))) break;
    end = next;
  }
  return take_until(end);
}

std::string_view LineScanner::take_row() {
  constexpr std::size_t longest_wrapped_cell = 500;
  const auto bounds_cell = [&](std::size_t i) {
    return i >= rest_.size() || std::string_view(",;\t\n").find(rest_[i]) != no_position;
  };
  std::size_t i = 0;
  for (; i < rest_.size() && rest_[i] != '\n'; ++i) {
    if (rest_[i] != '"' || !bounds_cell(i - 1)) continue;
    const std::size_t close = closing_quote(rest_.substr(0, i + longest_wrapped_cell), i);
    if (close != no_position && bounds_cell(close + 1)) i = close;
  }
  return take_until(i);
}

std::optional<TableLine> LineScanner::next() {
  using Kind = TableLine::Kind;
  while (!rest_.empty()) {
    const int number = lines_taken_ + 1;
    const std::size_t end = rest_.find('\n');
    const std::string_view line = trimmed(rest_.substr(0, end));
    if (holds_nothing(line)) {
      take_until(end);
      continue;
    }
    if ((line.find_first_of("#%!") == 0 || line.starts_with("//")) &&
        !starts_with_spreadsheet_error(line)) {
      const std::string_view text = trimmed(take_until(end));
      return TableLine{Kind::comment,
                       text.substr(std::min(text.find_first_not_of("#%!/"), text.size())), number};
    }
    if (after_keyword(line, "variables").value_or("").starts_with('=')) {
      const std::string_view text =
          take([](std::string_view more) { return more.starts_with('"'); });
      return TableLine{Kind::variables, text.substr(text.find('=') + 1), number};
    }
    if (const auto settings = after_keyword(line, "zone");
        settings && (settings->empty() || settings->find('=') != no_position)) {
      const auto is_setting = [](std::string_view more) {
        return more.find('=') != no_position && is_letter(more[0]) && !after_keyword(more, "zone");
      };
      return TableLine{Kind::zone, take(is_setting), number};
    }
    return TableLine{Kind::row, take_row(), number};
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
    text += static_cast<unsigned char>(field[i]) < ' ' ? ' ' : field[i];
    if (field.substr(i, 2) == "\"\"") ++i;
  }
  return text;
}

LineShape shape_of(const Words& fields) {
  LineShape shape{.fields = fields.size()};
  for (std::size_t i = 0; i < fields.size(); ++i) {
    if (parse_cell(fields[i])) {
      ++shape.numbers;
      shape.reach = i + 1;
      shape.number_characters += fields[i].size();
    } else if (!fields[i].empty()) {
      ++shape.words;
    }
  }
  return shape;
}

char find_delimiter(std::span<const TableLine> lines) {
  char best = ' ';
  std::size_t best_score = 0;
  for (const char delimiter : {'\t', ';', ',', '|', ' '}) {
    std::vector<LineShape> shapes;
    for (const TableLine& line : lines) {
      if (line.kind != TableLine::Kind::row) continue;
      const LineShape shape = shape_of(split_fields(line.text, delimiter));
      if (shape.fields >= 2 && shape.numbers > 0) shapes.push_back(shape);
    }
    if (shapes.empty()) continue;
    std::ranges::sort(shapes, {}, &LineShape::reach);
    const std::size_t usual_reach = shapes[shapes.size() / 2].reach;
    std::size_t score = 0;
    for (const LineShape& shape : shapes) {
      if (shape.fields >= usual_reach && shape.reach <= usual_reach)
        score += shape.number_characters;
    }
    if (score > best_score) {
      best = delimiter;
      best_score = score;
    }
  }
  return best;
}

Words tecplot_names(std::string_view list) {
  constexpr std::string_view gaps = " \t\n,";
  Words names;
  for (std::size_t start = list.find_first_not_of(gaps);
       start != no_position && names.size() < most_fields;) {
    const bool quoted = list[start] == '"' || list[start] == '\'';
    const std::size_t first = start + (quoted ? 1 : 0);
    const std::size_t end =
        quoted ? list.find(list[start], first) : list.find_first_of(gaps, first);
    names.push_back(trimmed(list.substr(first, end - first)));
    start = end == no_position ? end : list.find_first_not_of(gaps, end + 1);
  }
  return names;
}

std::string tecplot_title(std::string_view record) {
  for (std::size_t sign = record.find('='); sign != no_position;
       sign = record.find('=', sign + 1)) {
    const std::string_view key = trimmed(record.substr(0, sign));
    if (key.size() < 2 || is_letter(key[key.size() - 2]) || (key.back() | ' ') != 't') continue;
    const Words value = tecplot_names(record.substr(sign + 1));
    return value.empty() ? "" : field_text(value[0]);
  }
  return "";
}

}  // namespace heapseg::tables
