// A program's printed rows, in which each cell names itself: "h=0.1, error = 4e-2".

#include "tools/import/tables/formats/formats.hpp"

namespace heapseg::tables {

std::optional<TableFile> read_key_values(std::string_view text, TableBuilder& builder) {
  Names keys;
  std::vector<Row> rows;
  std::vector<int> others;
  LineScanner lines(text);
  for (std::optional<Row> row; others.size() <= rows.size() + 8 && (row = lines.next());) {
    const Words parts = split_list(row->text, '=');
    Names own{field_text(parts[0])};
    // Between two signs stand a value and then the next key.
    for (std::size_t i = 1; i < parts.size(); ++i) {
      const std::size_t end =
          std::min({parts[i].find_first_of(" \t;|"),
                    parts[i].find(i + 1 < parts.size() ? "," : ", "), parts[i].size()});
      row->cells.push_back(parts[i].substr(0, end));
      if (i + 1 < parts.size())
        own.push_back(field_text(
            parts[i].substr(std::min(parts[i].find_first_not_of(" \t,;|", end), parts[i].size()))));
    }
    own[0] = std::string(split_list(own[0], ':').back());  // as in "result: h=0.1"
    // A row may lack the last keys, as the first lacks its rate.
    const auto [rest, missing] = std::ranges::mismatch(own, keys);
    const bool alike = rest == own.end() || missing == keys.end();
    if (!row->comment && shape_of(row->cells).numbers >= 2 && (alike || rows.size() < 2)) {
      if (!alike && !rows.empty()) others.push_back(std::exchange(rows, {})[0].line);
      if (!alike || own.size() > keys.size()) keys = own;
      rows.push_back(*row);
    } else if (!row->comment) {
      others.push_back(row->line);
      if (parts.size() == 1 && shape_of(split_fields(row->text, ' ')).words == 0)
        return {};  // a row of an ordinary table
    }
  }
  if (rows.size() < 2 || lines.next()) return {};
  builder.name_columns(keys);
  for (const Row& row : rows) builder.add_row(row.line, row.cells, true);
  for (const int line : others)
    builder.warn(line, "this line has other keys than the rest, and is left out");
  return builder.finish("key=value");
}

}  // namespace heapseg::tables
