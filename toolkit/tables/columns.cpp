#include "tables/columns.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "heapseg/errors.hpp"
#include "tables/units.hpp"

namespace heapseg::tables {

std::vector<const Column*> ColumnPicker::remaining() const {
  std::vector<const Column*> columns;
  for (const Column& column : table_.columns) {
    if (column.numeric() && std::ranges::count(taken_, &column) == 0) columns.push_back(&column);
  }
  return columns;
}

const Column* ColumnPicker::named(const Words& names, const std::optional<std::string>& chosen) {
  if (chosen) return taken_.emplace_back(&table_.column(*chosen));
  for (const std::string_view name : names) {
    for (const Column& column : table_.columns) {
      if (split_heading(column.name).name != name || std::ranges::count(taken_, &column) > 0)
        continue;
      return taken_.emplace_back(&table_.column(column.name));  // which refuses a name given twice
    }
  }
  return nullptr;
}

const Column& ColumnPicker::next(std::size_t wanted, std::string_view what,
                                 std::string_view advice) {
  const std::vector<const Column*> columns = remaining();
  if (!columns.empty() && (columns.size() <= wanted || !columns[0]->named)) {
    return *taken_.emplace_back(columns[0]);
  }
  std::string names;
  for (std::size_t i = 0; i < std::min<std::size_t>(table_.columns.size(), 20); ++i) {
    names += (i > 0 ? ", " : "") + cited(table_.columns[i].name);
  }
  throw InputError(fmt::format("{}: cannot tell which column holds {}, among {}; {}", table_.source,
                               what, names, advice));
}

const Words& depth_names() {
  static const Words names{"z", "zδ", "zdelta", "zd", "depth", "height"};
  return names;
}

const Words& fraction_names() {
  static const Words names{"c",     "cs",    "csmall",   "concentration", "conc", "smallfraction",
                           "small", "fines", "fraction", "phi",           "φ",    "alpha"};
  return names;
}

std::vector<double> scaled_positions(const Table& table, const Column& column, const Scale& scale) {
  std::string unit(column.unit);
  if (unit.empty()) unit = split_heading(column.name).unit;
  if (unit.empty()) unit = scale.unit.value_or("");
  const std::string about = fmt::format("{}, column {}", table.source, cited(column.name));
  double divisor = 1;
  if (unit == "%") {
    divisor = column.percent_signs ? 1 : 100;
  } else if (!unit.empty()) {
    try {
      divisor = scale.size.value_or(0) / millimetres_in(unit);
    } catch (const InputError& error) {
      throw InputError(about + ": " + error.what());
    }
    if (!scale.size)
      throw InputError(fmt::format("{} is in {}, so {} is needed", about, unit, scale.flag));
  }
  std::vector<double> positions(table.rows());
  for (std::size_t row = 0; row < table.rows(); ++row)
    positions[row] = table.number(column, row) / divisor;
  return positions;
}

bool in_percent(const Column& column, bool assumed) {
  return !column.percent_signs && (assumed || split_heading(column.name).unit == "%");
}

std::vector<double> fractions(const Table& table, const Column& column, bool percent,
                              double slack) {
  std::vector<double> values(table.rows());
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const double given = table.number(column, row);
    values[row] = given / (percent ? 100 : 1);
    if (values[row] >= -slack && values[row] <= 1 + slack) continue;
    throw InputError(
        fmt::format("{}: {} is {}, but a concentration is from 0 to {}{}", table.place(row),
                    cited(column.name), given, percent ? "100 %" : "1",
                    !percent && given > 0 ? ". If it is in percent, head the column 'c (%)'" : ""));
  }
  return values;
}

}  // namespace heapseg::tables
