// The rows of a sieve analysis. What each stands for follows from its size cell alone.
#pragma once

#include "tools/import/sieves/sieve.hpp"

namespace heapseg::prediction {

struct Sieve {
  double lower = 0;                ///< its opening in mm; 0 for the pan
  double upper = 0;                ///< the other end of its class, if the row gives it
  std::optional<std::size_t> row;  ///< none for a pan, or a top of a range, that is only implied
};

struct SieveStack {
  std::vector<Sieve> sieves;           ///< from the coarsest down to the pan
  std::vector<const Column*> columns;  ///< all that describe sieves; the first is used
  std::optional<std::size_t> total_row;
  /// A row beyond the coarsest sieve or, in place of the pan, the finest, whose label is unknown.
  std::optional<std::size_t> above_top, below_finest;
  bool has_ranges = false;

  [[nodiscard]] bool has_pan() const { return sieves.back().row.has_value(); }
};

/// Records the columns' roles, and names each row that is no sieve.
SieveStack find_sieves(const Table& table, const SieveChoices& choices, Reading& reading);

[[noreturn]] void refuse_size(const Table& table, const SieveStack& stack, std::size_t row);

bool describes_sieves(const Column& column);

/// Of the heading. A column may be headed by its unit alone, and "% volume in" is in no inches.
std::string unit_of(const Column& column);

}  // namespace heapseg::prediction
