// Our simulated heaps, from reference_data/dem/.
#pragma once

#include "reference_data/read/summary.hpp"

namespace heapseg::reference {

/// reference_data/dem/NAME.json, read when it is first asked for. Throws InputError if there is
/// none.
const particles::Summary& stored_summary(std::string_view name);
/// The same for a row of Table 1.
const particles::Summary& stored_row(int row);

/// The names of the heaps that are not in the paper, with other feeds, silos and grains.
std::vector<std::string> further_heaps();

/// The names of those with more than two sizes, to which nothing is fitted.
std::vector<std::string> heaps_of_many_sizes();

/// Whether the heap was fed so that it rises at Q/TW. The others got 0.6 Q of solid through a
/// narrow opening, and were run before the flux depth was adopted.
bool has_full_feed(const particles::Summary& heap);
/// The names of those rows of Table 1 that have it.
std::vector<std::string> rows_with_full_feed();
/// Those rows, and then the further heaps, which all have it.
std::vector<std::string> heaps_with_full_feed();

/// Every stored heap, by name.
std::vector<std::string> all_heaps();

}  // namespace heapseg::reference
