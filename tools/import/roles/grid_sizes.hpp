// Which column of a grid study gives the cell sizes, and which rows belong to one series.
#pragma once

#include "tools/import/roles/grid_table.hpp"

namespace heapseg::roles {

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

}  // namespace heapseg::roles
