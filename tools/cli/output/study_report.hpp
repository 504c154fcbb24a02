// How `gci` and `converge` report their grid studies.
#pragma once

#include "tools/cli/input/page_flags.hpp"
#include "tools/cli/output/study_for_print.hpp"

namespace heapseg::cli {

struct StudyReportFlags {
  std::optional<double> formal_order;
  std::optional<double> expected_order;
  double order_tolerance = 0.1;
  std::optional<double> target_error;
  PageFlags page;
  std::optional<std::string> out;
  /// Whether --expect-order passes over changes that are too small, if another series has the
  /// order.
  bool excuses_small_changes = false;

  /// The command's `own` flags and then these.
  std::vector<Flag> declare(std::vector<Flag> own);
  void validate() const;
};

/// Also writes the tables and plots, if a folder is given. `heading` opens the readable form.
/// `missing` names the values that the table lacks, which fail --expect-order.
Outcome report_studies(const std::vector<NamedStudy>& studies, const GridMeasure& measure,
                       const StudyReportFlags& flags, const std::string& heading,
                       const std::vector<std::string>& missing = {});

}  // namespace heapseg::cli
