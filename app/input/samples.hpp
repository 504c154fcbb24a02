// Concentrations from a user's solver or measurements. docs/tables.md lists the headings.
#pragma once

#include "app/command.hpp"
#include "app/input/case_description.hpp"
#include "fitting/fit.hpp"
#include "scoring/score.hpp"
#include "tables/table.hpp"

namespace heapseg::app {

/// What the table's headings do not say.
struct SampleFlags {
  std::optional<std::string> x_column;
  std::optional<std::string> c_column;
  std::optional<std::string> position_unit;
  std::optional<std::string> species;
  bool percent = false;
  std::optional<std::string> z_column;      ///< for a solver's field
  std::optional<std::string> z_axis;        ///< for a solver's field
  std::optional<std::string> error_column;  ///< for measurements

  /// The command's `own` flags and then those that apply.
  std::vector<Flag> declare_for_solver(std::vector<Flag> own);
  std::vector<Flag> declare_for_measurements(std::vector<Flag> own);
};

/// A deposit (x, c) or a field (x, z, c).
std::vector<scoring::Sample> solver_samples(const tables::Table& table, const SampleFlags& flags,
                                            const HeapSizes& heap);

/// A deposit (x, c), with error bars if there are any. Rows without a concentration are left out,
/// with a warning. `length` is L in mm.
std::vector<fitting::Measurement> measured_deposit(tables::Table table, const SampleFlags& flags,
                                                   std::optional<double> length);

}  // namespace heapseg::app
