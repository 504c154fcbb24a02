// What each column of a grid study holds.
#pragma once

#include "input/grid_table.hpp"

namespace heapseg {

/// The column that gives the grids, and its dimensions if it counts cells.
std::pair<const Column*, int> find_grid_column(const Table& table, const GridTableChoices& choices);

struct Quantity {
  const Column* column;
  bool is_error;
};

/// The chosen columns. By default all that hold numbers, except `grid`, `zone`, and those whose
/// headings say that they too describe the grid or are already orders.
std::vector<Quantity> find_quantities(const Table& table, const GridTableChoices& choices,
                                      const Column* grid, const Column* zone);

}  // namespace heapseg
