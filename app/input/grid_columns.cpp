#include "app/input/grid_columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "heapseg/errors.hpp"
#include "tables/number.hpp"
#include "tables/units.hpp"
#include "tables/words.hpp"

namespace heapseg::app {
namespace {

/// "h=sqrt(1/N)" is h, and "Cell size (mm)" is cellsize.
std::string grid_heading(const tables::Column& column) {
  return tables::split_heading(std::string_view(column.name).substr(0, column.name.find('='))).name;
}

bool names_size(const tables::Column& column) {
  return tables::is_among(
      grid_heading(column),
      {"h", "dx", "dy", "dz", "dt", "Δx", "Δt", "deltax", "deltat", "hmax", "hmin", "spacing",
       "gridspacing", "meshspacing", "cellsize", "elementsize", "step", "stepsize", "timestep"});
}

bool names_count(const tables::Column& column) {
  std::string name = grid_heading(column);
  if (tables::is_among(name, {"n", "ni", "nx", "ny", "nz", "resolution"})) return true;
  for (const std::string_view prefix : {"numberof", "noof", "num", "total", "of"}) {
    if (name.starts_with(prefix)) name.erase(0, prefix.size());
  }
  if (name.ends_with("count")) name.replace(name.size() - 5, 5, "s");
  const tables::Words things{"cells", "elements", "nodes", "points", "dofs", "dof", "vertices"};
  return tables::is_among(name, things) ||
         (name.starts_with('n') && tables::is_among(name.substr(1), things));
}

bool names_label(const tables::Column& column) {
  return tables::is_among(grid_heading(column),
                          {"grid", "mesh", "level", "cycle", "case", "run", "refinement", "index",
                           "id", "gridlevel", "gridnumber"});
}

bool names_order(const tables::Column& column) {
  const std::string name = grid_heading(column);
  return tables::is_among(name,
                          {"order", "rate", "eoc", "convergencerate", "observedorder", "gci"});
}

bool names_error(const tables::Column& column) {
  const std::string name = tables::plain_name(column.name);
  return name.find("error") != name.npos || name.starts_with("err") || name.ends_with("err") ||
         tables::is_among(name, {"l1", "l2", "linf", "l∞"});
}

/// Its positive values are whole numbers from `least` up.
bool looks_like_counts(const tables::Column& column, double least) {
  return std::ranges::none_of(column.values, [least](double value) {
    return value > 0 && (value < least || value != std::round(value));
  });
}

/// A column of NaN, or of numbers in a spelling that is not read, must not pass for labels.
bool meant_as_numbers(const tables::Column& column) {
  const auto is_attempt = [](const auto& cell) {
    const std::string& text = cell.second;
    return tables::is_failed_number(text) ||
           (text.find_first_of("0123456789(-+") == 0 && text.find_first_of(".,") != text.npos);
  };
  return std::ranges::any_of(column.values, [](double value) { return !std::isnan(value); }) ||
         std::ranges::any_of(column.texts, is_attempt);
}

const tables::Column* first_numeric(const tables::Table& table,
                                    bool (*accepts)(const tables::Column&)) {
  const auto found = std::ranges::find_if(table.columns, [&](const tables::Column& column) {
    return column.numeric() && accepts(column);
  });
  return found == table.columns.end() ? nullptr : &*found;
}

/// Each item is one column's name or, failing that, a list of names.
std::vector<const tables::Column*> listed_columns(const tables::Table& table,
                                                  const std::vector<std::string>& lists) {
  std::vector<const tables::Column*> columns;
  for (const std::string& list : lists) {
    const bool whole = std::ranges::count(table.columns, list, &tables::Column::name) > 0;
    for (const std::string_view name : whole ? tables::Words{list} : tables::split_list(list)) {
      columns.push_back(&table.column(name));
    }
  }
  return columns;
}

}  // namespace

std::pair<const tables::Column*, int> find_grid_column(const tables::Table& table,
                                                       const GridTableChoices& choices) {
  if (choices.size_column) {
    if (choices.cells_column || choices.dimensions) {
      throw InputError("give either --size-column, or --cells-column with --dimensions");
    }
    return {&table.column(*choices.size_column), 0};
  }
  if (choices.dimensions) require_within("--dimensions", *choices.dimensions, 1, 4);
  const tables::Column* size = first_numeric(table, names_size);
  if (size != nullptr && !choices.cells_column && !choices.dimensions) return {size, 0};

  const tables::Column* count = choices.cells_column ? &table.column(*choices.cells_column)
                                                     : first_numeric(table, names_count);
  if (count != nullptr && !choices.dimensions) {
    throw InputError(
        fmt::format("{}: {} counts cells, so --dimensions is needed: 1 for cells along one side, 2 "
                    "or 3 for all "
                    "the cells of a grid",
                    table.source, tables::cited(count->name)));
  }
  if (count != nullptr) return {count, choices.dimensions.value_or(0)};

  const tables::Column* first = first_numeric(table, [](const tables::Column&) { return true; });
  if (first == nullptr) throw InputError(table.source + " has no column of numbers");
  if (names_label(*first) || (choices.dimensions ? first == size : looks_like_counts(*first, 2))) {
    throw InputError(fmt::format(
        "{}: cannot tell whether {} holds cell sizes or counts; give --size-column NAME, or "
        "--cells-column NAME with --dimensions N. A column's number serves as its name",
        table.source, tables::cited(first->name)));
  }
  return {first, choices.dimensions.value_or(0)};
}

std::vector<Quantity> find_quantities(const tables::Table& table, const GridTableChoices& choices,
                                      const tables::Column* grid, const tables::Column* zone) {
  std::vector<const tables::Column*> columns = listed_columns(table, choices.columns);
  std::string left_out;
  for (const tables::Column& column : table.columns) {
    if (!choices.columns.empty() || &column == grid || &column == zone) continue;
    const bool counts =
        (names_count(column) && looks_like_counts(column, 1)) || grid_heading(column) == "h2";
    if (!meant_as_numbers(column) || counts || names_label(column)) continue;
    if (names_size(column) || names_order(column)) {
      left_out += " " + tables::cited(column.name);
    } else {
      columns.push_back(&column);
    }
  }
  if (!left_out.empty())
    warn("taken for sizes or orders, and left out unless --columns names them:" + left_out);
  if (columns.empty()) throw InputError(table.source + " has no results; name them with --columns");

  const std::string errors = tables::lower_case(choices.errors.value_or("none"));
  std::vector<const tables::Column*> marked;
  if (choices.errors && errors != "all" && errors != "none")
    marked = listed_columns(table, {*choices.errors});
  std::vector<Quantity> quantities;
  quantities.reserve(columns.size());
  for (const tables::Column* column : columns) {
    quantities.push_back({column, choices.errors
                                      ? errors == "all" || std::ranges::count(marked, column) > 0
                                      : names_error(*column)});
  }
  return quantities;
}

}  // namespace heapseg::app
