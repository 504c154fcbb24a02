// Fluent's XY plot file: (title "..."), (labels "x" "y"), and then each curve as
// ((xy/key/label "name"), its rows, and a closing bracket.
#include "tools/import/tables/formats/formats.hpp"

namespace heapseg::tables {

std::optional<TableFile> read_fluent(std::string_view text, TableBuilder& builder) {
  const std::string_view start = trimmed(text.substr(0, 1000));
  if (!start.starts_with('(') || start.find("(xy/key/label") == start.npos) return {};
  LineScanner lines(text);
  while (const std::optional<Row> row = lines.next()) {
    const std::string_view line = trimmed(row->text);
    if (row->comment || line == ")") continue;
    if (!line.starts_with('(')) {
      builder.add_row(row->line, split_fields(line, ' '));
      continue;
    }
    const Words parts = split_list(line, '"');
    Names quoted;
    for (std::size_t i = 1; i < parts.size(); i += 2) quoted.push_back(field_text(parts[i]));
    if (line.starts_with("(labels")) builder.name_columns(quoted);
    if (line.starts_with("((xy/key/label")) builder.start_set(quoted.empty() ? "" : quoted[0]);
  }
  if (!trimmed(text).ends_with(')'))
    builder.refuse(lines.lines_taken(),
                   "the file is cut off, for its last curve has no closing bracket");
  return builder.finish("Fluent XY");
}

}  // namespace heapseg::tables
