#include "tools/import/roles/grid_table.hpp"

#include <set>

#include "tools/import/roles/data_sets.hpp"
#include "tools/import/roles/grid_parts.hpp"
#include "tools/import/tables/cell.hpp"

namespace heapseg::roles {
namespace {

constexpr std::size_t most_study_cells = 200'000;

/// From "1-3,5".
std::set<std::size_t> chosen_grids(const std::string& list) {
  std::set<std::size_t> chosen;
  try {
    for (const std::string_view item : split_list(list)) {
      const std::size_t dash = item.find('-');
      const int first = typed_integer(item.substr(0, dash));
      const int last = dash == item.npos ? first : typed_integer(item.substr(dash + 1));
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

/// Studies that stand side by side each have their own column of grids, under the same heading. If
/// those columns differ, the table is cut before each.
std::vector<Table> side_by_side(Table table) {
  const auto first = std::ranges::find_if(table.columns, [](const Column& column) {
    return names_size(column.name) || names_count(column.name);
  });
  const auto is_twin = [&](const Column& column) { return column.name == first->name; };
  if (first == table.columns.end() || std::ranges::all_of(table.columns, [&](const Column& column) {
        return !is_twin(column) || &column == &*first || column.values == first->values;
      })) {
    return {std::move(table)};
  }
  const std::vector<Column> columns = std::move(table.columns);  // which keeps `first` valid
  table.columns.clear();
  std::vector<Table> parts{table};
  for (const Column& column : columns) {
    if (is_twin(column) && &column != &*first) parts.push_back(table);
    parts.back().columns.push_back(column);
  }
  for (std::size_t i = 0; i < parts.size(); ++i) {
    Table& part = parts[i];
    if (part.columns.back().group.empty())
      part.name += fmt::format("{}part {}", part.name.empty() ? "" : ", ", i + 1);
    std::vector<std::size_t> filled;  // One study may have fewer rows than another.
    for (std::size_t row = 0; row < part.rows(); ++row) {
      if (std::ranges::any_of(part.columns,
                              [row](const Column& column) { return !column.label(row).empty(); }))
        filled.push_back(row);
    }
    part.keep_rows(filled);
  }
  std::erase_if(parts, [](const Table& part) { return part.rows() == 0; });
  return parts;
}

/// Where each zone refines another of several sizes, each is a table of its own.
std::vector<Table> one_at_a_time(const Table& table, const Column& zones) {
  std::vector<std::vector<std::size_t>> runs;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (row == 0 || (!zones.label(row).empty() && zones.label(row) != zones.label(runs.back()[0])))
      runs.emplace_back();
    runs.back().push_back(row);
  }
  const auto size = std::ranges::find_if(table.columns, holds_sizes);
  const auto is_held = [&](const auto& run) {
    return run.size() > 2 && size->values[run[0]] == size->values[run.back()];
  };
  if (std::ranges::count_if(table.columns, holds_sizes) < 2 || runs.size() > 10 ||
      std::ranges::none_of(runs, is_held))
    return side_by_side(table);
  std::vector<Table> parts(runs.size(), table);
  for (std::size_t i = 0; i < runs.size(); ++i) parts[i].keep_rows(runs[i]);
  return parts;
}

/// A column for each row, named by its first cell. Numeric headings become the first column. A
/// column between two others is dropped if it holds their rate.
Table with_grids_in_rows(const Table& table) {
  Table turned{.source = table.source, .name = table.name, .transposed = true};
  const std::string& heading = table.columns.back().name;
  const bool keyed = heading.find('=') != heading.npos;
  turned.columns.push_back({.name = keyed ? heading_name(heading) : "column 1", .named = keyed});
  const Column& labels = table.columns.front();
  for (std::size_t row = 0; row < table.rows(); ++row)
    turned.columns.push_back(
        {.name = labels.numeric() ? labels.name + " = " + labels.label(row) : labels.label(row),
         .named = true});
  for (auto column = table.columns.begin() + 1; column != table.columns.end(); ++column) {
    const bool is_rate =
        column + 1 != table.columns.end() && column->values[0] > 0.3 &&
        std::abs(std::log2(column[-1].values[0] / column[1].values[0]) - column->values[0]) < 0.02;
    if (is_rate || names_rate(column->name) || !column->numeric()) continue;
    turned.lines.push_back(table.lines[0]);
    const NumberCell grid = parse_cell(heading_value(column->name)).value_or(NumberCell{{unknown}});
    turned.columns[0].values.push_back(grid.number.value);
    if (grid.factors.size() > 1 && std::ranges::min(grid.factors) == std::ranges::max(grid.factors))
      turned.columns[0].dimensions = static_cast<int>(grid.factors.size());
    for (std::size_t row = 0; row < table.rows(); ++row)
      turned.columns[row + 1].values.push_back(column->values[row]);
  }
  if (turned.rows() == 0) reject("{} has no columns of results", table.source);
  if (!turned.columns[0].numeric()) turned.columns.erase(turned.columns.begin());
  return turned;
}

/// Warns where the table bears out another reading better than the one that was taken.
void cross_check(const NamedStudy& named, const Table& table, const Column& column,
                 const GridTableChoices& choices, Reading& reading) {
  const convergence::GridStudy& study = named.study;
  if (study.of_errors && !choices.errors && study.grids.size() > 2 &&
      study.orders[1] > 1.5 * study.orders[0]) {
    const convergence::Extrapolation as_values = convergence::study_values(study.grids).finest;
    if (as_values.extrapolated > 0.5 * study.grids[0].value)
      reading.warn(
          fmt::format("{} is taken as errors, but it levels off at {:.4g}. If it is a result, give "
                      "--errors none; its order is then {:.3g}",
                      cited(named.name), as_values.extrapolated, as_values.order));
  }
  const Column& next = *(&column + (&column != &table.columns.back() ? 1 : 0));
  if (!has_word(next.name, {"order", "rate", "eoc"}) || !names_rate(next.name) ||
      std::isnan(study.finest.order) || !next.numeric())
    return;
  if (std::ranges::none_of(next.values, [&](double rate) {
        return std::abs(std::abs(rate) / study.finest.order - 1) < 0.1 ||
               std::abs(std::log2(rate) / study.finest.order - 1) < 0.1;
      }))
    reading.warn(
        fmt::format("{} has order {:.3g}, which is none of the table's own under {}; check "
                    "--dimensions or --refinement-ratio",
                    cited(named.name), study.finest.order, cited(next.name)));
}

/// In the long form, which `gci` itself writes, a column "quantity" says what each "value" is.
void name_by_row(const Table& table, std::size_t row, const GridTableChoices& choices,
                 Quantity& quantity, std::string& zone) {
  if (plain_name(quantity.name) != "value") return;
  for (const Column& column : table.columns) {
    if (plain_name(column.name) != "quantity" || column.text(row).empty()) continue;
    quantity.name = column.text(row);
    if (!choices.errors) quantity.is_error = names_error(quantity.name);
    if (zone == quantity.name) zone.clear();
    if (zone.ends_with(", " + quantity.name)) zone.erase(zone.size() - quantity.name.size() - 2);
  }
}

void add_study(GridTable& result, const Table& table, const RowGroup& group, Quantity quantity,
               const GridTableChoices& choices) {
  std::string zone = group.zone;
  name_by_row(table, group.rows[0].row, choices, quantity, zone);
  const Column& column = *quantity.column;
  std::vector<convergence::GridValue> grids;
  std::vector<std::string> gaps;
  for (const auto [size, row] : group.rows) {
    if (column.label(row).empty()) {
      gaps.push_back(fmt::format("line {} has no value and is left out", table.lines[row]));
      result.missing.push_back(
          fmt::format("{}: {} has no value", table.place(row), cited(quantity.name)));
    } else {
      grids.push_back({size, table.number(column, row)});
    }
  }
  try {
    convergence::GridStudy study = quantity.is_error
                                       ? convergence::study_errors(grids, choices.formal_order)
                                       : convergence::study_values(grids, choices.formal_order);
    if (study.finest.gci > 0.5)
      study.notes.emplace_back("the GCI is over 50 %; if this is an error, say so with --errors");
    if (choices.refinement_ratio > 1 &&
        study.finest.convergence == convergence::Convergence::divergent) {
      study.notes.push_back(
          fmt::format("if the finest grid comes first, give --refinement-ratio {:g}",
                      1 / choices.refinement_ratio.value_or(1)));
    }
    study.notes.insert(study.notes.end(), gaps.begin(), gaps.end());
    result.studies.push_back({zone, quantity.name, std::move(study)});
  } catch (const InputError& error) {
    reject("{}, {}: {}", table.place(group.rows[0].row), cited(quantity.name), error.what());
  }
}

void add_studies(GridTable& result, const Table& table, const GridTableChoices& choices,
                 Reading& reading) {
  Grids grids = find_grids(table, choices, reading);
  if (result.studies.empty()) result.measure = grids.measure;
  if (grids.measure.dimensions != result.measure.dimensions)
    reject("{}: this table measures its grids in another way than the first", table.place(0));
  const std::vector<Quantity> quantities = find_quantities(table, grids, choices, reading);
  for (const Column& column : table.columns) {
    if (choices.columns.empty() && lacks_results(column))
      result.missing.push_back(
          fmt::format("{}: {} has no values", table.source, cited(column.name)));
  }
  for (std::size_t row = 0; row < table.rows() && !choices.grids; ++row) {
    // A row of words, such as "failed, failed", is no reference value.
    if (std::ranges::all_of(table.columns, [row](const Column& column) {
          return std::isnan(column.values[row]);
        })) {
      result.missing.push_back(table.place(row) + " has no numbers");
    }
  }
  for (RowGroup& group : grids.groups) {
    if (choices.grids) keep_grids(group, chosen_grids(*choices.grids));
    for (const Quantity& quantity : quantities) {
      add_study(result, table, group, quantity, choices);
      cross_check(result.studies.back(), table, *quantity.column, choices, reading);
    }
  }
}

}  // namespace

double GridMeasure::of(double size) const {
  if (dimensions == 0) return size;
  const double count = std::pow(size, -dimensions);
  return std::abs(count - std::round(count)) < 1e-12 * count ? std::round(count) : count;
}

GridTable study_table(std::vector<Table> sets, const GridTableChoices& choices, Reading& reading) {
  if (choices.dimensions) require_within("--dimensions", *choices.dimensions, 1, 4);
  if (choices.refinement_ratio) {
    require_within("--refinement-ratio, or its reciprocal,",
                   std::max(*choices.refinement_ratio, 1 / *choices.refinement_ratio), 1.001, 1000);
  }
  if (choices.data_set && choices.data_set != "all") {
    DataSetChooser chooser(choices.data_set, reading);
    const bool several = sets.size() > 1;
    sets = {chooser.choose(std::move(sets))};
    if (!several) chooser.narrow(sets[0], {});
  }
  std::size_t cells = 0;
  for (const Table& set : sets) cells += set.rows() * set.columns.size();
  if (cells > most_study_cells)
    reject("{} passes a grid study's limit of {} cells", reading.file, most_study_cells);
  GridTable result;
  for (std::size_t i = 0; i < sets.size(); ++i) {
    if (sets.size() > 1 && sets[i].name.empty()) sets[i].name = fmt::format("zone {}", i + 1);
    if (choices.grids_in &&
        choose("a layout", *choices.grids_in, {"rows", "columns"}) == "columns" &&
        !sets[i].transposed)
      sets[i] = with_grids_in_rows(sets[i]);
    reading.count(sets[i]);
    try {
      for (const Table& table : choices.zone_column && !choices.size_column
                                    ? one_at_a_time(sets[i], sets[i].column(*choices.zone_column))
                                    : side_by_side(std::move(sets[i])))
        add_studies(result, table, choices, reading);
    } catch (const InputError& error) {
      if (sets.size() == 1) throw;
      reject("{}. That is data set {} of {}; --data-set chooses one", error.what(), i + 1,
             sets.size());
    }
  }
  return result;
}

}  // namespace heapseg::roles
