// What LAMMPS's fix ave/chunk, ave/histo and ave/time (in vector mode) write. Of three comments,
// the last names the columns. Each time then has a line with its step and its number of rows.

#include "tools/import/tables/formats/formats.hpp"

namespace heapseg::tables {

std::optional<TableFile> read_lammps_averages(std::string_view text, TableBuilder& builder) {
  LineScanner lines(text);
  lines.next();
  const Row legend = lines.next().value_or(Row{});
  const Row header = lines.next().value_or(Row{});
  if (!legend.comment || !header.comment ||
      !plain_name(legend.text).starts_with("timestepnumberof"))
    return {};
  const Words names = split_fields(header.text, ' ');
  const auto grains = static_cast<std::size_t>(std::ranges::find(names, "Ncount") - names.begin());
  builder.name_columns({names.begin(), names.end()});
  double rows_left = 0;
  int last_line = 0;
  while (const std::optional<Row> row = lines.next()) {
    if (row->comment) continue;
    last_line = row->line;
    const Words cells = split_fields(row->text, ' ');
    if (rows_left <= 0) {
      const auto step = parse_number(cells[0]);
      const auto rows = parse_number(cells.size() > 1 ? cells[1] : "");
      if (!step || !rows)
        builder.refuse(row->line, "a time step and a number of rows must come here");
      builder.start_set("step " + field_text(cells[0]));
      rows_left = rows.value_or(Number{}).value;
      continue;
    }
    --rows_left;
    if (cells.size() != names.size()) builder.refuse(row->line, "this row does not fit the header");
    // The averages of a chunk without grains are written as 0, which is no measurement.
    const bool empty =
        grains < cells.size() && parse_number(cells[grains]).value_or(Number{1}).value == 0;
    if (!empty) builder.add_row(row->line, cells);
  }
  if (rows_left > 0) builder.refuse(last_line, "the file is cut off within a time step");
  return builder.finish("LAMMPS averages");
}

}  // namespace heapseg::tables
