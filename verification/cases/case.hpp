// A verification case is one figure, table or topic of the paper, with the claims that test it.
// Each is one file in this folder, which includes this header, and one line in list.cpp.
#pragma once

#include <fmt/core.h>

#include <cmath>

#include "verification/claims/claim.hpp"
#include "verification/claims/readings.hpp"

namespace heapseg::verification {

struct ListedFigure {
  std::string name;
  std::string place;  ///< where the id of its baseline starts
  std::function<Figure()> compute;
};

struct VerificationCase {
  std::string title;
  Category category = Category::result;  ///< of the claims that name none
  std::vector<ListedFigure> figures;
  Claims claims;
  std::string name;  ///< that of its file; list.cpp fills it in
};

/// The paper's figure of that number, as figures/ computes it.
ListedFigure paper_figure(int number);

/// In the order of the report.
const std::vector<VerificationCase>& all_cases();
/// Those of all cases. Each claim has its category.
const Claims& all_claims();
const std::vector<ListedFigure>& all_figures();

/// drawn(), or null for a figure that cannot be computed. Its claims then fail, and say why.
const Figure* try_drawn(std::string_view name);

}  // namespace heapseg::verification
