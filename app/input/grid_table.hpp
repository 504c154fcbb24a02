// A table of results on several grids, as the series that `gci` analyses.
#pragma once

#include "app/output/study_report.hpp"
#include "tables/table.hpp"

namespace heapseg::app {

/// The user's word on the table. What is left open is taken from the headings, or refused.
struct GridTableChoices {
  std::optional<std::string> size_column;
  std::optional<std::string> cells_column;
  std::optional<int> dimensions;
  std::optional<std::string> zone_column;
  std::vector<std::string> columns;
  std::optional<std::string> errors;  ///< "all", "none" or a list of columns
  std::optional<std::string> grids;   ///< such as "1-3,5", from the finest
};

struct GridTable {
  GridMeasure measure;
  std::vector<NamedStudy> studies;
};

/// Warns of every row that it leaves out.
GridTable study_table(const tables::Table& table, const GridTableChoices& choices);

}  // namespace heapseg::app
