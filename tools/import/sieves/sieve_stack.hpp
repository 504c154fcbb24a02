// The sieves of a sieve analysis: which opening each row of its table stands for.
#pragma once

#include <map>

#include "tools/import/sieves/sieve.hpp"

namespace heapseg::prediction {

/// The opening in mm and the row of each sieve, from the coarsest down to the pan. A sieve that the
/// table only implies has a row beyond its end.
using Sieves = std::map<double, std::size_t, std::greater<>>;

struct SieveStack {
  Sieves sieves;
  const tables::Column* column = nullptr;
  const tables::Column* other_bound = nullptr;  ///< if two columns give the ends of each range
  std::optional<std::size_t> total_row;
  bool has_ranges = false;  ///< Each row then stands for the lower end of its range.
};

/// Takes openings, ranges such as "2-4 mm" or "+2 -4", and US mesh numbers. Records their roles and
/// any doubts in `analysis`.
SieveStack find_sieves(const tables::Table& table, const SieveChoices& choices,
                       SieveAnalysis& analysis);

/// By its unit, which may be its whole heading.
bool holds_lengths(const tables::Column& column);

}  // namespace heapseg::prediction
