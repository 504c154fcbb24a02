#include "roles/grid_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "heapseg/errors.hpp"
#include "roles/data_sets.hpp"
#include "roles/quantities.hpp"
#include "tables/headings.hpp"
#include "tables/number.hpp"
#include "tables/words.hpp"

namespace heapseg::roles {
namespace {

constexpr std::size_t most_study_cells = 200'000;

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

/// Studies that stand side by side each have their own column of grids, under the same heading. If
/// those columns differ, the table is cut before each.
std::vector<tables::Table> side_by_side(tables::Table table) {
  const auto first = std::ranges::find_if(table.columns, [](const tables::Column& column) {
    return tables::names_size(column.name) || tables::names_count(column.name);
  });
  const auto is_twin = [&](const tables::Column& column) { return column.name == first->name; };
  if (first == table.columns.end() ||
      std::ranges::all_of(table.columns, [&](const tables::Column& column) {
        return !is_twin(column) || &column == &*first || column.values == first->values;
      })) {
    return {std::move(table)};
  }
  const std::vector<tables::Column> columns =
      std::move(table.columns);  // which keeps `first` valid
  table.columns.clear();
  std::vector<tables::Table> parts{table};
  for (const tables::Column& column : columns) {
    if (is_twin(column) && &column != &*first) parts.push_back(table);
    parts.back().columns.push_back(column);
  }
  for (std::size_t i = 0; i < parts.size(); ++i) {
    tables::Table& part = parts[i];
    if (part.columns.back().group.empty())
      part.name += fmt::format("{}part {}", part.name.empty() ? "" : ", ", i + 1);
    std::vector<std::size_t> filled;  // One study may have fewer rows than another.
    for (std::size_t row = 0; row < part.rows(); ++row) {
      if (std::ranges::any_of(part.columns, [row](const tables::Column& column) {
            return !column.label(row).empty();
          }))
        filled.push_back(row);
    }
    part.keep_rows(filled);
  }
  std::erase_if(parts, [](const tables::Table& part) { return part.rows() == 0; });
  return parts;
}

/// In the long form, which `gci` itself writes, a column "quantity" says what each "value" is.
void name_by_row(const tables::Table& table, std::size_t row, const GridTableChoices& choices,
                 Quantity& quantity, std::string& zone) {
  if (tables::plain_name(quantity.name) != "value") return;
  for (const tables::Column& column : table.columns) {
    if (tables::plain_name(column.name) != "quantity" || column.text(row).empty()) continue;
    quantity.name = column.text(row);
    if (!choices.errors) quantity.is_error = tables::names_error(quantity.name);
    if (zone == quantity.name) zone.clear();
    if (zone.ends_with(", " + quantity.name)) zone.erase(zone.size() - quantity.name.size() - 2);
  }
}

void add_study(GridTable& result, const tables::Table& table, const RowGroup& group,
               Quantity quantity, const GridTableChoices& choices) {
  std::string zone = group.zone;
  name_by_row(table, group.rows[0].row, choices, quantity, zone);
  const tables::Column& column = *quantity.column;
  std::vector<convergence::GridValue> grids;
  std::vector<std::string> gaps;
  for (const auto [size, row] : group.rows) {
    if (column.label(row).empty()) {
      gaps.push_back(fmt::format("line {} has no value and is left out", table.lines[row]));
      result.missing.push_back(
          fmt::format("{}: {} has no value", table.place(row), tables::cited(quantity.name)));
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
    throw InputError(fmt::format("{}, {}: {}", table.place(group.rows[0].row),
                                 tables::cited(quantity.name), error.what()));
  }
}

void add_studies(GridTable& result, const tables::Table& table, const GridTableChoices& choices,
                 Reading& reading) {
  Grids grids = find_grids(table, choices, reading);
  if (result.studies.empty()) result.measure = grids.measure;
  if (grids.measure.dimensions != result.measure.dimensions) {
    throw InputError(table.place(0) +
                     ": this table measures its grids in another way than the first");
  }
  const std::vector<Quantity> quantities = find_quantities(table, grids, choices, reading);
  for (const tables::Column& column : table.columns) {
    if (choices.columns.empty() && lacks_results(column))
      result.missing.push_back(
          fmt::format("{}: {} has no values", table.source, tables::cited(column.name)));
  }
  for (std::size_t row = 0; row < table.rows() && !choices.grids; ++row) {
    // A row of words, such as "failed, failed", is no reference value.
    if (std::ranges::all_of(table.columns, [row](const tables::Column& column) {
          return std::isnan(column.values[row]);
        })) {
      result.missing.push_back(table.place(row) + " has no numbers");
    }
  }
  for (RowGroup& group : grids.groups) {
    if (choices.grids) keep_grids(group, chosen_grids(*choices.grids));
    for (const Quantity& quantity : quantities) add_study(result, table, group, quantity, choices);
  }
}

}  // namespace

double GridMeasure::of(double size) const {
  if (dimensions == 0) return size;
  const double count = std::pow(size, -dimensions);
  return std::abs(count - std::round(count)) < 1e-12 * count ? std::round(count) : count;
}

GridTable study_table(std::vector<tables::Table> sets, const GridTableChoices& choices,
                      Reading& reading) {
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
  for (const tables::Table& set : sets) cells += set.rows() * set.columns.size();
  if (cells > most_study_cells) {
    throw InputError(
        fmt::format("{} passes a grid study's limit of {} cells", reading.file, most_study_cells));
  }
  GridTable result;
  for (std::size_t i = 0; i < sets.size(); ++i) {
    if (sets.size() > 1 && sets[i].name.empty()) sets[i].name = fmt::format("zone {}", i + 1);
    reading.count(sets[i]);
    try {
      for (const tables::Table& table : side_by_side(std::move(sets[i])))
        add_studies(result, table, choices, reading);
    } catch (const InputError& error) {
      if (sets.size() == 1) throw;
      throw InputError(fmt::format("{}. That is data set {} of {}; --data-set chooses one",
                                   error.what(), i + 1, sets.size()));
    }
  }
  return result;
}

}  // namespace heapseg::roles
