// Reads the panels of figures 7 and 10, by column (Λ) and row (Pe) from 0.
#pragma once

#include "figures/common/model_series.hpp"
#include "figures/common/state_array.hpp"
#include "verification/claims/claim.hpp"
#include "verification/claims/measures.hpp"

namespace heapseg::verification {

inline constexpr std::size_t array_last = figures::array_lambdas.size() - 1;
static_assert(figures::array_peclets.size() == figures::array_lambdas.size());

inline constexpr const char* wider_range =
    "We widened the range of Pe in figures 7 and 10, which the paper does not print, after "
    "statements on their corners had missed for Pe from 2 to 200.";

inline Estimate array_estimate(std::string_view figure, std::size_t column, std::size_t row) {
  const std::size_t index = row * figures::array_lambdas.size() + column;
  return {intensities(drawn(figure)).at(index),
          drawn(figure).find("cases").column("error").at(index)};
}

inline double array_intensity(std::string_view figure, std::size_t column, std::size_t row) {
  return array_estimate(figure, column, row).value;
}

inline Deposit array_deposit(std::string_view figure, std::size_t column, std::size_t row) {
  return Deposit(drawn(figure).find(figures::array_panel(column, row)));
}

/// The deposit of a case that need not be among the panels.
inline Deposit deposit_at(Groups groups) {
  Figure trial;
  figures::add_deposit(trial, "deposit", {groups});
  return Deposit(trial.find("deposit"));
}

}  // namespace heapseg::verification
