// A round silo in an engineer's terms: a sieve analysis, a mass rate and a diameter.
#pragma once

#include "tools/cli/input/case_description.hpp"
#include "tools/cli/input/sieve_flags.hpp"

namespace heapseg::cli {

class SiloFlags {
 public:
  std::vector<Flag> declare(std::vector<Flag> own);
  [[nodiscard]] bool has_sieves() const { return sieve_.has_value(); }

  /// Gives the settings the diameters, fractions, length and feed rate that these flags stand for.
  void complete(Settings& settings);
  /// Adds the classes, and the median size at each station of the outcome's JSON, with its radius
  /// in a cone. Warns if the cone's flow is so slow that it may avalanche.
  void report(Outcome& outcome, const CaseDescription& described) const;

 private:
  std::optional<std::string> sieve_, volume_rate_, bulk_density_, diameter_;
  SieveFlags sieve_choices_;
  std::vector<prediction::SieveClass> classes_;
};

}  // namespace heapseg::cli
