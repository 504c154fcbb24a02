#include <fmt/core.h>

#include <memory>

#include "app/input/grid_table.hpp"
#include "app/input/user_table.hpp"

namespace heapseg::app {
namespace {

struct GciFlags {
  std::string file;
  GridTableChoices choices;
  StudyReportFlags report;
};

Outcome analyse_grid_table(const GciFlags& flags) {
  flags.report.validate();
  const auto [measure, studies] = study_table(open_table(flags.file), flags.choices);
  const std::string meaning = measure.dimensions > 0
                                  ? fmt::format("the count of cells in {}-D", measure.dimensions)
                                  : "the cell size";
  return report_studies(studies, measure, flags.report,
                        fmt::format("{}, with {} as {}", flags.file, measure.name, meaning));
}

}  // namespace

Command gci_command() {
  const auto flags = std::make_shared<GciFlags>();
  GridTableChoices& choices = flags->choices;
  return {
      .name = "gci",
      .summary = "Observed order, extrapolated value and GCI of any solver's results",
      .example = "heapseg gci drag.csv --cells-column cells --dimensions 2 --expect-order 2",
      .flags = flags->report.declare(
          {{"FILE", &flags->file, "A table with a row for each grid", true},
           {"--size-column", &choices.size_column,
            "The name or number of the column of cell sizes"},
           {"--cells-column", &choices.cells_column, "Or that of the cell counts"},
           {"--dimensions", &choices.dimensions, "In how many dimensions the cells are counted"},
           {"--zone-column", &choices.zone_column, "The column that tells stacked cases apart"},
           {"--columns", &choices.columns, "The quantities to analyse (default: all)"},
           {"--errors", &choices.errors,
            "The columns that are already errors: a list, all or none"},
           {"--grids", &choices.grids, "The grids to use, such as 1-3,5; the finest is 1"}}),
      .run = [flags] { return analyse_grid_table(*flags); }};
}

}  // namespace heapseg::app
