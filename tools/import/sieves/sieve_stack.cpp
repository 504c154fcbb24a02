#include "tools/import/sieves/sieve_stack.hpp"

#include <algorithm>
#include <cmath>

#include "heapseg/errors.hpp"
#include "heapseg/solve.hpp"
#include "support/text/number.hpp"
#include "support/text/words.hpp"
#include "tools/import/tables/units.hpp"

namespace heapseg::prediction {
namespace {

using tables::Column;
using tables::Table;

/// The opening in mm of each US sieve number (ASTM E11).
const std::map<double, double> us_mesh{
    {3.5, 5.6},  {4, 4.75},    {5, 4},       {6, 3.35},    {7, 2.8},     {8, 2.36},
    {10, 2},     {12, 1.7},    {14, 1.4},    {16, 1.18},   {18, 1},      {20, 0.85},
    {25, 0.71},  {30, 0.6},    {35, 0.5},    {40, 0.425},  {45, 0.355},  {50, 0.3},
    {60, 0.25},  {70, 0.212},  {80, 0.18},   {100, 0.15},  {120, 0.125}, {140, 0.106},
    {170, 0.09}, {200, 0.075}, {230, 0.063}, {270, 0.053}, {325, 0.045}, {400, 0.038}};

/// A column may be headed by its unit alone.
std::string unit_of(const Column& column) {
  return column.unit.empty() && tables::find_unit(column.name) ? column.name : column.unit;
}

bool names_mesh(const Column& column) {
  return has_word(column.full_name(), {"no", "number", "mesh", "astm"});
}

/// The 4 of "#4" or "No. 4".
std::optional<Number> sieve_number(std::string_view text) {
  const std::size_t start = text.find_first_not_of("#NnOo. ");
  return start == 0 || start == text.npos ? std::nullopt : parse_number(text.substr(start));
}

/// In mm, from `3/8"` or "1 1/2 in."; 0 for any other text.
double inches_in(std::string text) {
  const std::size_t end = std::min(text.find('"'), text.find("in"));
  if (end == text.npos) return 0;
  replace_all(text.erase(end), "-", " ");
  const Words parts = split_list(trimmed(text), ' ');
  if (parts.size() > (text.find('/') == text.npos ? 1U : 2U)) return 0;
  double sum = 0;
  for (const std::string_view part : parts)
    sum += parse_number(part).value_or(Number{unknown}).value;
  return sum > 0 ? sum * tables::millimetres_in("in") : 0;
}

const Column& find_openings(const Table& table, const SieveChoices& choices) {
  if (choices.size_column) return table.column(*choices.size_column);
  const auto names_size = [](const Column& column) {
    return has_word(column.full_name(), {"sieve", "size", "opening", "aperture", "diameter",
                                         "screen", "d", "class", "range", "mesh"}) &&
           !has_word(column.full_name(), {"mass", "weight"});
  };
  auto found = std::ranges::find_if(table.columns, [](const Column& column) {
    return holds_lengths(column) && column.numeric() &&
           (column.name == unit_of(column) || !tables::split_heading(column.name).unit.empty());
  });
  if (found == table.columns.end()) found = std::ranges::find_if(table.columns, holds_lengths);
  if (found == table.columns.end())
    found = std::ranges::find_if(table.columns, [&](const Column& column) {
      return names_size(column) && !names_mesh(column);
    });
  if (found == table.columns.end()) found = std::ranges::find_if(table.columns, names_size);
  if (found != table.columns.end()) return *found;
  throw InputError(table.source +
                   " has no column of sieve openings. It needs a row for each sieve; name their "
                   "column with --size-column");
}

/// The sizes in a cell of text, in mm: one for "> 4" or "4 mm", and two for "2-4 mm" or "+2 -4".
std::vector<double> sizes_in(std::string_view text, std::string unit) {
  constexpr std::string_view digits = "0123456789.,";
  std::vector<std::pair<double, std::string>> numbers;
  for (std::size_t start = text.find_first_of(digits.substr(0, 10)); start != text.npos;) {
    const std::size_t end = std::min(text.find_first_not_of(digits, start), text.size());
    const double value = typed_number(text.substr(start, end - start));
    start = text.find_first_of(digits.substr(0, 10), end);
    const std::vector<std::string> words = words_in(text.substr(end, start - end));
    numbers.emplace_back(
        value,
        !words.empty() && tables::is_unit_of(tables::Unit::Kind::length, words[0]) ? words[0] : "");
  }
  std::vector<double> sizes;
  std::ranges::reverse(numbers);  // A unit also holds for the number before it.
  for (const auto& [value, own_unit] : numbers) {
    if (!own_unit.empty()) unit = own_unit;
    sizes.push_back(value * tables::millimetres_in(unit.empty() ? "mm" : unit));
  }
  return sizes;
}

/// "mesh" for US sieve numbers. Empty if only the cells can tell.
std::string unit_of_openings(const Table& table, const Column& column, const SieveChoices& choices,
                             SieveAnalysis& analysis) {
  if (choices.size_unit) return lower_case(*choices.size_unit);
  const bool numbered = std::ranges::any_of(
      column.texts, [](const auto& cell) { return sieve_number(cell.second).has_value(); });
  if (numbered || (names_mesh(column) && !holds_lengths(column))) {
    if (has_word(column.full_name(), {"tyler"}))
      throw InputError(table.source +
                       ": Tyler's mesh numbers are not read; give the openings in mm");
    analysis.warnings.emplace_back(
        "the sieves are taken as US sieve numbers (ASTM E11), which are not Tyler's; if they are "
        "openings, give --size-unit");
    return "mesh";
  }
  if (holds_lengths(column)) return unit_of(column);
  const auto may_be_mesh = [](double value) {
    return std::isnan(value) || us_mesh.contains(value);
  };
  if (std::ranges::any_of(column.values, [](double opening) { return opening > 40; }) ||
      (column.numeric() && std::ranges::all_of(column.values, may_be_mesh)))
    throw InputError(table.source + ": the sieves have no unit; give --size-unit mm, um or mesh");
  if (std::ranges::none_of(column.texts, [](const auto& cell) {
        return cell.second.find_first_of("m\"") != std::string::npos;
      }))
    analysis.warnings.emplace_back(
        "the openings have no unit, and are taken as mm; see --size-unit");
  return "";
}

/// A further column of lengths that repeats the first one row up or down, as "from" and "to" do.
const Column* find_other_bound(const Table& table, const Column& first) {
  for (const Column& column : table.columns) {
    if (&column == &first || unit_of(column) != unit_of(first) || column.values == first.values)
      continue;
    for (const auto& [one, other] : {std::pair(&first, &column), std::pair(&column, &first)}) {
      std::size_t shifted = 0;
      for (std::size_t row = 1; row < table.rows(); ++row)
        shifted += one->values[row] == other->values[row - 1] ? 1 : 0;
      if (shifted >= 2 && 2 * shifted >= table.rows() - 1) return &column;
    }
  }
  return nullptr;
}

/// The lower end of a row's class, and its upper end or 0.
std::pair<double, double> bounds_of(const Table& table, std::size_t row, const SieveStack& stack,
                                    const std::string& unit) {
  const Column& column = *stack.column;
  const std::string_view text = column.text(row);
  if (text.ends_with("m)")) {  // "#4 (4.75 mm)"
    const std::vector<double> sizes = sizes_in(text.substr(text.rfind('(') + 1), "");
    if (sizes.size() == 1) return {sizes[0], 0};
  }
  if (const double opening = inches_in(std::string(text)); opening > 0) return {opening, 0};
  if (unit == "mesh") {
    // Above the numbered sieves, the series goes on in inches.
    if (column.values[row] > 0 && (holds_lengths(column) || column.values[row] < 1))
      return {column.values[row] *
                  tables::millimetres_in(holds_lengths(column) ? unit_of(column) : "in"),
              0};
    const auto number = sieve_number(text);
    const auto found = us_mesh.find(number ? number->value : std::fmax(column.values[row], 0));
    if (found == us_mesh.end())
      throw InputError(table.place(row) + ": " + cited(column.label(row)) +
                       " is no US sieve number; give the openings in mm");
    return {found->second, 0};
  }
  const double scale = tables::millimetres_in(unit.empty() ? "mm" : unit);
  if (stack.other_bound != nullptr) {
    const double one = column.values[row] * scale;
    const double other = stack.other_bound->values[row] * scale;
    // An open range lies at the fine end if its bound is the least of all.
    const auto is_finer = [&](double value) { return value * scale < std::fmin(one, other); };
    if (std::isnan(one + other) && std::ranges::none_of(column.values, is_finer) &&
        std::ranges::none_of(stack.other_bound->values, is_finer))
      return {0, 0};
    return {std::fmin(one, other), std::fmax(one, other)};
  }
  if (text.starts_with('<') || text.starts_with("≤") || column.values[row] < 0)
    return {0, 0};  // "-1" is what passes 1
  const std::vector<double> sizes = sizes_in(text, unit);
  if (sizes.empty() || sizes.size() > 2) {
    if (!text.empty())
      throw InputError(
          table.place(row) + ": " + cited(text) +
          " is no size. Give each sieve a row, and label the pan 'Pan' and a sum 'Total'");
    return {table.number(column, row) * scale, 0};
  }
  return {std::ranges::min(sizes), sizes.size() == 2 ? std::ranges::max(sizes) : 0};
}

}  // namespace

bool holds_lengths(const Column& column) {
  return tables::is_unit_of(tables::Unit::Kind::length, unit_of(column));
}

SieveStack find_sieves(const Table& table, const SieveChoices& choices, SieveAnalysis& analysis) {
  SieveStack stack{.column = &find_openings(table, choices)};
  stack.other_bound = find_other_bound(table, *stack.column);
  analysis.roles.emplace_back(stack.column,
                              stack.other_bound != nullptr ? "one end of the range" : "opening");
  if (stack.other_bound != nullptr) analysis.roles.emplace_back(stack.other_bound, "its other end");
  const std::string unit = unit_of_openings(table, *stack.column, choices, analysis);
  const auto row_says = [&](std::size_t row, std::initializer_list<std::string_view> words) {
    // A remark in another column says nothing of a row that has an opening.
    if (!stack.column->label(row).empty()) return has_word(stack.column->text(row), words);
    return std::ranges::any_of(
        table.columns, [&](const Column& column) { return has_word(column.text(row), words); });
  };
  double top = 0;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const std::string label = plain_name(stack.column->text(row));
    if (row_says(row, {"total", "sum", "loss", "initial", "summe", "gesamt"}) ||
        (label.starts_with('d') && label.find_first_of("123456789") == 1)) {  // D50
      if (row_says(row, {"total", "sum", "summe", "gesamt"})) stack.total_row = row;
      analysis.warnings.push_back(table.place(row) + ": " + cited(stack.column->text(row)) +
                                  " is no sieve, and is left out");
      continue;
    }
    const auto [lower, upper] =
        row_says(row, {"pan", "bottom", "receiver", "base", "boden", "fond"})
            ? std::pair(0.0, 0.0)
            : bounds_of(table, row, stack, unit);
    // The table's reader takes a range such as "2/4" for a fraction.
    if (stack.column->text(row).find('/') != std::string::npos && upper > 0 &&
        std::ranges::any_of(stack.column->values, [](double value) { return value > 0; }))
      throw InputError(table.place(row) +
                       ": a slash may mark a range or a fraction; write ranges as 2-4, and "
                       "fractions as decimals");
    const bool passes_finest =
        stack.sieves.contains(lower) && row_says(row, {"passing", "through", "minus", "under"});
    if (!(lower >= 0) || !stack.sieves.emplace(passes_finest ? 0 : lower, row).second)
      throw InputError(table.place(row) + ": this opening is missing, or is listed twice");
    top = std::max(top, upper);
  }
  stack.has_ranges = top > 0;
  stack.sieves.emplace(top, table.rows());  // unless they have rows
  stack.sieves.emplace(0, table.rows());
  if (stack.sieves.size() < 3)
    throw InputError(table.source + " needs at least two sieves, each in a row of its own");
  return stack;
}

}  // namespace heapseg::prediction
