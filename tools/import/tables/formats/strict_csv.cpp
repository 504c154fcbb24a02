// A CSV file that needs no guess: one header, and then full rows whose numbers are as C prints
// them.

#include "tools/import/tables/formats/formats.hpp"

namespace heapseg::tables {

TableFile read_strict_csv(std::string_view text, TableBuilder& builder) {
  Names names;
  for (int number = 1; !trimmed(text).empty(); ++number) {
    const auto require = [&](bool holds, const std::string& what) {
      if (!holds)
        builder.refuse(number, "--strict needs " + what + "; `heapseg table` writes such a file");
    };
    const std::string_view line = take_line(text);
    const Words cells = split_fields(line, ',');
    const RowShape shape = shape_of(cells, builder.dialect.is_size);
    require(line.find_first_not_of("\" ", cells.back().end() - line.begin()) == line.npos &&
                (!line.starts_with('#') || (number > 1 && builder.dialect.is_size != nullptr)),
            "a table without comments");
    for (const std::string_view cell : cells) {
      const bool is_size = builder.dialect.is_size != nullptr && !parse_number(cell) &&
                           builder.dialect.is_size(cell);
      require(!parse_cell(cell) || is_size ||
                  cell.find_first_not_of("0123456789+-.eE") == cell.npos ||
                  (builder.dialect.is_size != nullptr && cell.find('/') != cell.npos),
              "plain numbers with a decimal point, and not " + cited(cell));
      if (number > 1) continue;
      require(!cell.empty() && shape.numbers < shape.cells &&
                  std::ranges::count(cells, cell) == 1 &&
                  (cells.size() > 1 || cell.find_first_of(";\t|") == cell.npos),
              "a header with a name of its own for each column, and commas between them");
      names.push_back(field_text(cell));
    }
    require(number == 1 || (cells.size() == names.size() && shape.numbers > 0),
            "numbers in each row, and a cell for each heading");
    number == 1 ? builder.name_columns(names) : builder.add_row(number, cells);
  }
  return builder.finish("strict CSV", ',');
}

}  // namespace heapseg::tables
