#include "app/input/grid_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "app/input/grid_columns.hpp"
#include "heapseg/errors.hpp"
#include "tables/number.hpp"
#include "tables/words.hpp"

namespace heapseg::app {
namespace {

constexpr std::size_t most_study_cells = 200'000;

struct GridRow {
  double size;
  std::size_t row;
};

struct RowGroup {
  std::string zone;
  std::vector<GridRow> rows;  ///< from the finest
};

/// NaN for a row that is no grid: tables often hold an exact or measured value under 0 or a word.
std::vector<double> grid_sizes(const tables::Table& table, const tables::Column& column,
                               int dimensions) {
  std::vector<double> sizes(table.rows(), unknown);
  std::string left_out;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const std::string_view text = column.text(row);
    const bool word = !text.empty() && text.find_first_of("0123456789") == text.npos &&
                      !tables::is_failed_number(text);
    if (word || column.values[row] == 0) {
      if (left_out.size() < 100)
        left_out += fmt::format("{} {}", left_out.empty() ? "" : ",", table.lines[row]);
      continue;
    }
    const double given = table.number(column, row);
    require_within(table.place(row) + ": " + tables::cited(column.name), given,
                   dimensions > 0 ? 1 : 1e-100, 1e100);
    sizes[row] = dimensions > 0 ? std::pow(given, -1.0 / dimensions) : given;
  }
  if (!left_out.empty()) {
    warn(fmt::format("{}: {} is 0 or a word on these lines, which are left out:{}", table.source,
                     tables::cited(column.name), left_out));
  }
  return sizes;
}

/// By the table's zones, and within those by the labels in `labels`, if that is not null.
std::vector<RowGroup> group_rows(const tables::Table& table, const std::vector<double>& sizes,
                                 const tables::Column* labels) {
  std::vector<RowGroup> groups;
  std::map<std::pair<std::size_t, std::string>, std::size_t> places;
  std::size_t zone = 0;
  std::string label;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (zone + 1 < table.zones.size() && row == table.zones[zone + 1].first_row) ++zone;
    // A blank label repeats the one above, as merged cells do.
    if (labels != nullptr && !labels->text(row).empty()) label = labels->text(row);
    if (labels != nullptr && !std::isnan(labels->values[row]))
      label = fmt::format("{}", labels->values[row]);
    if (std::isnan(sizes[row])) continue;
    const auto [place, is_new] = places.try_emplace({zone, label}, groups.size());
    if (is_new) {
      std::string name = table.zones[zone].name;
      if (name.empty() && table.zones.size() > 1) name = fmt::format("zone {}", zone + 1);
      groups.push_back(
          {fmt::format("{}{}{}", name, name.empty() || label.empty() ? "" : ", ", label)});
    }
    groups[place->second].rows.push_back({sizes[row], row});
  }
  for (RowGroup& group : groups) std::ranges::stable_sort(group.rows, {}, &GridRow::size);
  return groups;
}

/// The first of two rows of one group that have the same size; null if there are none.
const GridRow* repeated_grid(const std::vector<RowGroup>& groups) {
  for (const RowGroup& group : groups) {
    const auto twin = std::ranges::adjacent_find(group.rows, {}, &GridRow::size);
    if (twin != group.rows.end()) return &*twin;
  }
  return nullptr;
}

/// Cases stacked in one table repeat their grids, and the first column of words tells them apart.
const tables::Column* find_zone_column(const tables::Table& table, const std::vector<double>& sizes,
                                       const GridTableChoices& choices) {
  if (choices.zone_column) return &table.column(*choices.zone_column);
  if (repeated_grid(group_rows(table, sizes, nullptr)) == nullptr) return nullptr;
  const auto words = std::ranges::find_if(table.columns, [](const tables::Column& column) {
    return !column.numeric() && !column.texts.empty();
  });
  return words == table.columns.end() ? nullptr : &*words;
}

/// From "1-3,5".
std::set<std::size_t> chosen_grids(const std::string& list) {
  std::set<std::size_t> chosen;
  try {
    for (const std::string_view item : tables::split_list(list)) {
      const std::size_t dash = item.find('-');
      const int first = tables::typed_integer(item.substr(0, dash));
      const int last = dash == item.npos ? first : tables::typed_integer(item.substr(dash + 1));
      require_within("a grid's number", first, 1, convergence::most_study_grids);
      require_within("the end of a range", last, first, convergence::most_study_grids);
      for (int grid = first; grid <= last; ++grid) chosen.insert(grid);
    }
  } catch (const InputError& error) {
    throw InputError(std::string("--grids, as in 1-3,5: ") + error.what());
  }
  return chosen;
}

void keep_grids(RowGroup& group, const std::set<std::size_t>& chosen) {
  std::vector<GridRow> kept;
  for (const std::size_t number : chosen) {
    require_within("a number in --grids", static_cast<double>(number), 1,
                   static_cast<double>(group.rows.size()));
    kept.push_back(group.rows[number - 1]);
  }
  group.rows = std::move(kept);
}

NamedStudy study_quantity(const tables::Table& table, const RowGroup& group, Quantity quantity) {
  const tables::Column& column = *quantity.column;
  std::vector<convergence::GridValue> grids;
  std::vector<std::string> gaps;
  for (const auto [size, row] : group.rows) {
    if (std::isnan(column.values[row]) && column.text(row).empty()) {
      gaps.push_back(fmt::format("line {} has no value and is left out", table.lines[row]));
    } else {
      grids.push_back({size, table.number(column, row)});
    }
  }
  try {
    convergence::GridStudy study =
        quantity.is_error ? convergence::study_errors(grids) : convergence::study_values(grids);
    if (study.finest.gci > 0.5)
      study.notes.emplace_back("the GCI is over 50 %; if this is an error, say so with --errors");
    study.notes.insert(study.notes.end(), gaps.begin(), gaps.end());
    return {group.zone, column.name, std::move(study)};
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}, {}: {}", table.place(group.rows[0].row),
                                 tables::cited(column.name), error.what()));
  }
}

}  // namespace

GridTable study_table(const tables::Table& table, const GridTableChoices& choices) {
  if (table.rows() * table.columns.size() > most_study_cells) {
    throw InputError(
        fmt::format("{} passes a grid study's limit of {} cells", table.source, most_study_cells));
  }
  const auto [grid, dimensions] = find_grid_column(table, choices);
  const std::vector<double> sizes = grid_sizes(table, *grid, dimensions);
  const tables::Column* zone = find_zone_column(table, sizes, choices);
  std::vector<RowGroup> groups = group_rows(table, sizes, zone);
  if (groups.empty())
    throw InputError(table.source + " has no grids in " + tables::cited(grid->name));
  if (const GridRow* twin = repeated_grid(groups)) {
    throw InputError(
        fmt::format("{}: {} is the same as on line {}. If the table holds several cases, name "
                    "their column with "
                    "--zone-column",
                    table.place(twin[1].row), tables::cited(grid->name), table.lines[twin->row]));
  }

  GridTable result{.measure = {grid->named      ? grid->name
                               : dimensions > 0 ? "cells"
                                                : "h",
                               dimensions}};
  const std::vector<Quantity> quantities = find_quantities(table, choices, grid, zone);
  for (RowGroup& group : groups) {
    if (choices.grids) keep_grids(group, chosen_grids(*choices.grids));
    for (const Quantity quantity : quantities)
      result.studies.push_back(study_quantity(table, group, quantity));
  }
  return result;
}

}  // namespace heapseg::app
