// A number as it stands in a table that was written for people to read.
#pragma once

#include "tools/import/tables/common.hpp"

namespace heapseg::tables {

struct NumberCell {
  Number number;
  double error = std::numeric_limits<double>::quiet_NaN();  ///< what follows "±"
  std::string_view unit;        ///< what follows the number; this may be a multiplier such as "k"
  std::vector<double> factors;  ///< of "32x16" or "40²", whose value is their product
  bool is_shape = false;        ///< written as "(32, 16)"
};

/// Reads all that parse_number() does, and also 1.5×10⁻³, 1.5(-3), 2^-5, 32x32, (32, 64), 40²,
/// 125k, 500 us, 0.72 ± 0.02, **0.31**, $0.4$ and ~0.3. A remark in brackets, as in 0.31 (-8.8%),
/// is dropped.
std::optional<NumberCell> parse_cell(std::string_view text);

/// 1000 for "k", a million for "M" and so on; 0 for any other text.
double multiplier_of(std::string_view suffix);

/// Whether the cell is empty, or holds only dashes.
bool is_blank_cell(std::string_view text);

}  // namespace heapseg::tables
