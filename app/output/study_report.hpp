// How `gci` and `converge` report their grid studies.
#pragma once

#include "app/command.hpp"
#include "convergence/grid_study.hpp"

namespace heapseg::app {

struct NamedStudy {
  std::string zone;
  std::string name;
  convergence::GridStudy study;
};

/// What the user calls a grid of size h: h itself, or a count of h^-dimensions.
struct GridMeasure {
  std::string name = "h";
  int dimensions = 0;  ///< 0 for a size

  [[nodiscard]] double of(double size) const;
};

struct StudyReportFlags {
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
