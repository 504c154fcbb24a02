// The fraction of small grains, from a column of either species or from the amounts of both.
#pragma once

#include "tools/import/roles/columns.hpp"
#include "tools/import/roles/samples.hpp"

namespace heapseg::roles {

struct Composition {
  const Column* column = nullptr;
  /// If `column` is an amount: that of the other species, or of both together.
  const Column* other = nullptr;
  const Column* total = nullptr;
  const Column* tare = nullptr;       ///< the container, which each amount includes
  std::vector<const Column*> checks;  ///< that the amounts agree with
};

/// By the headings or the user's word. Its column is null if neither tells.
Composition find_composition(ColumnPicker& picker, const SampleChoices& choices);

/// Also records the columns' roles. Amounts give small / (small + large).
std::vector<double> small_fractions(const Table& table, const Composition& composition,
                                    const ColumnPicker& picker, const SampleChoices& choices,
                                    Reading& reading);

}  // namespace heapseg::roles
