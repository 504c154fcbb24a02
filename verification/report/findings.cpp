#include "verification/report/findings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace heapseg::verification {
namespace {

std::vector<Question> main_questions() {
  return {{"With nothing fitted, the model predicts a simulated heap (on the flux depth, a δ that "
           "we chose in hindsight)",
           "fig05",
           {{"fig05.high_simulation", "RMS gap in c"},
            {"fig05.high_field", "RMS gap in the layer"},
            {"fig05.low_simulation", "RMS gap at the low feed rate"}}},
          {"It also does so with the paper's own δ, the depth of a tenth of the surface velocity",
           "fig05",
           {{"fig05.high_simulation_cut_off", "RMS gap in c"},
            {"fig05.low_simulation_cut_off", "RMS gap at the low feed rate"}}},
          {"The model matches experiments",
           "fig05",
           {{"fig05.high_experiment", "gap to experiment"},
            {"fig05.low_experiment", "gap to experiment"}}},
          {"The flow decays exponentially with depth, and linearly along the heap",
           "fig03",
           {{"fig03.exponential", "RMS gap in u/u_s"},
            {"fig03.collapse", "RMS scatter of u/u_s"},
            {"fig03.linear_surface_velocity", "R² of the surface velocity"}}},
          {"Grains percolate in proportion to the shear rate and to the other species' share",
           "fig04",
           {{"fig04.linear", "RMS gap to (2.10)"}, {"fig04.collapse", "gain in R²"}}},
          {"The percolation length S has the values of the paper's table",
           "table1",
           {{"table1.row3", "S of row 3 in mm"},
            {"table1.row1", "S of row 1 in mm"},
            {"table1.row2", "S of row 2 in mm"},
            {"table1.row5", "S of row 5 in mm"},
            {"table1.row6", "S of row 6 in mm"},
            {"table1.row7", "S of row 7 in mm"},
            {"table1.row9", "S of row 9 in mm"}}},
          {"A linear velocity profile makes a false layer of small grains; the exponential one "
           "does not",
           "fig06",
           {{"fig06.anomalous_layer", "excess of c in that layer"},
            {"fig06.no_layer", "excess of c with the exponential profile"}}},
          {"A heap segregates more as either Λ or Pe is raised",
           "fig07",
           {{"fig07.segregated_corner", "I_d with both high"},
            {"fig07.mixed_corner", "I_d with both low"},
            {"fig07.lambda_mixes", "least rise of ln I_d with Λ"},
            {"fig07.peclet_mixes", "least rise of ln I_d with Pe"}}},
          {"Strong advection keeps the grains as they were fed",
           "fig09",
           {{"fig09.f_segregated", "I_d of a segregated feed"},
            {"fig09.c_mixed", "I_d of a mixed feed"},
            {"fig08.c_trend", "least fall of I_d"}}},
          {"Three timescales tell mixed heaps from segregated ones",
           "fig11",
           {{"fig11.overlays_product", "factor between the contour and ΛPe = 5"},
            {"fig11.follows_lambda", "factor between the contour and Λ = 0.25"},
            {"fig11.inverted_small_lambda", "factor between the contour and Pe = 20"}}},
          {"A constant diffusivity is enough, though the true one follows the shear rate",
           "fig12",
           {{"fig12.small_change", "largest change of c"},
            {"fig12.diffusion_scaling", "exponent of γ̇ d̄²"}}},
          {"The formulas hold once their misprints are corrected",
           "equation",
           {{"eq3.1.sign", "residual of (3.1) with its sign corrected"},
            {"eq3.6.surface_shear", "mean deposit"},
            {"sec3.1.conventional_peclet", "ratio of the two forms of Pe"},
            {"appC.c1", "ratio of sinking times"},
            {"appC.c4", "ratio of decay rates"}}}};
}

int severity(Verdict verdict) {
  constexpr std::array order{Verdict::misprint, Verdict::differs, Verdict::failed};
  const auto* const found = std::ranges::find(order, verdict);
  return found == order.end() ? -1 : static_cast<int>(found - order.begin());
}

}  // namespace

Finding answer(const Question& question, const std::vector<ClaimResult>& results) {
  Finding finding{.title = question.title, .section = question.section};
  int holding = 0;
  int lacking = 0;
  for (const auto& [id, quantity] : question.evidence) {
    const auto result =
        std::ranges::find(results, id, [](const ClaimResult& one) { return one.claim.id; });
    if (result == results.end()) throw std::logic_error("there is no claim " + id);
    holding +=
        result->verdict == Verdict::reproduced || result->verdict == Verdict::misprint ? 1 : 0;
    lacking += result->verdict == Verdict::no_data ? 1 : 0;
    finding.claims.push_back(id);
    if (finding.claims.size() > 1 && severity(result->verdict) <= severity(finding.verdict))
      continue;
    finding.verdict = result->verdict;
    // A measurement that is all numerical error has no digit to show.
    const double noise = result->claim.error.value_or(0);
    const std::string number = std::abs(result->measured) < noise
                                   ? fmt::format("below {}", noise)
                                   : fmt::format("{:#.3g}", result->measured);
    finding.text = result->message.empty() ? fmt::format("{}: {} (expected {}).", quantity, number,
                                                         result->claim.expected.text)
                                           : result->message;
  }
  const auto count = static_cast<int>(finding.claims.size());
  if (finding.verdict != Verdict::no_data && holding < count) {
    finding.text += fmt::format(" Claims that hold: {} of {}{}.", holding, count,
                                lacking > 0 ? fmt::format(", with {} undecided", lacking) : "");
  }
  return finding;
}

std::vector<Finding> main_findings(const std::vector<ClaimResult>& results) {
  std::vector<Finding> findings;
  for (const Question& question : main_questions()) findings.push_back(answer(question, results));
  return findings;
}

}  // namespace heapseg::verification
