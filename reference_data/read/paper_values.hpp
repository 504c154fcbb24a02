#pragma once

#include <string_view>

namespace heapseg::reference {

/// A number of reference_data/paper_values.csv.
double paper_value(std::string_view name);

}  // namespace heapseg::reference
