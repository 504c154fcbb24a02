// Reads the panels of figures 7 and 10, by column (Λ) and row (Pe) from 0.
#pragma once

#include "claims/claim.hpp"
#include "claims/measures.hpp"
#include "paper/state_array.hpp"

namespace heapseg {

inline constexpr std::size_t array_last = array_lambdas.size() - 1;
static_assert(array_peclets.size() == array_lambdas.size());

inline double array_intensity(std::string_view figure, std::size_t column, std::size_t row) {
  return intensities(drawn(figure)).at(row * array_lambdas.size() + column);
}

inline Deposit array_deposit(std::string_view figure, std::size_t column, std::size_t row) {
  return Deposit(drawn(figure).find(array_panel(column, row)));
}

}  // namespace heapseg
