#include <fmt/core.h>

#include <memory>

#include "tools/cli/input/user_table.hpp"
#include "tools/cli/output/study_report.hpp"

namespace heapseg::cli {
namespace {

struct GciFlags {
  std::string file;
  roles::GridTableChoices choices;
  StudyReportFlags report;
};

Outcome analyse_grid_table(const GciFlags& flags) {
  flags.report.validate();
  roles::GridTableChoices choices = flags.choices;
  choices.formal_order = flags.report.formal_order;
  const roles::GridTable table = read_as(flags.file, roles::study_table, choices);
  const std::string heading =
      choices.refinement_ratio
          ? fmt::format(
                "Each grid is taken as {:g} times finer than the one before, so h is relative.\n\n",
                *choices.refinement_ratio)
          : "";
  Outcome outcome =
      report_studies(table.studies, table.measure, flags.report, heading, table.missing);
  outcome.json["missing"] = table.missing;
  return outcome;
}

}  // namespace

Command gci_command() {
  const auto flags = std::make_shared<GciFlags>();
  roles::GridTableChoices& choices = flags->choices;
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
           {"--refinement-ratio", &choices.refinement_ratio,
            "Without sizes: how many times finer each row or level is than the one before"},
           {"--data-set", &choices.data_set,
            "The one zone, table or sheet to analyse (default: each)"},
           {"--zone-column", &choices.zone_column, "The column that tells stacked cases apart"},
           {"--columns", &choices.columns, "The quantities to analyse (default: all)"},
           {"--errors", &choices.errors,
            "The columns that are already errors: a list, all or none"},
           {"--grids-in", &choices.grids_in,
            "Whether each grid has one of the rows or of the columns, if the table leaves that "
            "open"},
           {"--grids", &choices.grids, "The grids to use, such as 1-3,5; the finest is 1"}}),
      .run = [flags] { return analyse_grid_table(*flags); }};
}

}  // namespace heapseg::cli
