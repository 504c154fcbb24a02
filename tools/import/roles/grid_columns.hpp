// Which column of a grid study describes the grids.
#pragma once

#include "tools/import/roles/grid_table.hpp"

namespace heapseg::roles {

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

}  // namespace heapseg::roles
