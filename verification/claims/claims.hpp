#pragma once

#include <span>

#include "verification/claims/claim.hpp"

namespace heapseg::verification {

/// What a claim vouches for.
enum class Kind {
  paper,     ///< a statement of the paper
  solver,    ///< our solvers, against something independent
  baseline,  ///< only that a figure's numbers are as they were
};

struct ListedClaim {
  Kind kind;
  Claim claim;

  /// The id up to its last full stop: "fig08", "eq3.6".
  [[nodiscard]] std::string place() const { return claim.id.substr(0, claim.id.rfind('.')); }
};

/// Every claim but the baselines'.
const std::vector<ListedClaim>& all_claims();

struct ListedFigure {
  std::string name;
  std::string place;  ///< whose claims it illustrates
  std::function<Figure()> compute;
};

/// The paper's figures, then our own studies.
const std::vector<ListedFigure>& all_figures();

/// drawn(), or null for a figure that cannot be computed. Its claims then fail, and say why.
const Figure* try_drawn(std::string_view name);

}  // namespace heapseg::verification
