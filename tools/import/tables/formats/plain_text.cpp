// Text whose cells are parted by a delimiter, or by blanks.

#include "tools/import/tables/formats/formats.hpp"
#include "tools/import/tables/layout.hpp"
#include "tools/import/tables/sheet.hpp"

namespace heapseg::tables {
namespace {

Words plain_cells(std::string_view line, char delimiter, Dialect dialect) {
  Words cells = delimiter == ' ' ? aligned_cells(line) : split_fields(line, delimiter);
  // A size may have blanks in it: "No. 4", "1 1/2 in", "2 - 4".
  for (std::size_t i = 0; delimiter == ' ' && dialect.is_size != nullptr && i < cells.size(); ++i) {
    for (std::size_t last = std::min(i + 3, cells.size() - 1); last > i; --last) {
      const std::string_view joined(cells[i].begin(), cells[last].end());
      if (joined.find("  ") != joined.npos || !dialect.is_size(joined) || has_word(joined, {"pan"}))
        continue;
      cells[i] = joined;
      cells.erase(cells.begin() + static_cast<long>(i) + 1,
                  cells.begin() + static_cast<long>(last) + 1);
      break;
    }
  }
  return cells;
}

/// Of tab, semicolon, comma, bar and space, the one that explains most of the lines' characters as
/// numbers in full rows. "0,5;1,25" is thus two numbers, not 0, "5;1" and 25.
char find_delimiter(std::string_view text, Dialect dialect) {
  Words rows;
  LineScanner lines(text);
  for (std::optional<Row> row; rows.size() < sampled_rows && (row = lines.next());) {
    if (!row->comment) rows.push_back(row->text);
  }
  char best = ' ';
  std::size_t best_score = 0;
  for (const char delimiter : {'\t', ';', ',', '|', ' '}) {
    std::vector<RowShape> shapes;
    std::vector<std::size_t> reaches;
    std::size_t headings = 0;
    for (const std::string_view row : rows) {
      if (delimiter != ' ' && row.find(delimiter) == row.npos) continue;
      const RowShape shape = shape_of(plain_cells(row, delimiter, dialect), dialect.is_size);
      if (shapes.empty() && shape.numbers == 0) headings = shape.cells;
      if (shape.cells < 2 || shape.numbers == 0) continue;
      shapes.push_back(shape);
      reaches.push_back(shape.reach);
    }
    // A header that fits every row settles it, even if "No. 4,100" has more digits in a row.
    if (delimiter != ' ' && shapes.size() >= 2 && shapes.size() + 1 == rows.size() &&
        std::ranges::count(shapes, headings, &RowShape::cells) == std::ssize(shapes))
      return delimiter;
    std::ranges::sort(reaches);
    std::size_t score = 0;
    for (const RowShape& shape : shapes) {
      const std::size_t usual = reaches[reaches.size() / 2];
      if (shape.cells >= usual && shape.reach <= usual) score += shape.number_characters;
    }
    if (score > best_score) {
      best = delimiter;
      best_score = score;
    }
  }
  return best;
}

}  // namespace

std::optional<TableFile> read_plain_text(std::string_view text, TableBuilder& builder) {
  static const std::map<char, std::string> formats{{'\t', "text with tabs"},
                                                   {';', "text with semicolons"},
                                                   {',', "text with commas"},
                                                   {'|', "text with bars"},
                                                   {' ', "aligned columns"}};
  const char delimiter = find_delimiter(text, builder.dialect);
  Sheet sheet(builder, {.delimiter = delimiter});
  LineScanner lines(text);
  for (std::optional<Row> row; !sheet.hopeless() && (row = lines.next());) {
    if (!row->comment) row->cells = plain_cells(row->text, delimiter, builder.dialect);
    sheet.add(std::move(*row));
  }
  sheet.finish();
  return without_lone_name(builder.finish(formats.at(delimiter), delimiter));
}

}  // namespace heapseg::tables
