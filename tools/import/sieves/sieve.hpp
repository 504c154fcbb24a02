// A sieve analysis, as a laboratory reports it. Three rules hold:
//
// 1. A size is parsed from its whole cell (sieve_size.hpp).
// 2. No row is dropped or changed without a word (sieve_stack.hpp), and an empty mass is no zero.
// 3. The table must agree with itself. If two readings remain, it is refused.
#pragma once

#include "tools/import/roles/reading.hpp"
#include "verification/prediction/mixture.hpp"

namespace heapseg::prediction {

using namespace roles;

/// Each is the flag of the same name.
struct SieveChoices {
  std::optional<std::string> size_column, amount_column, tare_column, size_unit, data_set;
  std::optional<std::string> amounts;  ///< retained, cumulative or passing
  std::optional<std::string> edge;     ///< lower, upper or middle

  bool operator==(const SieveChoices&) const = default;
};

struct SieveClass {
  double lower, upper;  ///< openings in mm; 0 for the pan, and infinity above the coarsest sieve
  double diameter;      ///< their geometric mean. An open class is taken as wide as its neighbour.
  double fraction;      ///< by mass, which for one material is by volume
};

struct SieveAnalysis {
  std::vector<SieveClass> classes;  ///< rising, without the empty ones
  Table table;                      ///< from which they were taken
};

Mixture mixture_of(const std::vector<SieveClass>& classes);

/// From the bytes of `reading.file`. Throws InputError, naming the flag that settles a doubt.
SieveAnalysis read_sieve_analysis(const std::string& bytes, const SieveChoices& choices,
                                  Reading& reading);

}  // namespace heapseg::prediction
