// A verification case is one figure, table or topic of the paper, with the claims that test it.
// Each is one folder here, and one line in list.cpp.
#pragma once

#include <fmt/core.h>

#include <cmath>

#include "verification/claims/finding.hpp"
#include "verification/claims/readings.hpp"

namespace heapseg::verification {

struct ListedFigure {
  std::string name;
  std::string place;  ///< where the id of its baseline starts
  std::function<Figure()> compute;
  bool has_baseline = true;

  [[nodiscard]] std::string baseline_id() const {
    return place + (place == name ? ".baseline" : ".baseline_" + name);
  }
};

/// Numbers that the report and the manual show side by side.
struct ReportTable {
  std::string caption;
  std::vector<std::vector<std::string>> rows;  ///< the first holds the headings
};

struct ListedTable {
  std::string name;
  std::function<ReportTable()> compute;
};

struct VerificationCase {
  std::string title;
  std::vector<std::string> introduction;  ///< paragraphs that open its section of the report
  std::string_view topic;                 ///< one of `topics`, or empty
  // These are for the claims that name none of their own.
  std::string where;
  Category category = Category::result;
  std::optional<Basis> basis;
  double error = rounding_error;
  std::optional<Question> question;  ///< if it tests one of the paper's main statements
  /// Choices that were made after seeing results, and belong to no one claim.
  std::vector<std::string> post_hoc;
  std::vector<ListedFigure> figures;
  std::vector<ListedTable> tables;
  Claims claims;
  std::string name;  ///< list.cpp fills it in
};

/// The paper's figure of that number, as figures/ computes it.
ListedFigure paper_figure(int number);
/// The same for a figure without data, which has no baseline.
ListedFigure paper_sketch(int number);

/// In the order of the report.
const std::vector<VerificationCase>& all_cases();
/// Those of all cases. Each claim has its place, category and error.
const Claims& all_claims();
const std::vector<ListedFigure>& all_figures();

/// drawn(), or null for a figure that cannot be computed. Its claims then fail, and say why.
const Figure* try_drawn(std::string_view name);

/// Computes `figures` and checks `claims`, with a progress bar. The results do not depend on the
/// number of threads.
Results check_all(std::span<const Claim> claims, int threads,
                  const std::vector<ListedFigure>& figures = all_figures());

}  // namespace heapseg::verification
