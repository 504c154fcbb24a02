// The report, in all its forms. None holds a time or a path, so two runs give the same bytes.
#pragma once

#include <filesystem>
#include <map>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <utility>
#include <vector>

#include "verification/cases/case.hpp"

namespace heapseg::verification {

/// The version of report.json's layout.
inline constexpr int report_format = 1;

struct Report {
  Results results;
  std::vector<std::pair<std::string, std::string>> versions;
  bool baselines_enforced = true;
  /// The cases whose claims were all checked. Only they have findings and figures.
  std::vector<const VerificationCase*> cases;
  std::vector<std::string> required;  ///< globs of the claims that must be reproduced

  /// Only a whole report has an answer.
  [[nodiscard]] bool is_whole() const { return cases.size() == all_cases().size(); }
  [[nodiscard]] std::vector<Finding> findings() const;
  [[nodiscard]] std::vector<ListedFigure> figures() const;
  [[nodiscard]] bool lacks_required(const ClaimResult& result) const;
  [[nodiscard]] bool passed() const;
  [[nodiscard]] long count(Verdict verdict) const;
  [[nodiscard]] long count(Verdict verdict, Category category) const;
  /// The counts in each category. Post hoc passes and each reason for `no_data` stand apart.
  [[nodiscard]] ReportTable counts() const;
};

nlohmann::ordered_json report_json(const Report& report);
std::string report_junit(const Report& report);
/// The Markdown files that the manual copies, by their names: findings.md, summary.md,
/// stored-heaps.md and one for each topic. They name no version, so that they change only with the
/// results.
std::map<std::string, std::string> report_markdown(const Report& report);
/// Embeds each figure's PNG file from `figure_folder`.
std::string report_html(const Report& report, const std::filesystem::path& figure_folder);

}  // namespace heapseg::verification
