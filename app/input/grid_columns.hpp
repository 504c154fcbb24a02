// What each column of a grid study holds.
#pragma once

#include "app/input/grid_table.hpp"

namespace heapseg::app {

/// The column that gives the grids, and its dimensions if it counts cells.
std::pair<const tables::Column*, int> find_grid_column(const tables::Table& table,
                                                       const GridTableChoices& choices);

struct Quantity {
  const tables::Column* column;
  bool is_error;
};

/// The chosen columns. By default all that hold numbers, except `grid`, `zone`, and those whose
/// headings say that they too describe the grid or are already orders.
std::vector<Quantity> find_quantities(const tables::Table& table, const GridTableChoices& choices,
                                      const tables::Column* grid, const tables::Column* zone);

}  // namespace heapseg::app
