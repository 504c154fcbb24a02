// The report, in all its forms. None holds a time or a path, so two runs give the same bytes.
#pragma once

#include <filesystem>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <utility>
#include <vector>

#include "verification/claims/check.hpp"

namespace heapseg::verification {

/// The version of report.json's layout.
inline constexpr int report_format = 1;

/// With the wildcards of a shell: "fig08.*".
bool matches_any(const std::string& id, const std::vector<std::string>& globs);

struct Report {
  std::vector<ClaimResult> results;
  std::vector<std::pair<std::string, std::string>> versions;
  bool baselines_enforced = true;
  bool is_whole = true;  ///< With only some claims, it has no answer, findings or figures.
  std::vector<std::string> required;  ///< globs of the claims that must be reproduced

  [[nodiscard]] bool lacks_required(const ClaimResult& result) const;
  [[nodiscard]] bool passed() const;
  [[nodiscard]] long count(Verdict verdict) const;
  [[nodiscard]] long count(Verdict verdict, Category category) const;
  /// The counts in each category. Passes in hindsight and each reason for `no_data` stand apart.
  [[nodiscard]] ReportTable counts() const;
};

/// The commit, the compiler, the libraries and gnuplot. Throws ToolError if gnuplot does not run.
std::vector<std::pair<std::string, std::string>> software_versions();

nlohmann::ordered_json report_json(const Report& report);
std::string report_junit(const Report& report);
/// The page docs/findings.md. It names no version, so that it changes only with the results.
std::string report_markdown(const Report& report);
/// The answer and its picture: the generated part of the README.
std::string report_summary_markdown(const Report& report);
/// The table of docs/simulations.md.
std::string stored_heaps_markdown();
/// Embeds each figure's PNG file from `figure_folder`.
std::string report_html(const Report& report, const std::filesystem::path& figure_folder);

}  // namespace heapseg::verification
