// §4.1: the comparison with experiments, whose points we do not have.
#include "verification/cases/case.hpp"

namespace heapseg::verification::experiments_case {

VerificationCase describe() {
  Claims claims;
  for (const std::string feed : {"high", "low"}) {
    claims.push_back(needs_experiment(
        "fig05." + feed + "_experiment", "§4.1, figure 5(e, f)",
        "At the " + feed + " feed rate, the theory matches the measured deposit."));
  }
  return {
      .title = "Figure 5: the experiments",
      .question =
          Question{
              "The model matches experiments",
              {"*experiment", "sec2.3.best_k"},
              [](const Results&) {
                return "The paper shows them only as points in its plots, which we do not have.";
              }},
      .claims = claims};
}

}  // namespace heapseg::verification::experiments_case
