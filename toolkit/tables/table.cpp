#include "tables/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "heapseg/errors.hpp"
#include "heapseg/solve.hpp"
#include "tables/number.hpp"
#include "tables/table_header.hpp"
#include "tables/text_file.hpp"

namespace heapseg::tables {
namespace {

/// The delimiter and the header are found from this many lines at the top.
constexpr std::size_t sampled_lines = 2000;
constexpr std::size_t most_notes = 10;
constexpr std::size_t most_zones = 100'000;

/// Settles "1,234" and "1.234" by the decimal mark that the file's other numbers show.
class DecimalMarks {
 public:
  void see(const Number& number, std::string_view text, std::size_t row, std::size_t column) {
    if (number.decimal_mark == 0) return;
    Evidence& evidence = marks_[number.decimal_mark == ',' ? 1 : 0];
    if (!number.may_be_thousands) {
      evidence.certain = true;
      return;
    }
    if (evidence.cells.empty()) evidence.example = text;
    evidence.cells.emplace_back(row, column);
  }

  void settle(Table& table, char delimiter) const {
    const auto& [point, comma] = marks_;
    if (comma.cells.empty() && (point.cells.empty() || !comma.certain)) return;
    bool decimal_comma = comma.certain;
    if (point.certain == comma.certain) {
      const bool both = !point.cells.empty() && !comma.cells.empty();
      if (point.certain || (both && delimiter != ',' && delimiter != ';')) {
        const Evidence& doubt = comma.cells.empty() ? point : comma;
        throw InputError(fmt::format(
            "{}: {} may be a decimal or thousands, since the file has both points and commas in "
            "numbers; write them all with one decimal mark and no thousands separator",
            table.place(doubt.cells[0].first), cited(doubt.example)));
      }
      decimal_comma = point.cells.empty() || delimiter == ';';
      if (!both && delimiter != ';') note(table, comma, "a decimal, not as thousands");
    }
    const Evidence& thousands = decimal_comma ? point : comma;
    if (!thousands.cells.empty()) note(table, thousands, "thousands, not as a decimal");
    for (const auto& [row, column] : thousands.cells) {
      double& value = table.columns[column].values[row];
      value = std::round(1000 * value);
    }
  }

 private:
  struct Evidence {
    bool certain = false;
    std::vector<std::pair<unsigned, unsigned>> cells;  ///< the doubtful ones, by row and column
    std::string_view example;
  };

  static void note(Table& table, const Evidence& doubt, std::string_view reading) {
    table.notes.push_back(fmt::format("{}: {} is read as {}", table.place(doubt.cells[0].first),
                                      cited(doubt.example), reading));
  }

  std::array<Evidence, 2> marks_;
};

/// Takes the lines from the first row of data on.
class TableFiller {
 public:
  TableFiller(Table& table, char delimiter, std::span<const TableLine> above)
      : table_(table), delimiter_(delimiter) {
    for (const TableLine& line : above) {
      if (line.kind == TableLine::Kind::zone) take(line);
      if (line.kind == TableLine::Kind::variables) variables_ = tecplot_names(line.text);
      if (line.kind != TableLine::Kind::row) continue;
      headers_.push_back(trimmed(line.text));
      const LineShape shape = shape_of(split_fields(line.text, delimiter));
      if (shape.numbers >= 2 && shape.words == 0) note(line, "is above the header and is left out");
    }
    std::ranges::sort(headers_);
  }

  void take(const TableLine& line) {
    if (line.kind == TableLine::Kind::row) return take_row(line);
    if (line.kind == TableLine::Kind::variables && tecplot_names(line.text) != variables_) {
      refuse(line, "the variables change here; give each table a file of its own");
    }
    if (line.kind != TableLine::Kind::zone) return;
    const std::string settings = plain_name(line.text);
    if (settings.find("packingblock") != settings.npos ||
        settings.find("fblock") != settings.npos) {
      refuse(line, "this zone is packed in blocks; save it with DATAPACKING=POINT");
    }
    next_zone_ = tecplot_title(line.text);
  }

  void finish() {
    if (narrowest_.first < reach_) {
      throw InputError(fmt::format(
          "{} has {} {}, but line {} has {}; mark a missing value with '-' or an empty cell",
          table_.place(narrowest_.second), narrowest_.first,
          narrowest_.first == 1 ? "column" : "columns", table_.lines[widest_row_], reach_));
    }
    marks_.settle(table_, delimiter_);
  }

 private:
  [[noreturn]] void refuse(const TableLine& line, std::string_view why) const {
    throw InputError(fmt::format("{}, line {}: {}", table_.source, line.number, why));
  }

  void note(const TableLine& line, std::string_view what) {
    if (table_.notes.size() >= most_notes) return;
    table_.notes.push_back(fmt::format("{}, line {}: {} {}", table_.source, line.number,
                                       cited(trimmed(line.text)), what));
  }

  /// A repeated header or a subtitle starts a zone. What starts like a number is never either.
  bool starts_zone(const TableLine& line, const Words& fields) {
    const std::string_view text = trimmed(line.text);
    if (table_.rows() == 0 || text.find_first_of("0123456789+-.") == 0) return false;
    if (std::ranges::binary_search(headers_, text)) {
      if (!next_zone_) next_zone_ = "";
      return true;
    }
    const LineShape shape = shape_of(fields);
    const bool prose = delimiter_ == ' ' ? shape.fields != table_.columns.size() &&
                                               shape.words >= shape.numbers && shape.numbers < 2
                                         : shape.numbers == 0 && shape.words == 1;
    if (!prose) return false;
    note(line, "is taken as a subtitle or a remark");
    next_zone_ = field_text(delimiter_ == ' ' || fields[0].empty() ? text : fields[0]);
    return true;
  }

  void take_row(const TableLine& line) {
    Words fields = split_fields(line.text, delimiter_);
    if (starts_zone(line, fields)) return;
    if (table_.rows() > 0 && fields[0].size() <= 8 &&
        is_among(plain_name(fields[0]), {"total", "sum", "mean", "average"})) {
      return note(line, "sums up the rows above, and is left out");
    }
    const std::size_t row = table_.rows();
    if (fields.size() < narrowest_.first) narrowest_ = {fields.size(), row};
    while (fields.size() > most_table_columns && fields.back().empty()) fields.pop_back();
    make_room(line, fields.size());
    if (next_zone_) table_.zones.push_back({*next_zone_, row});
    next_zone_.reset();
    table_.lines.push_back(line.number);
    for (Column& column : table_.columns) column.values.resize(row + 1, unknown);
    for (std::size_t i = 0; i < fields.size(); ++i) take_cell(fields[i], row, i);
  }

  void make_room(const TableLine& line, std::size_t fields) {
    const std::size_t width = std::max(fields, table_.columns.size());
    if (width > most_table_columns) {
      refuse(line,
             fmt::format("more than the limit of {} columns; each point needs a row of its own",
                         most_table_columns));
    }
    if (width * (table_.rows() + 1) > most_table_cells) {
      refuse(line, fmt::format("the table passes the limit of {} cells", most_table_cells));
    }
    if (table_.zones.size() > most_zones) {
      refuse(line, fmt::format("the table passes the limit of {} zones", most_zones));
    }
    table_.columns.resize(width);
  }

  void take_cell(std::string_view field, std::size_t row, std::size_t index) {
    Column& column = table_.columns[index];
    if (const std::optional<Number> number = parse_cell(field)) {
      if (column.unit.empty()) column.unit = number->unit;
      if (!number->unit.empty() && number->unit != column.unit) {
        throw InputError(fmt::format("{}: {} is not in {}, as the cells above it are",
                                     table_.place(row), cited(field), column.unit));
      }
      column.values[row] = number->value;
      column.percent_signs |= number->percent;
      marks_.see(*number, field, row, index);
      if (index >= reach_) widest_row_ = row;
      reach_ = std::max(reach_, index + 1);
    } else if (field.find_first_not_of('-') != field.npos) {
      column.texts.emplace_back(row, field_text(field));
    }
  }

  Table& table_;
  char delimiter_;
  Words headers_;  ///< every line of words above the data, sorted
  Words variables_;
  DecimalMarks marks_;
  std::optional<std::string> next_zone_ = "";
  std::size_t reach_ = 0;  ///< one past the last column that holds a number
  std::size_t widest_row_ = 0;
  std::pair<std::size_t, std::size_t> narrowest_{most_table_cells, 0};  ///< fields, and the row
};

/// The nameless first column of 0, 1, 2 ... or 1, 2, 3 ... that pandas and R write.
bool is_row_index(const Table& table) {
  const Column& first = table.columns.front();
  if (!first.name.empty() || table.columns.size() < 3 || table.columns[1].name.empty())
    return false;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (first.values[row] != first.values[0] + static_cast<double>(row)) return false;
  }
  return first.values[0] == 0 || first.values[0] == 1;
}

void tidy_columns(Table& table) {
  std::erase_if(table.columns, [](const Column& column) {
    return column.name.empty() && column.texts.empty() && !column.numeric();
  });
  if (is_row_index(table)) table.columns.erase(table.columns.begin());
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    Column& column = table.columns[i];
    column.named = !column.name.empty();
    if (!column.named) column.name = fmt::format("column {}", i + 1);
  }
}

}  // namespace

std::string_view Column::text(std::size_t row) const {
  const auto found =
      std::ranges::partition_point(texts, [row](const auto& cell) { return cell.first < row; });
  return found != texts.end() && found->first == row ? found->second : std::string_view();
}

bool Column::numeric() const {
  const std::size_t numbers =
      std::ranges::count_if(values, [](double value) { return !std::isnan(value); });
  return numbers > 0 && numbers >= texts.size();
}

std::string Table::place(std::size_t row) const {
  return fmt::format("{}, line {}", source, lines[row]);
}

const Column& Table::column(std::string_view name) const {
  // From the strictest match to the loosest, so that "N" and "n" can both be named.
  using Spelling = std::string (*)(std::string_view);
  const Spelling as_is = [](std::string_view text) { return std::string(text); };
  for (const Spelling spell : {as_is, Spelling(lower_case), Spelling(plain_name)}) {
    const auto matches = [&](const Column& candidate) {
      return spell(candidate.name) == spell(name);
    };
    const auto count = std::ranges::count_if(columns, matches);
    if (count == 1) return *std::ranges::find_if(columns, matches);
    if (count > 1) {
      throw InputError(fmt::format("{} has {} columns named {}; give the number of one", source,
                                   count, cited(name)));
    }
  }
  Words names;
  for (const Column& candidate : columns) {
    names.emplace_back(candidate.name);
    if (name == std::to_string(names.size())) return candidate;
  }
  throw InputError(
      fmt::format("{} has no column {}; {}", source, cited(name), suggest(name, names)));
}

double Table::number(const Column& column, std::size_t row) const {
  if (!std::isnan(column.values[row])) return column.values[row];
  const std::string_view text = column.text(row);
  throw InputError(fmt::format("{}: {} needs a finite number, but {}", place(row),
                               cited(column.name),
                               text.empty() ? "is empty" : "holds " + cited(text)));
}

Table parse_table(std::string bytes, const std::string& source) {
  const std::string text = decode_text(std::move(bytes), source);
  LineScanner scanner(text);
  std::vector<TableLine> top;
  while (top.size() < sampled_lines) {
    const std::optional<TableLine> line = scanner.next();
    if (!line) break;
    // Of a run of comments, only the last can be the header.
    const auto comment = TableLine::Kind::comment;
    if (line->kind == comment && !top.empty() && top.back().kind == comment) top.pop_back();
    top.push_back(*line);
  }
  const char delimiter = find_delimiter(top);
  const std::size_t first_row = find_first_row(top, delimiter);
  if (first_row == top.size()) {
    throw InputError(source + " holds no table: no line has numbers in two columns or more");
  }

  Table table{.source = source};
  const std::span<const TableLine> above(top.data(), first_row);
  TableFiller filler(table, delimiter, above);
  for (const TableLine& line : std::span(top).subspan(first_row)) filler.take(line);
  while (const std::optional<TableLine> line = scanner.next()) filler.take(*line);
  filler.finish();
  name_columns(table, above, delimiter);
  tidy_columns(table);
  return table;
}

Table read_table(const std::filesystem::path& path) {
  return parse_table(read_bytes(path, most_table_megabytes), path.string());
}

}  // namespace heapseg::tables
