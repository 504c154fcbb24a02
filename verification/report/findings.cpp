#include "verification/report/findings.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "verification/report/answer.hpp"

namespace heapseg::verification {
namespace {

Question table_question() {
  Question question{"The percolation length has the values of Table 1", {"table1"}};
  for (int row = 1; row <= 9; ++row) {
    question.evidence.push_back({fmt::format("table1.row{}", row), "S in mm"});
  }
  question.context = [](std::span<const ClaimResult> results) {
    int steady = 0;
    int within = 0;
    for (const Question::Evidence& row : table_question().evidence) {
      const ClaimResult& result = result_of(row.claim, results);
      steady += std::isnan(result.measured) ? 0 : 1;
      within += result.claim.expected.holds(result.measured) ? 1 : 0;
    }
    return fmt::format("Ours lies within 10 % of the paper's in {} of {} steady heaps.", within,
                       steady);
  };
  return question;
}

std::vector<Question> main_questions() {
  return {
      {"With nothing fitted, the model predicts a simulated heap",
       {"fig05"},
       {{"fig05.high_simulation", "RMS error in c on our adjusted reading"},
        {"fig05.low_simulation", "RMS error in c on our adjusted reading"}},
       central_context},
      {"The match holds with the layer's depth and the deposit as the paper defines them",
       {"fig05"},
       {{"fig05.high_as_printed", "RMS error in c"}, {"fig05.low_as_printed", "RMS error in c"}}},
      {"No grain percolates through the bottom of the flowing layer",
       {"layer_bottom"},
       {{"eq3.7.balance_at_cut_off", "Mean of c at z = -δ, less the inlet's"},
        {"sec4.1.creeping_region", "RMS change of c below the layer"}}},
      {"The model matches experiments",
       {"fig05"},
       {{"fig05.high_experiment", ""}, {"fig05.low_experiment", ""}}},
      {"The simulated layers have the depth and the diffusivity that figure 5 gives",
       {"replication"},
       {{"fig05.high_depth", "δ in mm"},
        {"fig05.high_diffusivity", "D in mm²/s"},
        {"fig05.low_depth", "δ in mm"},
        {"fig05.low_diffusivity", "D in mm²/s"}}},
      {"The flow decays exponentially with depth, and linearly along the heap",
       {"fig03"},
       {{"fig03.exponential", "RMS error in u/u_s"},
        {"fig03.collapse", "RMS scatter of u/u_s"},
        {"fig03.linear_surface_velocity", "R² of the surface velocity"},
        {"fig03.stops_at_wall", "The x/L at which the surface stops"},
        {"fig03.papers_exponential", "RMS error in u/u_s against the paper's own points"},
        {"sec2.3.collapse_in_all_runs", "RMS scatter of u/u_s"},
        {"sec2.3.exponential_profile_in_all_runs", "RMS error in u/u_s"},
        {"sec2.3.surface_velocity_in_all_runs", "R² of the surface velocity"}}},
      {"Grains percolate in proportion to the shear rate and to the other species' share",
       {"fig04"},
       {{"fig04.linear", "RMS error of (2.10)"}, {"fig04.collapse", "Gain in R²"}}},
      table_question(),
      {"A linear velocity profile makes a false layer of small grains; the exponential one does "
       "not",
       {"fig06", "velocity_profiles"},
       {{"fig06.anomalous_layer", "Excess of c in that layer"},
        {"fig06.no_layer", "Excess of c with the exponential profile"}},
       [](std::span<const ClaimResult> results) {
         return "Against our simulations, the exponential profile does better in " +
                heaps_within_limit(result_of("sec4.1.exponential_in_all_runs", results)) + ".";
       }},
      {"A heap segregates more as percolation grows or diffusion weakens",
       {"fig07", "fig08"},
       {{"fig07.segregated_corner", "I_d with both high"},
        {"fig07.mixed_corner", "I_d with both low"},
        {"fig07.lambda_mixes", "Least rise of ln I_d with Λ"},
        {"fig07.peclet_mixes", "Least rise of ln I_d with Pe"}}},
      {"Strong advection keeps the grains as they were fed",
       {"fig09", "fig10"},
       {{"fig09.f_segregated", "I_d of a segregated feed"},
        {"fig09.c_mixed", "I_d of a mixed feed"},
        {"fig08.c_trend", "Least fall of I_d"}}},
      {"Three timescales tell mixed heaps from segregated ones",
       {"fig11", "timescales"},
       {{"fig11.overlays_product", "Factor between the contour and ΛPe = 5"},
        {"fig11.follows_lambda", "Factor between the contour and Λ = 0.25"},
        {"fig11.inverted_small_lambda", "Factor between the inverted contour and Pe = 20"},
        {"fig11.inverted_large_lambda", "Factor between the inverted contour and ΛPe = 5"}}},
      {"Diffusion follows the shear rate, and allowing for that changes the deposit only a little",
       {"fig12"},
       {{"fig12.small_change", "Largest change of c"},
        {"fig12.diffusion_scaling", "Exponent of γ̇ d̄²"}},
       [](std::span<const ClaimResult> results) {
         return "Against our simulations, the varying D does better in " +
                heaps_within_limit(result_of("appB.varying_in_all_runs", results)) + ".";
       }},
      {"The equation, its boundary conditions and its timescales are as derived",
       {"equation", "boundary_conditions", "velocity_field"},
       {{"eq3.1.sign", "Residual of (3.1) with its sign corrected"},
        {"eq3.6.surface_shear", "Mean deposit with (3.6) corrected"},
        {"sec3.1.conventional_peclet", "Ratio of the two forms of Pe, corrected"},
        {"appC.c1", "Ratio of sinking times with (C1) corrected"},
        {"appC.c4", "Ratio of decay rates with (C4) corrected"}}}};
}

std::string number_sentence(const ClaimResult& result, const std::string& quantity) {
  if (std::isnan(result.measured) || result.verdict == Verdict::failed) return result.message;
  // A measurement that is all numerical error has no digit to show.
  const double noise = result.claim.error.value_or(0);
  const std::string number = !result.uncertainty && std::abs(result.measured) < noise
                                 ? fmt::format("below {}", noise)
                                 : with_uncertainty(result.measured, result.uncertainty);
  return fmt::format("{}{}: {}; expected {}.", quantity,
                     result.deciding_part.empty() ? "" : ", " + result.deciding_part, number,
                     result.claim.expected.text);
}

std::vector<std::string> claims_of(const Question& question, std::vector<std::string> ids) {
  for (const VerificationCase& one : all_cases()) {
    if (std::ranges::count(question.sections, one.name) == 0) continue;
    for (const Claim& claim : one.claims) {
      if (std::ranges::count(ids, claim.id) == 0) ids.push_back(claim.id);
    }
  }
  return ids;
}

/// Gives the number of each contrary claim but the one that is `shown` already.
std::string tally_sentence(const std::vector<std::string>& ids, const std::string& shown,
                           std::span<const ClaimResult> results) {
  int holding = 0;
  int undecided = 0;
  std::vector<std::string> contrary;
  for (const std::string& id : ids) {
    const ClaimResult& result = result_of(id, results);
    if (result.holds()) {
      ++holding;
    } else if (result.verdict == Verdict::no_data) {
      ++undecided;
    } else {
      contrary.push_back(id == shown || result.verdict == Verdict::failed
                             ? id
                             : fmt::format("{} ({}, expected {})", id,
                                           with_uncertainty(result.measured, result.uncertainty),
                                           result.claim.expected.text));
    }
  }
  return fmt::format(
      " Claims that hold: {} of {}.{}{}", holding, ids.size(),
      undecided > 0 ? fmt::format(" Undecided: {}.", undecided) : "",
      contrary.empty() ? "" : fmt::format(" Contrary: {}.", fmt::join(contrary, "; ")));
}

}  // namespace

Finding finding_on(const Question& question, std::span<const ClaimResult> results) {
  const Question::Evidence& worst =
      *std::ranges::max_element(question.evidence, {}, [&](const Question::Evidence& evidence) {
        const ClaimResult& result = result_of(evidence.claim, results);
        const bool measured = !std::isnan(result.measured);
        return std::tuple(measured || result.verdict == Verdict::failed, severity(result.verdict),
                          measured ? result.claim.expected.share_used(result.measured) : 0);
      });
  const ClaimResult& result = result_of(worst.claim, results);
  Finding finding{.title = question.title,
                  .section = question.sections.front(),
                  .verdict = result.verdict,
                  .undecided = result.undecided,
                  .text = number_sentence(result, worst.quantity)};
  for (const Question::Evidence& evidence : question.evidence) {
    finding.decided_by.push_back(evidence.claim);
    finding.in_hindsight |=
        result.holds() && result_of(evidence.claim, results).passed_in_hindsight();
  }
  finding.claims = claims_of(question, finding.decided_by);
  if (question.context != nullptr) finding.text += " " + question.context(results);
  if (!std::isnan(result.measured))
    finding.text += tally_sentence(finding.claims, worst.claim, results);
  return finding;
}

std::vector<Finding> main_findings(std::span<const ClaimResult> results) {
  std::vector<Finding> findings;
  for (const Question& question : main_questions())
    findings.push_back(finding_on(question, results));
  return findings;
}

}  // namespace heapseg::verification
