// Our simulated heaps, from reference_data/dem/.
#pragma once

#include "particles/analysis/summary.hpp"

namespace heapseg::reference {

/// reference_data/dem/NAME.json, or null if that run has not been stored.
const particles::Summary* stored_summary(std::string_view name);
/// The same for a row of Table 1.
const particles::Summary* stored_row(int row);

}  // namespace heapseg::reference
