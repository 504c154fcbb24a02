#include "tools/import/roles/grid_parts.hpp"

#include "tools/import/roles/data_sets.hpp"
#include "tools/import/tables/cell.hpp"

namespace heapseg::roles {
namespace {

/// The words in the row's cells.
std::string row_words(const Table& table, std::size_t row) {
  std::string words;
  for (const Column& column : table.columns) {
    if (column.text(row).empty() || is_failed_number(column.text(row))) continue;
    words += (words.empty() ? "" : " ") + std::string(column.text(row));
  }
  return words;
}

/// Tables often hold an exact or a measured value, with 0, a word or nothing for its size. A row
/// that is labelled as a grid is not one of those: its size is missing.
bool is_reference_row(const Table& table, const GridColumn& grid, std::size_t row) {
  const bool by_order =
      grid.kind == GridColumn::Kind::rows || grid.kind == GridColumn::Kind::levels;
  if (grid.kind != GridColumn::Kind::rows && !std::isnan(grid.column->values[row]))
    return !by_order && grid.column->values[row] == 0;
  const std::string words = row_words(table, row);
  if (is_grid_label(words)) return false;
  if (names_reference(words)) return true;
  if (grid.kind == GridColumn::Kind::rows) return false;
  const std::string_view cell = grid.column->text(row);
  if (is_failed_number(cell)) return false;
  const std::string_view digits = "0123456789";
  if (!cell.empty()) return cell.find_first_of(digits) == cell.npos;
  return words.substr(0, words.find_first_of(digits)).size() > 3 &&
         !has_word(words, {"run", "case"});  // "c" and "run 3" label grids
}

/// For a heading such as "Cells (millions)" or "N (×10³)".
double cells_in_unit(std::string unit) {
  if (is_among(unit, {"m", "mio", "million", "millions"})) return 1e6;
  if (is_among(unit, {"k", "thousand", "thousands"})) return 1e3;
  for (const char* times : {"x", "×"}) replace_all(unit, times, "");
  const std::optional<NumberCell> factor = parse_cell(unit);
  return factor ? factor->number.value : 1;
}

/// NaN for a row that is no grid. Where only the order of the rows counts, they rank as 1, 1/2, 1/3
/// ...
std::vector<double> row_sizes(const Table& table, const GridColumn& grid,
                              const GridTableChoices& choices, Reading& reading) {
  std::vector<double> sizes(table.rows(), unknown);
  std::string left_out;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (is_reference_row(table, grid, row)) {
      if (left_out.size() < 100)
        left_out += fmt::format(
            "{} {}", left_out.empty() ? "" : ",",
            table.transposed ? row_words(table, row) : std::to_string(table.lines[row]));
    } else if (grid.kind == GridColumn::Kind::rows) {
      sizes[row] = 1 / static_cast<double>(row + 1);
    } else if (double given = table.number(*grid.column, row);
               grid.kind == GridColumn::Kind::levels) {
      sizes[row] = std::pow(choices.refinement_ratio.value_or(1), -given);
    } else {
      const bool count = grid.kind == GridColumn::Kind::counts;
      if (count && !grid.column->abbreviated) given *= cells_in_unit(grid.column->unit);
      if (grid.nodes) --given;
      require_within(table.place(row) + ": " + cited(grid.column->name), given, count ? 1 : 1e-100,
                     1e100);
      sizes[row] = count ? std::pow(given, -1.0 / std::max(grid.dimensions, 1)) : given;
    }
  }
  if (!left_out.empty())
    reading.guess(fmt::format(
        "{}: rows without a grid are taken for reference values, and these lines are left out:{}",
        table.source, left_out));
  return sizes;
}

/// Splits each group by the labels in a column. A blank repeats the label above, as merged cells
/// do.
std::vector<RowGroup> split_groups(const std::vector<RowGroup>& groups, const Column& column,
                                   std::string_view prefix) {
  std::vector<std::string> labels;
  for (std::size_t row = 0; row < column.values.size(); ++row) {
    const std::string label = column.label(row);
    labels.push_back(label.empty() && row > 0 ? labels.back() : label);
  }
  std::vector<RowGroup> parts;
  for (const RowGroup& group : groups) {
    std::map<std::string_view, std::size_t> places;
    std::vector<GridRow> rows = group.rows;
    std::ranges::sort(rows, {}, &GridRow::row);
    for (const GridRow& grid : rows) {
      const std::string& label = labels[grid.row];
      const auto [place, is_new] = places.try_emplace(label, parts.size());
      if (is_new)
        parts.push_back(
            {fmt::format("{}{}{}{}", group.zone, group.zone.empty() || label.empty() ? "" : ", ",
                         prefix, label)});
      parts[place->second].rows.push_back(grid);
    }
  }
  for (RowGroup& part : parts) std::ranges::stable_sort(part.rows, {}, &GridRow::size);
  return parts;
}

/// The first of two rows of one group that have the same size; null if there are none.
const GridRow* repeated_grid(const std::vector<RowGroup>& groups) {
  for (const RowGroup& group : groups) {
    const auto twin = std::ranges::adjacent_find(group.rows, {}, &GridRow::size);
    if (twin != group.rows.end()) return &*twin;
  }
  return nullptr;
}

/// Cases stacked in one table are told apart by the columns that split it into series. Columns of
/// words are tried first. One of numbers counts only while grids repeat, or if it is headed as
/// cases.
void split_stacked_cases(const Table& table, Grids& grids, Reading& reading) {
  for (const bool numeric : {false, true}) {
    for (const Column& column : table.columns) {
      if (column.numeric() != numeric || std::ranges::count(grids.used, &column) > 0) continue;
      const bool repeats = repeated_grid(grids.groups) != nullptr;
      const bool cases = names_case(column) || names_parameter(column);
      if (numeric ? !repeats && !cases
                  : column.texts.empty() || is_grid_label(column.texts[0].second))
        continue;
      std::vector<RowGroup> parts =
          split_groups(grids.groups, column, numeric ? column.name + " = " : "");
      const std::size_t least_rows = repeats || cases ? 2 : 3;
      const auto whole = static_cast<std::size_t>(std::ranges::count_if(
          parts, [&](const RowGroup& part) { return part.rows.size() >= least_rows; }));
      if (parts.size() == grids.groups.size() || whole < (repeats && !numeric ? 1 : parts.size()))
        continue;
      grids.groups = std::move(parts);
      grids.used.push_back(&column);
      reading.use(column, "zone");
    }
  }
}

/// 1 for a row that is labelled coarse, -1 for one that is labelled fine, and otherwise 0.
int coarseness(const Table& table, std::size_t row) {
  const std::string words = lower_case(row_words(table, row));
  return (words.find("coarse") != words.npos ? 1 : 0) - (words.find("fine") != words.npos ? 1 : 0);
}

/// Makes each row `ratio` times finer than the one before, unless labels put the finest first.
void size_by_order(const Table& table, RowGroup& group, double ratio, Reading& reading) {
  std::vector<GridRow>& rows = group.rows;
  std::ranges::sort(rows, {}, &GridRow::row);
  const int trend = coarseness(table, rows.front().row) - coarseness(table, rows.back().row);
  if (trend < 0 && ratio > 1) {
    reading.guess(table.source +
                  " is labelled from fine to coarse, so its first grid is taken as the finest");
    std::ranges::reverse(rows);
  }
  std::map<std::string, std::size_t> labelled;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    rows[i].size = std::pow(ratio, -static_cast<double>(i));
    const std::string words = row_words(table, rows[i].row);
    if (is_grid_label(words) && ++labelled[words] > 1)
      throw InputError(table.place(rows[i].row) +
                       ": this grid is there twice. If the table holds several cases, name their "
                       "column with --zone-column");
  }
  std::ranges::sort(rows, {}, &GridRow::size);
}

/// The table's own sizes or counts give the order of the grids, and must bear the ratio out.
void size_by_rank(const Table& table, const GridColumn& grid, RowGroup& group, double ratio) {
  const std::vector<GridRow> given = group.rows;
  ratio = std::max(ratio, 1 / ratio);
  for (std::size_t i = 1; i < given.size(); ++i) {
    // Counts grow as the ratio to the power of the dimensions, roughly so on unstructured meshes.
    const double steps = std::log(given[i].size / given[i - 1].size) / std::log(ratio);
    const bool any_dimensions = grid.kind == GridColumn::Kind::counts && grid.dimensions == 0;
    const double expected =
        any_dimensions
            ? std::clamp(std::round(std::log(given[1].size / given[0].size) / std::log(ratio)), 1.0,
                         4.0)
            : 1;
    if (!(std::abs(steps / expected - 1) <= 0.2))
      reject(
          "{}: {} does not bear out a ratio of {:g}; leave out --refinement-ratio to use that "
          "column",
          table.place(given[i].row), cited(grid.column->name), ratio);
    group.rows[i].size = group.rows[i - 1].size * ratio;
  }
}

}  // namespace

Grids find_grids(const Table& table, const GridTableChoices& choices, Reading& reading) {
  const GridColumn grid = find_grid_column(table, choices, reading);
  const std::vector<double> sizes = row_sizes(table, grid, choices, reading);
  Grids grids{.groups = {{table.name}}, .used = {grid.column}};
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (!std::isnan(sizes[row])) grids.groups[0].rows.push_back({sizes[row], row});
  }
  if (grids.groups[0].rows.empty()) reject("{}: this table has no grids", table.place(0));
  std::ranges::stable_sort(grids.groups[0].rows, {}, &GridRow::size);
  if (choices.zone_column) {
    const Column& zones = *grids.used.emplace_back(&table.column(*choices.zone_column));
    grids.groups = split_groups(grids.groups, zones, "");
    reading.use(zones, "zone");
  }
  if (!choices.zone_column || repeated_grid(grids.groups) != nullptr)
    split_stacked_cases(table, grids, reading);
  if (const GridRow* twin = repeated_grid(grids.groups))
    reject("{}: {} is the same as on line {}. If the table holds several cases, {}",
           table.place(twin[1].row), cited(grid.column->name), table.lines[twin->row],
           choices.zone_column
               ? "split the file, or name the size that is refined with --size-column"
               : "name their column with --zone-column");
  for (RowGroup& group : grids.groups) {
    if (!choices.refinement_ratio || grid.kind == GridColumn::Kind::levels) break;
    if (grid.kind == GridColumn::Kind::rows) {
      size_by_order(table, group, *choices.refinement_ratio, reading);
    } else {
      size_by_rank(table, grid, group, *choices.refinement_ratio);
    }
  }
  if (!choices.refinement_ratio) {
    grids.measure = {grid.nodes            ? "intervals"
                     : grid.column->named  ? grid.column->name
                     : grid.dimensions > 0 ? "cells"
                                           : "h",
                     grid.dimensions};
  }
  return grids;
}

}  // namespace heapseg::roles
