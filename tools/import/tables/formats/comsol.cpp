// COMSOL's spreadsheet export. Comments such as "% Model:" and "% Length unit:" come first, and the
// last of them names the columns. Each time or parameter has its own columns, as in "c (1) @ t=10".

#include "tools/import/tables/formats/formats.hpp"

namespace heapseg::tables {
namespace {

/// Between blanks, a name goes on with its unit, with "@", and with each "parameter=value".
Names comsol_names(std::string_view header, char delimiter) {
  Names names;
  for (const std::string_view part : split_fields(header, delimiter)) {
    const bool goes_on =
        !names.empty() && (part.find('=') != part.npos
                               ? part.find('@') == part.npos && names.back().find('@') != part.npos
                               : delimiter == ' ' && (part.find_first_of("(@") == 0 ||
                                                      part.ends_with(':') || part.ends_with(',')));
    if (!goes_on) names.emplace_back();
    names.back() += (goes_on ? " " : "") + field_text(part);
  }
  return names;
}

/// What follows the "@".
std::string_view parameters_of(std::string_view name) {
  const std::size_t at = name.find('@');
  return at == name.npos ? "" : trimmed(name.substr(at + 1));
}

}  // namespace

std::optional<TableFile> read_comsol(std::string_view text, TableBuilder& builder) {
  if (!text.starts_with("% Model")) return {};
  LineScanner data(text);
  std::string_view header;
  std::optional<Row> first;
  double nodes = 0;
  for (LineScanner ahead = data; (first = ahead.next()) && first->comment; data = ahead) {
    header = first->text;
    std::string remark(header);
    std::ranges::replace(remark, ',', ':');
    builder.read_remark(remark);
    if (const Words parts = split_list(remark, ':'); parts.size() == 2 && parts[0] == "Nodes")
      nodes = parse_number(parts[1]).value_or(Number{}).value;
  }
  if (!first) return {};
  const char delimiter = first->text.find(';') != text.npos   ? ';'
                         : first->text.find(',') != text.npos ? ','
                                                              : ' ';
  const std::size_t width = split_fields(first->text, delimiter).size();
  const Names names = comsol_names(header, delimiter);
  // A header with blanks in its names is left to the reader of aligned columns.
  if (names.size() != width || width > most_table_columns) return {};

  Words cells;  // row after row
  std::vector<int> lines;
  while (const std::optional<Row> row = data.next()) {
    if (row->comment) continue;
    const Words fields = split_fields(row->text, delimiter);
    if (fields.size() != width)
      builder.refuse(row->line,
                     "this row does not fit the header; export in COMSOL's spreadsheet format");
    if (cells.size() > most_table_cells) break;  // The builder will name the limit.
    cells.insert(cells.end(), fields.begin(), fields.end());
    lines.push_back(row->line);
  }
  if (static_cast<double>(lines.size()) < nodes)
    builder.warn(lines.back(),
                 "the file may be cut off, for it has fewer rows than the nodes that it states");
  Words sets;
  for (const std::string& name : names) {
    const std::string_view parameters = parameters_of(name);
    if (!parameters.empty() && !is_among(parameters, sets)) sets.push_back(parameters);
  }
  if (sets.empty()) sets.emplace_back("");
  for (const std::string_view set : sets) {
    std::vector<std::size_t> chosen;
    Names headings;
    for (std::size_t i = 0; i < width; ++i) {
      if (!is_among(parameters_of(names[i]), {"", set})) continue;
      chosen.push_back(i);
      headings.emplace_back(trimmed(std::string_view(names[i]).substr(0, names[i].find('@'))));
    }
    builder.name_columns(headings);
    builder.start_set(std::string(set));
    for (std::size_t row = 0; row < lines.size(); ++row) {
      Words kept;
      for (const std::size_t i : chosen) kept.push_back(cells[row * width + i]);
      builder.add_row(lines[row], kept);
    }
  }
  return builder.finish("COMSOL", delimiter);
}

}  // namespace heapseg::tables
