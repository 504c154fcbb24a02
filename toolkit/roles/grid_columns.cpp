#include "roles/grid_columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "heapseg/errors.hpp"
#include "roles/quantities.hpp"
#include "tables/headings.hpp"
#include "tables/units.hpp"
#include "tables/words.hpp"

namespace heapseg::roles {
namespace {

using Kind = GridColumn::Kind;

/// The column's different values but 0, in rising order.
std::vector<double> distinct_values(const tables::Column& column) {
  std::vector<double> values = column.values;
  std::erase_if(values, [](double value) { return std::isnan(value) || value == 0; });
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

bool numbers_grids(const tables::Column& column) {
  const std::vector<double> values = distinct_values(column);
  return holds_whole_numbers(column, 1) && !values.empty() &&
         values.back() - values.front() + 1 == static_cast<double>(values.size());
}

/// "Mesh size" and "resolution" may head sizes or counts.
bool names_either(const tables::Column& column) {
  return tables::is_among(tables::heading_name(column.name),
                          {"size", "meshsize", "gridsize", "resolution", "mesh", "grid"});
}

bool holds_sizes(const tables::Column& column) {
  if (tables::heading_name(column.name) == "step") return !numbers_grids(column);
  if (column.dimensions > 0) return false;
  return tables::names_size(column.name) ||
         (names_either(column) &&
          (tables::find_unit(column.unit) || !holds_whole_numbers(column, 1)));
}

bool holds_counts(const tables::Column& column) {
  if (holds_sizes(column) ||
      (column.counts_rows() && (column.values[0] == 0 || tables::heading_name(column.name) != "n")))
    return false;
  return tables::names_count(column.name) || column.dimensions > 0 ||
         (column.abbreviated && (names_either(column) || !column.named));
}

bool holds_levels(const tables::Column& column) {
  return holds_whole_numbers(column, 1) &&
         (tables::names_level(column.name)
              ? std::ranges::all_of(distinct_values(column),
                                    [](double level) { return level < 32; })
              : tables::is_among(tables::heading_name(column.name), {"l", "r"}) &&
                    numbers_grids(column));
}

/// The first column of numbers that `accepts` and that varies; or null.
const tables::Column* first_varying(const tables::Table& table,
                                    bool (*accepts)(const tables::Column&)) {
  const auto found = std::ranges::find_if(table.columns, [&](const tables::Column& column) {
    return column.numeric() && accepts(column) &&
           (table.rows() < 2 || distinct_values(column).size() > 1 ||
            tables::names_level(column.name));
  });
  return found == table.columns.end() ? nullptr : &*found;
}

/// Why a column that no heading calls sizes cannot be taken for them; empty if nothing is against
/// it. Grids are refined by ratios that are alike, and from 1.1 to √10 or a round 4, 5 or 10.
/// Results that converge differ less and less, and errors often fall faster.
std::string_view evidence_against(const tables::Table& table, const tables::Column& column,
                                  bool as_counts) {
  if (tables::names_error(column.name) ||
      (&column != &table.columns.back() && is_first_rate_of(*(&column + 1), column)))
    return "it holds errors";
  if (!column.named) return "";
  if (tables::names_rate(column.name)) return "it holds rates";
  if (names_cost(column)) return "it holds timings or other costs";
  if (holds_levels(column) || numbers_grids(column)) return "it only numbers the grids";
  if (as_counts) return holds_whole_numbers(column, 1) ? "" : "it holds fractions";
  if (tables::names_result(column.name)) return "it holds results";
  const std::vector<double> values = distinct_values(column);
  double least = HUGE_VAL;
  double most = 0;
  for (std::size_t i = 1; i < values.size(); ++i) {
    least = std::min(least, values[i] / values[i - 1]);
    most = std::max(most, values[i] / values[i - 1]);
  }
  const bool steep = most > 3.2 && std::abs(most - 4) > 0.01 && std::abs(most - 5) > 0.01 &&
                     std::abs(most - 10) > 0.01;
  const bool few =
      values.size() <= 8;  // In a long series, such as 1/10, 1/11 ..., the steps shrink.
  const bool uneven = few && (least < 1.099 || std::log(most) > 2.7 * std::log(least));
  return values.size() > 1 && (values[0] < 0 || steep || uneven)
             ? "its steps are not those of a refinement"
             : "";
}

GridColumn counts_in(const tables::Table& table, const tables::Column& column,
                     const GridTableChoices& choices, Reading& reading) {
  const int shown = tables::is_among(tables::heading_name(column.name), {"1h", "intervals"})
                        ? 1
                        : column.dimensions;
  const int dimensions = choices.dimensions.value_or(shown);
  if (dimensions == 0 && !choices.refinement_ratio) {
    throw InputError(
        fmt::format("{}: {} counts cells, so --dimensions is needed: 1 for cells along one side, 2 "
                    "or 3 for all the cells of a grid",
                    table.source, tables::cited(column.name)));
  }
  if (column.dimensions > 0 && dimensions != column.dimensions) {
    throw InputError(
        fmt::format("{}: the cells of {} are products that are refined in {} directions, not {}; "
                    "leave out --dimensions",
                    table.source, tables::cited(column.name), column.dimensions, dimensions));
  }
  reading.use(column, dimensions > 0 ? fmt::format("count of cells in {}-D", dimensions)
                                     : "count of cells");
  return {Kind::counts, &column, dimensions};
}

GridColumn assumed_grid_column(const tables::Table& table, const GridTableChoices& choices,
                               Reading& reading) {
  const auto is_candidate = [](const tables::Column& column) {
    return !names_parameter(column) || !holds_whole_numbers(column, 1);
  };
  const tables::Column* first = first_varying(table, is_candidate);
  constexpr std::string_view advice =
      "Give --refinement-ratio R if each grid is R times finer than the one before; or "
      "--size-column NAME; or --cells-column NAME with --dimensions N";
  if (first == nullptr)
    throw InputError(fmt::format("{} has no column of cell sizes. {}", table.source, advice));
  const bool as_counts = choices.dimensions.has_value();
  std::string_view against = evidence_against(table, *first, as_counts);
  if (std::ranges::count_if(table.columns, &tables::Column::numeric) < 2)
    against = "it is the only column of numbers";
  if (against.empty() && table.transposed && first != &table.columns.front())
    against = "it holds results";
  if (as_counts
          ? holds_sizes(*first)
          : holds_whole_numbers(*first, tables::names_label(first->name) ? 1 : 2) &&
                !holds_levels(*first) && !tables::names_error(first->name) && !names_cost(*first)) {
    throw InputError(
        fmt::format("{}: cannot tell whether {} holds cell sizes or counts, or only numbers the "
                    "grids. {}. A column's number serves as its name",
                    table.source, tables::cited(first->name), advice));
  }
  if (!against.empty()) {
    throw InputError(fmt::format("{} has no column of cell {}: {} is none, for {}. {}",
                                 table.source, as_counts ? "counts" : "sizes",
                                 tables::cited(first->name), against, advice));
  }
  reading.use(*first,
              as_counts ? fmt::format("count of cells in {}-D", choices.dimensions.value_or(0))
                        : "cell size",
              true);
  return {as_counts ? Kind::counts : Kind::sizes, first, choices.dimensions.value_or(0)};
}

}  // namespace

bool holds_whole_numbers(const tables::Column& column, double least) {
  return std::ranges::none_of(column.values, [least](double value) {
    return value > 0 && (value < least || value != std::round(value));
  });
}

bool names_parameter(const tables::Column& column) {
  const std::string name = tables::heading_name(column.name);
  return tables::is_among(name, {"degree", "deg", "polydeg", "polynomialdegree", "cfl", "courant",
                                 "re", "reynolds"}) ||
         (tables::is_among(name, {"p", "k", "order"}) && holds_whole_numbers(column, 1) &&
          std::ranges::all_of(column.values, [](double value) { return value <= 20; }));
}

bool names_reference(std::string_view label) {
  return tables::has_word(
      label, {"exact",     "reference",   "ref",      "experiment", "experimental", "exp",
              "measured",  "measurement", "analytic", "analytical", "theory",       "theoretical",
              "benchmark", "literature",  "dns",      "al",         "extrapolated", "extrapolation",
              "extrap",    "richardson",  "limit",    "∞",          "order",        "rate",
              "gci",       "expected"});
}

GridColumn find_grid_column(const tables::Table& table, const GridTableChoices& choices,
                            Reading& reading) {
  if (choices.size_column && (choices.cells_column || choices.dimensions)) {
    throw InputError("give either --size-column, or --cells-column with --dimensions");
  }
  const tables::Column* size =
      choices.size_column ? &table.column(*choices.size_column) : first_varying(table, holds_sizes);
  const tables::Column* count = choices.cells_column ? &table.column(*choices.cells_column)
                                                     : first_varying(table, holds_counts);
  if (size != nullptr && !choices.cells_column &&
      (!choices.dimensions || (count == nullptr && choices.refinement_ratio))) {
    reading.use(*size, "cell size");
    return {Kind::sizes, size};
  }
  if (count != nullptr) return counts_in(table, *count, choices, reading);
  if (!choices.refinement_ratio) return assumed_grid_column(table, choices, reading);
  const tables::Column* levels = first_varying(table, holds_levels);
  if (levels == nullptr) return {};
  reading.use(*levels, "level of refinement");
  return {Kind::levels, levels};
}

}  // namespace heapseg::roles
