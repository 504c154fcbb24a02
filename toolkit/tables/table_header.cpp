#include "tables/table_header.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "heapseg/errors.hpp"

namespace heapseg::tables {
namespace {

using Names = std::vector<std::string>;

bool is_empty_column(const Column& column) {
  return column.texts.empty() &&
         std::ranges::all_of(column.values, [](double value) { return std::isnan(value); });
}

bool is_unit(std::string_view field) {
  return field.find_first_of("([") == 0 || is_among(field, {"", "-", "%", "mm", "cm", "m"});
}

/// Between blanks, "x (mm)" is one name, and a lone '#' starts a comment.
Names header_fields(std::string_view text, char delimiter) {
  Names names;
  for (const std::string_view field : split_fields(text, delimiter)) {
    const bool loose = delimiter == ' ' || delimiter == '\t';
    if (loose && !names.empty() &&
        (field == "#" || (field.starts_with("# ") && field.size() > 20))) {
      break;
    }
    if (delimiter == ' ' && !names.empty() && (field.find_first_of("([") == 0 || field == "%")) {
      names.back() += " " + field_text(field);
    } else {
      names.push_back(field_text(field));
    }
  }
  return names;
}

/// For aligned columns whose names hold single spaces.
Names aligned_fields(std::string_view text) {
  std::string tabbed(text.substr(0, 1 << 16));
  for (std::size_t gap = 0; (gap = tabbed.find("  ", gap)) != tabbed.npos;) tabbed[gap] = '\t';
  return header_fields(tabbed, '\t');
}

/// Gives the names to the columns if they pair off, by position or once the gaps in both are
/// closed.
bool assign_names(Table& table, Names names) {
  std::vector<Column*> all;
  std::vector<Column*> filled;
  bool by_position = true;
  bool name_over_nothing = false;
  for (Column& column : table.columns) {
    const bool empty = is_empty_column(column);
    if (all.size() >= names.size()) by_position &= !column.numeric();
    if (all.size() < names.size()) name_over_nothing |= empty && !names[all.size()].empty();
    all.push_back(&column);
    if (!empty) filled.push_back(&column);
  }
  for (std::size_t i = all.size(); i < names.size(); ++i) by_position &= names[i].empty();
  const std::size_t given = names.size() - std::ranges::count(names, "");
  const bool by_order = given == filled.size() && (name_over_nothing || !by_position);
  if (given < 2 || (!by_order && !by_position)) return false;
  if (by_order) std::erase(names, "");
  const std::vector<Column*>& columns = by_order ? filled : all;
  for (std::size_t i = 0; i < std::min(names.size(), columns.size()); ++i)
    columns[i]->name = names[i];
  return true;
}

bool assign_line(Table& table, std::string_view text, char delimiter) {
  // R's write.table quotes the names, and gives none to its column of row numbers.
  Names names = header_fields(text, delimiter);
  const std::vector<double>& first = table.columns.front().values;
  if (text.starts_with('"') && names.size() + 1 == table.columns.size() && first.front() == 1 &&
      first.back() == static_cast<double>(first.size())) {
    names.insert(names.begin(), "");
  }
  return assign_names(table, names) || ((delimiter == ' ' || delimiter == '\t') &&
                                        (assign_names(table, aligned_fields(text)) ||
                                         assign_names(table, header_fields(text, ' ')) ||
                                         assign_names(table, header_fields(text, ','))));
}

/// "x,c" over "mm,%".
bool assign_with_units(Table& table, std::string_view header, std::string_view below,
                       char delimiter) {
  const Words units = split_fields(below, delimiter);
  Names names = header_fields(header, delimiter);
  if (units.size() != names.size() || !std::ranges::all_of(units, is_unit)) return false;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (units[i].empty()) continue;
    const std::string unit = field_text(units[i]);
    names[i] += unit.find_first_of("([") == 0 ? " " + unit : " (" + unit + ")";
  }
  return assign_names(table, names);
}

[[noreturn]] void refuse_header(const Table& table, const TableLine& line, std::size_t names) {
  throw InputError(fmt::format(
      "{}, line {}: the header has {} names, but the rows have {} columns. Between commas, a "
      "number with a comma in it needs quotes",
      table.source, line.number, names, table.columns.size()));
}

}  // namespace

std::size_t find_first_row(std::span<const TableLine> lines, char delimiter) {
  std::vector<std::pair<std::size_t, LineShape>> rows;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (lines[i].kind != TableLine::Kind::row) continue;
    rows.emplace_back(i, shape_of(split_fields(lines[i].text, delimiter)));
  }
  // The surest row is the first with the most usual count of numbers: a title may hold some too.
  std::vector<std::size_t> counts;
  for (const auto& [index, shape] : rows) {
    if (shape.numbers >= 2) counts.push_back(shape.numbers);
  }
  if (counts.empty()) return lines.size();
  std::ranges::sort(counts);
  auto first = std::ranges::find_if(rows, [&](const auto& row) {
    const LineShape& shape = row.second;
    return shape.numbers == counts[counts.size() / 2] &&
           (shape.words <= rows.back().second.words || shape.fields == rows.back().second.fields ||
            rows.back().second.numbers < 2);
  });
  if (first == rows.end()) {
    first = std::ranges::find_if(rows, [](const auto& row) { return row.second.numbers >= 2; });
  }
  // Rows above it that have a slip or a gap in them are data too, so that they are not lost.
  const std::size_t width = first->second.fields;
  for (; first != rows.begin(); --first) {
    const LineShape& above = (first - 1)->second;
    const bool names_last = above.reach < above.fields && above.numbers < above.words;
    const bool alike = above.fields == width && !(delimiter == ' ' && names_last);
    if (above.numbers == 0 || (above.words >= above.numbers && !alike)) break;
  }
  return first->first;
}

void name_columns(Table& table, std::span<const TableLine> above, char delimiter) {
  std::vector<TableLine> rows;
  std::optional<TableLine> comment;
  for (const TableLine& line : above) {
    if (line.kind == TableLine::Kind::row) rows.push_back(line);
    if (line.kind == TableLine::Kind::comment) comment = line;
    if (line.kind != TableLine::Kind::variables) continue;
    Names names;
    for (const std::string_view name : tecplot_names(line.text)) names.push_back(field_text(name));
    if (!assign_names(table, names)) refuse_header(table, line, names.size());
    return;
  }
  const bool comment_is_header =
      comment && shape_of(split_fields(comment->text, delimiter)).numbers == 0;
  if (comment_is_header && rows.empty() && !assign_line(table, comment->text, delimiter)) {
    assign_line(table, comment->text, ' ');
  }
  if (rows.empty()) return;

  const TableLine& last = rows.back();
  const std::string_view before = rows.size() > 1 ? rows[rows.size() - 2].text : "";
  if (assign_with_units(table, before, last.text, delimiter)) return;
  if (assign_line(table, last.text, delimiter)) return;
  const LineShape shape = shape_of(split_fields(last.text, delimiter));
  if (delimiter != ' ' && shape.words >= 2) refuse_header(table, last, shape.fields);
  if (assign_line(table, before, delimiter)) {  // the last line is the first zone's subtitle
    table.zones.front().name =
        field_text(trimmed(last.text.substr(0, last.text.find_first_of(",;\t"))));
  } else if (!(comment_is_header && assign_line(table, comment->text, delimiter))) {
    table.notes.push_back(
        fmt::format("{}, line {}: {} is taken as a title, for it does not name each column",
                    table.source, last.number, cited(trimmed(last.text))));
  }
}

}  // namespace heapseg::tables
