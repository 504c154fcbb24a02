// Which columns of a grid study hold results, and which of those are errors.
#pragma once

#include "tools/import/roles/grid_sizes.hpp"

namespace heapseg::roles {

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
