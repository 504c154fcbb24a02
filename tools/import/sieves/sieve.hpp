// A sieve analysis, as a laboratory reports it.
#pragma once

#include "tools/import/tables/table.hpp"
#include "verification/prediction/mixture.hpp"

namespace heapseg::prediction {

struct SieveChoices {
  std::optional<std::string> size_column, amount_column, tare_column;
  std::optional<std::string> size_unit;
  std::optional<std::string> amounts;  ///< retained, cumulative or passing

  bool operator==(const SieveChoices&) const = default;
};

struct SieveClass {
  double lower, upper;  ///< openings in mm; 0 for the pan, and infinity above the coarsest sieve
  double diameter;      ///< their geometric mean. An open class is taken as wide as its neighbour.
  double fraction;      ///< by mass, which for one material is by volume
};

struct SieveAnalysis {
  std::vector<SieveClass> classes;  ///< rising, without the empty ones
  /// Each numeric column, and what it was taken for.
  std::vector<std::pair<const tables::Column*, std::string>> roles;
  std::vector<std::string> warnings;

  [[nodiscard]] Mixture mixture() const;
};

/// Every column of amounts must give the same classes. Throws InputError, naming the flag that
/// settles the matter, if they do not or if the table can be read in two ways.
SieveAnalysis read_sieve_analysis(const tables::Table& table, const SieveChoices& choices);

}  // namespace heapseg::prediction
