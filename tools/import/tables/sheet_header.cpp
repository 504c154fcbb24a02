#include "tools/import/tables/layout.hpp"

#include "tools/import/tables/units.hpp"

namespace heapseg::tables {
namespace {

Names as_names(const Words& cells) {
  Names names;
  for (const std::string_view cell : cells) {
    if (!names.empty() && cell.starts_with("# ") && cell.size() > 20) break;  // a remark
    names.push_back(field_text(cell));
  }
  return names;
}

/// The names if they pair off with the columns, by position or once the gaps in both are closed.
Names paired_names(Names names, const std::vector<Row>& body, char delimiter) {
  std::vector<bool> filled;
  std::size_t reach = 0;
  for (const Row& row : body) {
    filled.resize(std::max(filled.size(), row.cells.size()));
    for (std::size_t i = 0; i < row.cells.size(); ++i)
      filled[i] = filled[i] || !row.cells[i].empty();
    reach = std::max(reach, shape_of(row.cells).reach);
  }
  while (!names.empty() && names.size() > filled.size() && names.back().empty()) names.pop_back();
  const auto columns = static_cast<std::size_t>(std::ranges::count(filled, true));
  const std::size_t given = names.size() - static_cast<std::size_t>(std::ranges::count(names, ""));
  if (given < std::min<std::size_t>(2, columns) &&
      !(given == 1 && columns == 2 && names[0].empty() && !names.back().empty()))
    return {};
  // R's write.table gives no name to its column of row numbers.
  if (names.size() + 1 == filled.size() && body.front().cells[0] == "1" &&
      body.back().cells[0] == std::to_string(body.size()) && body.size() > 1 &&
      body.front().text.starts_with('"')) {
    names.insert(names.begin(), "");
  }
  const bool by_position =
      delimiter == 0 || (names.size() >= reach && names.size() <= filled.size());
  bool name_over_nothing = false;
  for (std::size_t i = 0; i < std::min(names.size(), filled.size()); ++i)
    name_over_nothing |= !filled[i] && !names[i].empty();
  if (delimiter == 0 || given != columns || (by_position && !name_over_nothing))
    return by_position ? names : Names{};
  std::erase(names, "");
  Names spread;
  auto next = names.begin();
  for (const bool has_cells : filled) spread.push_back(has_cells ? *next++ : "");
  return spread;
}

/// The names that a line gives to the columns, or none.
Names names_from(const Row& row, const std::vector<Row>& body, char delimiter) {
  if (delimiter == 0) return paired_names(as_names(row.cells), body, delimiter);
  Names names = delimiter == ' '
                    ? aligned_names(row, body)
                    : paired_names(as_names(split_fields(row.text, delimiter)), body, delimiter);
  // A header is often written by other code than the rows, with other separators.
  if (row.comment || delimiter == ' ' || delimiter == '\t') {
    for (const Words& cells :
         {aligned_phrases(row.text), aligned_cells(row.text), split_fields(row.text, ',')}) {
      if (names.empty() && (delimiter != ' ' || cells.size() == body.back().cells.size()))
        names = paired_names(as_names(cells), body, ',');
    }
  }
  return names;
}

bool is_row_of_units(const Row& row, const Row& upper) {
  const auto is_unit = [](std::string_view cell) {
    return cell.find_first_of("([") == 0 || is_among(cell, {"", "-", "%", "wt%"}) ||
           cell.ends_with("/s") || (cell != "h" && find_unit(cell));
  };
  const RowShape names = shape_of(upper.cells);
  return std::ranges::all_of(row.cells, is_unit) && names.numbers == 0 &&
         names.words >= std::max<std::size_t>(2, shape_of(row.cells).words);
}

void add_units(Names& names, const Words& units) {
  for (std::size_t i = 0; i < std::min(names.size(), units.size()); ++i) {
    if (units[i].empty() || (units[i] == "-" && !split_heading(names[i]).unit.empty())) continue;
    const std::string unit = field_text(units[i]);
    if (const std::string own = split_heading(names[i]).unit;
        !own.empty() && plain_name(own) == plain_name(unit))
      continue;
    names[i] += unit.find_first_of("([") == 0 ? " " + unit : " (" + unit + ")";
  }
}

/// Uses the row above the header, if it fills gaps in the header or tells repeated names apart.
bool add_groups(BlockHeader& header, const Row& upper, char delimiter) {
  Names& names = header.names;
  bool used = false;
  Words groups = upper.cells;
  if (delimiter != ' ' && shape_of(upper.cells).words >= 2) {
    for (std::size_t i = 0; i < std::min(names.size(), groups.size()); ++i) {
      if (!names[i].empty() || groups[i].empty()) continue;
      names[i] = field_text(std::exchange(groups[i], ""));
      used = true;
    }
  }
  std::erase(groups, "");
  const auto count = [&](const std::string& name) {
    return static_cast<std::size_t>(name.empty() ? 0 : std::ranges::count(names, name));
  };
  const auto repeated =
      std::ranges::find_if(names, [&](const std::string& name) { return count(name) > 1; });
  if (repeated == names.end()) return used;
  if (delimiter == ' ' && aligned_phrases(upper.text).size() >= count(*repeated))
    groups = aligned_phrases(upper.text);
  if (groups.size() < count(*repeated)) return used;
  std::size_t next = groups.size() - count(*repeated);
  for (const std::string& name : names) {
    if (name == *repeated) ++next;
    header.groups.push_back(count(name) > 1 ? field_text(groups[next - 1]) : "");
  }
  return true;
}

/// For want of names pandas heads its columns 0, 1, ... But "0,1" may also be the point (0, 1).
/// It is one if other cells are as bare, and not if they keep their zeros, as "0.50" does. Failing
/// both, it is a point if it goes on as the next two points do.
bool is_column_numbers(const std::vector<Row>& body) {
  const Words& first = body.front().cells;
  const std::size_t index = first.size() > 2 && first[0].empty() ? 1 : 0;
  for (std::size_t i = index; i < first.size(); ++i) {
    if (first[i] != std::to_string(i - index)) return false;
  }
  if (first.size() < 2 || body.size() < 3 || body[1].cells.size() != first.size() ||
      body[2].cells.size() != first.size())
    return false;
  if (first.size() > 2) return true;
  bool padded = false;
  for (std::size_t row = 1; row < body.size(); ++row) {
    for (const std::string_view cell : body[row].cells) {
      if (cell.find_first_of(".,eE") == cell.npos) return false;
      padded |= cell.ends_with('0');
    }
  }
  const auto value = [&](std::size_t row, std::size_t i) {
    return parse_number(body[row].cells[i]).value_or(Number{}).value;
  };
  const auto goes_on = [&](std::size_t i) {
    return (value(1, i) - value(0, i)) * (value(2, i) - value(1, i)) > 0;
  };
  return padded || !goes_on(0) || !(goes_on(1) || std::abs(value(1, 1) - 1) <= 0.1);
}

std::string title_of(const Row& row, char delimiter) {
  if (row.comment || delimiter == ' ' || delimiter == 0) return field_text(trimmed(row.text));
  for (const std::string_view cell : row.cells) {
    if (!cell.empty()) return field_text(cell);
  }
  return "";
}

}  // namespace

BlockHeader read_header(const std::vector<Row>& above, std::vector<Row>& body, char delimiter,
                        const std::function<bool(const Row&)>& may_be_header,
                        TableBuilder& builder) {
  std::vector<Row> texts;
  std::vector<Row> comments;
  for (const Row& row : above) (row.comment ? comments : texts).push_back(row);
  if (!comments.empty()) comments.back().cells = aligned_cells(comments.back().text);
  if (delimiter == ' ')
    even_out(body, !texts.empty() ? &texts.back() : !comments.empty() ? &comments.back() : nullptr);

  BlockHeader header;
  const auto try_row = [&](const Row& row) {
    if (header.names.empty() && may_be_header(row)) header.names = names_from(row, body, delimiter);
    return !header.names.empty();
  };
  const auto take_title = [&](const Row& row) {
    header.title = title_of(row, delimiter);
    header.title_line = row.comment ? 0 : row.line;
  };
  const std::size_t count = texts.size();
  if (count >= 2 && is_row_of_units(texts[count - 1], texts[count - 2]) &&
      try_row(texts[count - 2])) {
    if (delimiter != ' ' || texts.back().cells.size() == header.names.size()) {
      add_units(header.names, texts.back().cells);
    } else {
      builder.refuse(texts.back().line, "give each column a unit, or '-' for none");
    }
    texts.resize(count - 2);
  } else if (count >= 1 && try_row(texts.back())) {
    texts.pop_back();
    if (!texts.empty() && add_groups(header, texts.back(), delimiter)) texts.pop_back();
  } else if (count >= 1 && delimiter != ' ' && may_be_header(texts.back()) &&
             shape_of(texts.back().cells).words >= 2) {
    builder.refuse(texts.back().line,
                   fmt::format("the header has {} names, but the rows have {} columns. Between "
                               "commas, a number with a comma in it needs quotes",
                               texts.back().cells.size(), body.back().cells.size()));
  } else if (count >= 2 && try_row(texts[count - 2])) {
    header.subtitle = true;
  } else if (!comments.empty() && shape_of(comments.back().cells).numbers == 0 &&
             try_row(comments.back())) {
    comments.pop_back();
  } else if (delimiter != ' ' && is_column_numbers(body)) {
    builder.warn(body.front().line, cited(trimmed(body.front().text)) +
                                        " is taken for column numbers, as pandas writes them, and "
                                        "not for a row. If it is one, add a header");
    if (body.front().cells[0].empty()) header.names = {std::string(row_numbers)};
    body.erase(body.begin());
  } else if (count >= 1 && may_be_header(texts.back())) {
    builder.warn(texts.back().line, cited(trimmed(texts.back().text)) +
                                        " is taken as a title, for it does not name each column");
  }
  if (!texts.empty()) {
    take_title(texts.back());
  } else if (!comments.empty()) {
    take_title(comments.back());
  }
  return header;
}

}  // namespace heapseg::tables
