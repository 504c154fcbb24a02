// The steps in which grid_table.cpp reads a grid study.
#pragma once

#include "tools/import/roles/grid_table.hpp"

namespace heapseg::roles {

// Which column of a grid study describes the grids.

struct GridColumn {
  /// With `levels` and `rows`, the sizes follow from the refinement ratio.
  enum class Kind { sizes, counts, levels, rows };
  Kind kind = Kind::rows;
  const Column* column = nullptr;  ///< null for `rows`
  int dimensions = 0;              ///< in which cells are counted
  bool nodes = false;              ///< It counts one more than the cells.
};

/// From the user's word, or else the headings and the cells' spelling. Failing those the first
/// column of numbers is assumed, unless its heading or its values speak against that.
GridColumn find_grid_column(const Table& table, const GridTableChoices& choices, Reading& reading);

/// By its heading and its values.
bool holds_sizes(const Column& column);

/// Whether the column's positive values are whole numbers from `least` up.
bool holds_whole_numbers(const Column& column, double least);

/// A setting that is not refined, such as the polynomial degree or the Reynolds number.
bool names_parameter(const Column& column);

/// A value that is from no grid: "exact", "experiment", "Ghia et al.", "extrapolated" ...
bool names_reference(std::string_view label);

// Which column of a grid study gives the cell sizes, and which rows belong to one series.

struct GridRow {
  double size;
  std::size_t row;
};

/// The rows of one case.
struct RowGroup {
  std::string zone;
  std::vector<GridRow> rows;  ///< from the finest, with distinct sizes
};

struct Grids {
  GridMeasure measure;
  std::vector<RowGroup> groups;
  std::vector<const Column*> used;  ///< for the sizes and the zones
};

/// Rows that are no grids, such as an exact or a measured value, are left out with a warning.
Grids find_grids(const Table& table, const GridTableChoices& choices, Reading& reading);

// Which columns of a grid study hold results, and which of those are errors.

struct Quantity {
  const Column* column;
  std::string name;  ///< which no other of the table's quantities has
  bool is_error;
};

/// The chosen columns. By default all that hold numbers, but for those that describe the grids or
/// hold rates, changes, costs or settings. A heading such as "p", "time" or "flow rate" may be that
/// of a result, and so its values decide.
std::vector<Quantity> find_quantities(const Table& table, const Grids& grids,
                                      const GridTableChoices& choices, Reading& reading);

/// Whether the column has a heading that promises results, and no cells.
bool lacks_results(const Column& column);

/// "CPU time", "iterations", "memory" ...
bool names_cost(const Column& column);
/// Whether `rates` is blank in the first row, and then holds the rates at which `errors` fall from
/// row to row on halved grids.
bool is_first_rate_of(const Column& rates, const Column& errors);

}  // namespace heapseg::roles
