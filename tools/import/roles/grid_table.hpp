// A table of results on several grids, as the series that `gci` analyses.
#pragma once

#include "tools/import/roles/reading.hpp"
#include "verification/convergence/grid_study.hpp"

namespace heapseg::roles {

/// The user's word on the table. Each is the flag of the same name.
struct GridTableChoices {
  std::optional<std::string> data_set;
  std::optional<std::string> size_column;
  std::optional<std::string> cells_column;
  std::optional<int> dimensions;
  std::optional<double> refinement_ratio;
  std::optional<double> formal_order;
  std::optional<std::string> zone_column;
  std::vector<std::string> columns;
  std::optional<std::string> errors;    ///< "all", "none" or a list of columns
  std::optional<std::string> grids;     ///< such as "1-3,5", from the finest
  std::optional<std::string> grids_in;  ///< "rows" or "columns"
};

struct NamedStudy {
  std::string zone;
  std::string name;
  convergence::GridStudy study;

  [[nodiscard]] std::string full_name() const { return zone.empty() ? name : zone + ": " + name; }
};

/// What the user calls a grid of size h: h itself, or a count of h^-dimensions.
struct GridMeasure {
  std::string name = "h";
  int dimensions = 0;  ///< 0 for a size

  [[nodiscard]] double of(double size) const;
};

struct GridTable {
  GridMeasure measure;
  std::vector<NamedStudy> studies;
  /// A sentence for each value that the table lacks. The studies go on without it; a gate must not.
  std::vector<std::string> missing;
};

GridTable study_table(std::vector<Table> sets, const GridTableChoices& choices, Reading& reading);

}  // namespace heapseg::roles
