#include "tools/import/tables/table_builder.hpp"

#include "tools/import/tables/headings.hpp"
#include "tools/import/tables/lines.hpp"
#include "tools/import/tables/units.hpp"

namespace heapseg::tables {
namespace {

constexpr double no_number = std::numeric_limits<double>::quiet_NaN();
constexpr std::size_t most_warnings = 10;
constexpr std::size_t most_sieve_cells = 50'000;
constexpr std::size_t most_data_sets = 100'000;
constexpr std::size_t most_columns_in_all = 1'000'000;

/// From "t = 10", "Time: 2 s" or "step 300"; otherwise NaN.
double time_in(std::string name) {
  for (const char* sign : {"=", ":", ", "}) replace_all(name, sign, " ");
  const Words words = split_fields(name, ' ');
  for (std::size_t i = 1; i < words.size(); ++i) {
    const std::optional<NumberCell> cell = parse_cell(words[i]);
    if (!cell || !is_among(lower_case(words[i - 1]), {"t", "time", "step", "timestep"})) continue;
    const auto unit =
        find_unit(cell->unit.empty() && i + 1 < words.size() ? words[i + 1] : cell->unit);
    return cell->number.value * (unit ? unit->size : 1);
  }
  return no_number;
}

/// What brings a cell's number into the column's unit, or NaN. The first unit that is met becomes
/// the column's, unless its heading names a known one.
double conversion(Column& column, std::string_view unit, bool first_number) {
  if (unit.empty() || unit == column.unit) return 1;
  if (const double multiplier = multiplier_of(unit); multiplier > 0) {
    column.abbreviated = true;
    return multiplier;
  }
  const std::optional<Unit> from = find_unit(unit);
  const std::optional<Unit> to = find_unit(column.unit);
  if (from && to && from->kind == to->kind) return from->size / to->size;
  if (!first_number && !column.unit.empty()) return no_number;
  column.unit = unit;
  return 1;
}

bool may_name_shapes(std::string_view heading) {
  return names_count(heading) ||
         has_word(heading, "grid mesh size shape resolution n nx cells"_words);
}

/// Leaves out columns without a name or a cell, and the row numbers that pandas and R write.
void tidy_columns(Table& table) {
  std::vector<Column>& columns = table.columns;
  std::erase_if(columns, [](const Column& column) {
    return column.name.empty() && column.texts.empty() && !column.numeric();
  });
  if (columns.size() >= 3 && columns[0].counts_rows() &&
      (columns[0].name.empty() ? !columns[1].name.empty() : columns[0].name == row_numbers)) {
    columns.erase(columns.begin());
  }
  // deal.II puts "n cells" over both the cycle and the count.
  if (columns.size() >= 3 && columns[0].counts_rows() && names_count(columns[0].name) &&
      columns[1].name.empty()) {
    columns[1].name = std::exchange(columns[0].name, "cycle");
  }
  for (std::size_t i = 0; i < columns.size(); ++i) {
    columns[i].named = !columns[i].name.empty();
    if (!columns[i].named) columns[i].name = fmt::format("column {}", i + 1);
  }
}

}  // namespace

void TableBuilder::name_columns(Names names, Names groups) {
  close_set();
  names_ = std::move(names);
  groups_ = std::move(groups);
}

void TableBuilder::start_set(std::string name, std::optional<double> time) {
  close_set();
  set_.time = time.value_or(time_in(name));
  set_.name = std::move(name);
}

void TableBuilder::read_remark(std::string_view text) {
  const std::size_t sign = text.find_first_of(":=");
  if (sign <= 40 && has_word(text.substr(0, sign), {"tare"}))
    file_.warnings.push_back(cited(trimmed(text)) + " is not taken off; a tare needs a column");
  if (sign > 40 || !is_among(plain_name(text.substr(0, sign)),
                             "lengthunit lengthunits unitoflength unit units"_words))
    return;
  const std::vector<std::string> words = words_in(text.substr(sign + 1));
  if (words.size() == 1 && is_unit_of(Unit::Kind::length, words[0])) length_unit_ = words[0];
}

void TableBuilder::warn(int line, std::string_view what) {
  if (file_.warnings.size() >= most_warnings) return;
  file_.warnings.push_back(fmt::format("{}, line {}: {}", source_, line, what));
}

void TableBuilder::refuse(int line, std::string_view why) const {
  reject("{}, line {}: {}", source_, line, why);
}

void TableBuilder::widen(int line, std::size_t width) {
  width = std::max({width, set_.columns.size(), std::min(names_.size(), most_table_columns)});
  const auto require = [&](std::size_t count, std::size_t limit, std::string_view what) {
    if (count > limit)
      refuse(line, fmt::format("the table passes the limit of {} {}", limit, what));
  };
  require(width, most_table_columns, "columns; each point needs a row of its own");
  require(closed_cells_ + width * (set_.rows() + 1), most_table_cells, "cells");
  if (dialect.is_size != nullptr)
    require(closed_cells_ + width * set_.rows(), most_sieve_cells, "cells in a sieve analysis");
  require(file_.sets.size() + 1, most_data_sets, "data sets");
  require(closed_columns_ + width, most_columns_in_all, "columns in all its data sets");
  for (std::size_t i = set_.columns.size(); i < width; ++i) {
    Column& column = set_.columns.emplace_back();
    if (i < names_.size()) column.name = names_[i];
    if (i < groups_.size()) column.group = groups_[i];
    column.unit = split_heading(column.name).unit;
  }
  states_.resize(width);
}

void TableBuilder::add_row(int line, const Words& cells, bool may_be_short) {
  std::size_t width = cells.size();
  if (!may_be_short) narrowest_ = std::min(narrowest_, {width, line});
  while (width > 0 && cells[width - 1].empty()) --width;
  widen(line, width);
  set_.lines.push_back(line);
  for (Column& column : set_.columns) column.values.resize(set_.rows(), no_number);
  for (std::size_t i = 0; i < width; ++i) add_cell(line, i, cells[i]);
  for (std::size_t i = 0; dialect.is_size != nullptr && i < set_.columns.size(); ++i) {
    set_.columns[i].cells.resize(set_.rows());
    if (i < width) set_.columns[i].cells.back() = field_text(cells[i]);
  }
}

void TableBuilder::add_cell(int line, std::size_t index, std::string_view text) {
  Column& column = set_.columns[index];
  ColumnState& state = states_[index];
  const std::size_t row = set_.rows() - 1;
  std::optional<NumberCell> cell = parse_cell(text);
  // Anywhere but among the grids, "(1,520)" may be a spreadsheet's negative number.
  if (cell && cell->is_shape && !(column.name.empty() ? index == 0 : may_name_shapes(column.name)))
    cell.reset();
  const double factor = cell ? conversion(column, cell->unit, state.numbers == 0) : no_number;
  if (!cell || !std::isfinite(factor * cell->number.value)) {
    if (cell && dialect.is_size == nullptr)
      warn(line, fmt::format("{} cannot be converted to {}", cited(text), cited(column.unit)));
    if (!is_blank_cell(text)) column.texts.emplace_back(row, field_text(text));
    return;
  }
  const Number& number = cell->number;
  column.values[row] = factor * number.value;
  column.percent_signs |= number.percent;
  if (!std::isnan(cell->error)) {
    column.errors.resize(row, no_number);
    column.errors.push_back(factor * cell->error);
  }
  if (text.ends_with(" K")) ++state.kelvins;
  see_factors(index, cell->factors);
  ++state.numbers;
  if (index >= farthest_.first) farthest_ = {index + 1, line};

  state.has_hundreds |= number.decimal_mark == 0 &&
                        number.value >= (dialect.is_size != nullptr ? 10 : 100) &&
                        number.value < 1000;
  if (number.decimal_mark == 0) return;
  MarkEvidence& evidence = marks_[number.decimal_mark == ',' ? 1 : 0];
  evidence.certain |= !number.may_be_thousands;
  if (!number.may_be_thousands) return;
  double& largest = state.largest_doubtful[number.decimal_mark == ',' ? 1 : 0];
  largest = std::max(largest, number.value);
  if (evidence.doubtful.empty()) {
    evidence.example = text;
    evidence.line = line;
  }
  evidence.doubtful.push_back({static_cast<unsigned>(file_.sets.size()),
                               static_cast<unsigned>(index), static_cast<unsigned>(row)});
}

void TableBuilder::see_factors(std::size_t index, const std::vector<double>& factors) {
  ColumnState& state = states_[index];
  if (state.numbers == 0) state.first_factors = factors;
  if (factors.size() != state.first_factors.size() || factors.size() > state.factor_varies.size()) {
    state.factors_differ_in_number = true;
    return;
  }
  for (std::size_t i = 0; i < factors.size(); ++i) {
    state.factor_varies[i] |= factors[i] != state.first_factors[i];
  }
}

void TableBuilder::close_set() {
  if (set_.rows() == 0) return;
  if (narrowest_.first < farthest_.first)
    reject(
        "{}, line {} has {} {}, but line {} has {}; mark a missing value with '-' or an empty cell",
        source_, narrowest_.second, narrowest_.first, narrowest_.first == 1 ? "column" : "columns",
        farthest_.second, farthest_.first);
  for (std::size_t i = 0; i < states_.size(); ++i) {
    Column& column = set_.columns[i];
    const ColumnState& state = states_[i];
    for (const std::size_t mark : {0U, 1U}) {
      const double largest = state.largest_doubtful[mark];
      marks_[mark].beside_hundreds |=
          state.has_hundreds && largest > 0 &&
          (dialect.is_size != nullptr ? largest < 10 : names_count(column.name));
    }
    if (!column.errors.empty()) column.errors.resize(set_.rows(), no_number);
    if (state.kelvins > 0 && state.kelvins == state.numbers) {
      for (double& value : column.values) value /= 1000;
      for (double& error : column.errors) error /= 1000;
      column.unit = "K";
      column.abbreviated = false;
    }
    if (!state.factors_differ_in_number) {
      column.dimensions = static_cast<int>(std::ranges::count(state.factor_varies, true));
    }
    column.abbreviated |= column.dimensions > 0;
  }
  closed_cells_ += set_.rows() * set_.columns.size();
  closed_columns_ += set_.columns.size();
  file_.sets.push_back(std::exchange(set_, {}));
  states_.clear();
  narrowest_ = {most_table_cells, 0};
  farthest_ = {0, 0};
}

/// "1,234" and "1.234" follow the decimal mark that the file's other numbers show.
void TableBuilder::settle_decimal_marks(char delimiter) {
  auto& [point, comma] = marks_;
  // Failing those, a mark groups thousands among counts in the hundreds, and among sieves' amounts
  // that would be far the least of their column. The delimiter must agree.
  if (!point.certain && !comma.certain && !dialect.strict) {
    comma.certain = delimiter == ';' && (point.beside_hundreds || dialect.thousands);
    point.certain = delimiter != ';' && (comma.beside_hundreds || dialect.thousands);
  }
  if (comma.doubtful.empty() && (point.doubtful.empty() || !comma.certain)) return;
  bool decimal_comma = comma.certain;
  if (point.certain == comma.certain) {
    const bool both = !point.doubtful.empty() && !comma.doubtful.empty();
    if (point.certain || (both && delimiter != ',' && delimiter != ';')) {
      const MarkEvidence& doubt = comma.doubtful.empty() ? point : comma;
      refuse(doubt.line,
             cited(doubt.example) +
                 " may be a decimal or thousands, since the file has both points and commas in "
                 "numbers; write them all with one decimal mark and no thousands separator");
    }
    decimal_comma = point.doubtful.empty() || delimiter == ';';
    if (!both && delimiter != ';') {
      warn(comma.line, cited(comma.example) + " is read as a decimal, not as thousands");
    }
  }
  const MarkEvidence& thousands = decimal_comma ? point : comma;
  if (thousands.doubtful.empty()) return;
  warn(thousands.line, cited(thousands.example) + " is read as thousands, not as a decimal");
  for (const auto& [set, column, row] : thousands.doubtful) {
    double& value = file_.sets[set].columns[column].values[row];
    value *= 1000;
    if (std::abs(value - std::round(value)) < 1e-9 * std::abs(value)) value = std::round(value);
  }
}

TableFile TableBuilder::finish(std::string format, char delimiter) {
  close_set();
  settle_decimal_marks(delimiter);
  for (Table& set : file_.sets) {
    set.source = source_;
    set.length_unit = length_unit_;
    tidy_columns(set);
  }
  std::erase_if(file_.sets, [](const Table& set) { return set.columns.empty(); });
  file_.format = std::move(format);
  return std::move(file_);
}

}  // namespace heapseg::tables
