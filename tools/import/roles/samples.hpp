// Concentrations from a user's solver or measurements. docs/tools/tables.md lists the headings.
#pragma once

#include "tools/fitting/fit.hpp"
#include "tools/import/roles/reading.hpp"
#include "tools/scoring/score.hpp"

namespace heapseg::roles {

/// What the table's headings do not say. Each is the flag of the same name.
struct SampleChoices {
  std::optional<std::string> data_set;
  std::optional<std::string> x_column;
  std::optional<std::string> c_column;
  std::optional<std::string> position_unit;
  std::optional<std::string> species;
  bool percent = false;
  std::optional<std::string> z_column;                   ///< for a solver's field
  std::optional<std::string> z_axis;                     ///< for a solver's field
  std::optional<std::string> error_column;               ///< for measurements
  std::optional<std::string> total_column, tare_column;  ///< or "none"
  bool any_value = false;  ///< No flag: the caller judges a c that is far outside [0, 1].

  bool operator==(const SampleChoices&) const = default;
};

/// A deposit (x, c) or a field (x, z, c). `length` and `depth` are L and δ in mm.
std::vector<scoring::Sample> solver_samples(std::vector<Table> sets, const SampleChoices& choices,
                                            std::optional<double> length,
                                            std::optional<double> depth, Reading& reading);

/// A deposit (x, c), with error bars if there are any. Rows without a concentration are left out.
std::vector<fitting::Measurement> measured_deposit(std::vector<Table> sets,
                                                   const SampleChoices& choices,
                                                   std::optional<double> length, Reading& reading);

}  // namespace heapseg::roles
