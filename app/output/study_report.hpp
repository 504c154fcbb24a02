// How `gci` and `converge` report their grid studies.
#pragma once

#include "app/command.hpp"
#include "roles/grid_table.hpp"

namespace heapseg::app {

using roles::GridMeasure;
using roles::NamedStudy;

struct StudyReportFlags {
  std::optional<double> formal_order;
  std::optional<double> expected_order;
  double order_tolerance = 0.1;
  std::optional<double> target_error;
  std::string format = "text";
  std::optional<std::string> out;

  /// The command's `own` flags and then these.
  std::vector<Flag> declare(std::vector<Flag> own);
  void validate() const;
};

/// Also writes the tables and plots, if a folder is given. `heading` opens the readable form.
Outcome report_studies(const std::vector<NamedStudy>& studies, const GridMeasure& measure,
                       const StudyReportFlags& flags, const std::string& heading);

/// Log-log plots of the errors, six series to a plot: convergence.pdf, convergence_2.pdf ...
void draw_studies(const std::vector<NamedStudy>& studies, const GridMeasure& measure,
                  const std::string& folder);

}  // namespace heapseg::app
