#include "verification/report/answer.hpp"

#include "verification/cases/case.hpp"
#include "verification/cases/common/model_error.hpp"

namespace heapseg::verification {
namespace {

/// The claims that decide the questions of these cases.
Evidence claims_of(const std::vector<std::string>& cases, const Results& results) {
  std::vector<std::string> globs;
  for (const VerificationCase& one : all_cases()) {
    if (one.question && std::ranges::count(cases, one.name) > 0)
      std::ranges::copy(one.question->claims, std::back_inserter(globs));
  }
  return results.matching(globs);
}

Evidence on_derivations(const Results& results) {
  Evidence claims = claims_of({"equation"}, results);
  std::ranges::copy(results.matching({"appC.*"}), std::back_inserter(claims));
  return claims;
}

Evidence on_solutions(const Results& results) {
  return results.where([](const ClaimResult& result) {
    return result.claim.category == Category::result && result.claim.basis == Basis::model;
  });
}

long count_holding(const Evidence& claims) {
  return std::ranges::count_if(claims, &ClaimResult::holds);
}

bool holds_but_for_details(const Evidence& claims) {
  return std::ranges::all_of(claims, [](const ClaimResult* one) {
    return one->holds() || one->claim.weight == Weight::minor;
  });
}

long count_misprints(const Results& results) {
  return std::ranges::count(results, Verdict::misprint, &ClaimResult::verdict);
}

Evidence on_replication(const Results& results) {
  return results.matching(
      {"fig05.*_depth", "fig05.*_diffusivity", "table1.row?", "table1.grain_size_*"});
}

Answer answered(std::string question, const Evidence& claims, std::string evidence) {
  constexpr std::array words{"Yes", "Partly", "No", "Undecided", "Not checked"};
  return {std::move(question), words.at(static_cast<std::size_t>(outcome_of(claims))),
          std::move(evidence), claims};
}

Answer solutions_answer(const Results& results) {
  const Evidence claims = on_solutions(results);
  Answer row = answered(
      "Do the solutions behave as described?", claims,
      fmt::format("{} of {} statements hold, {} of them post hoc.", count_holding(claims),
                  claims.size(), std::ranges::count_if(claims, &ClaimResult::passed_post_hoc)));
  if (outcome_of(claims) == Outcome::partly && holds_but_for_details(claims))
    row.answer = "Yes, but for details";
  return row;
}

std::string replication_evidence(const Results& results) {
  const Evidence rows = results.matching({"table1.row?"});
  const ClaimResult& depth = results.of("fig05.high_depth");
  return fmt::format(
      "{} of {} are not steady. In figure 5's faster heap, the layer is {:.0f} mm deep, not {}. {}",
      std::ranges::count(rows, Undecided::not_steady,
                         [](const ClaimResult* row) { return row->found.undecided; }),
      rows.size(), depth.found.value, depth.claim.expected.ideal, percolation_lengths_met(results));
}

}  // namespace

std::string answer(const Results& results) {
  const bool theory_holds = outcome_of(on_derivations(results)) == Outcome::holds &&
                            holds_but_for_details(on_solutions(results));
  const auto accuracy = [&](const char* id) {
    const ClaimResult& result = results.of(id);
    return result.holds() ? "good enough"
                          : (result.verdict == Verdict::differs ? "too low" : "borderline");
  };
  return fmt::format(
      "The paper's equations and its map of regimes {} once {} misprints are corrected. Its "
      "agreement with particle simulations is {}. Ours {} the predicted pattern. For its main "
      "example, the model's accuracy is {} under the paper's definitions, and {} under definitions "
      "that we chose afterwards. Our simulations {} the paper's. We {} its experiments.",
      theory_holds ? "hold," : "hold only in part, even", count_misprints(results),
      outcome_of(claims_of({"fig05"}, results)) == Outcome::holds ? "confirmed" : "not confirmed",
      outcome_of(results.matching({"fig05.*_top_simulation", "fig05.small_upstream_simulation"})) ==
              Outcome::holds
          ? "show"
          : "do not show",
      accuracy("fig05.high_as_printed"), accuracy("fig05.high_simulation"),
      outcome_of(on_replication(results)) == Outcome::holds ? "match" : "also differ from",
      outcome_of(claims_of({"experiments"}, results)) == Outcome::not_checked ? "could not check"
                                                                              : "checked");
}

std::vector<Answer> answers(const Results& results) {
  const auto value = [&](const char* id) { return results.of(id).found.value; };
  const ClaimResult& rival = results.of("sec4.1.beats_mean_of_others");
  return {
      answered("Do the equations and timescales follow?", on_derivations(results),
               fmt::format("{} misprints need correcting.", count_misprints(results))),
      solutions_answer(results),
      answered("Is mass conserved, and do the grids converge?",
               claims_of({"mass_conservation", "grid_convergence"}, results),
               fmt::format("Our solver is of order {:.1f}. The paper's method, as we implement it, "
                           "is of order {:.1f}, and conserves mass only in the limit.",
                           value("eq3.5.order_of_paper_flux"), value("eq3.5.order_of_splitting"))),
      answered("Does the exponential velocity profile beat the linear one?",
               results.matching({"fig06.no_layer", "fig06.anomalous_layer", "fig06.simulation",
                                 "sec4.1.exponential_in_all_runs"}),
               fmt::format("The linear one puts a false layer of small grains at the bottom. Post "
                           "hoc, the exponential is closer {}.",
                           results.heaps_within("sec4.1.exponential_in_all_runs"))),
      answered(
          "Does the model predict the faster heap of figure 5, with depth and deposit as the paper "
          "defines them?",
          results.matching({"fig05.high_as_printed"}),
          fmt::format("The RMS error in the fraction of small grains is {}. Our threshold is {}, "
                      "raised from {}.",
                      results.of("fig05.high_as_printed").number(), reading::matches_well().high,
                      reading::matches_well().first_high.value_or(unknown))),
      answered("And with both redefined afterwards (post hoc)?",
               results.matching({"fig05.high_simulation"}),
               fmt::format("It is {}, against {:.2f} for no segregation. It reaches {:.2f} in the "
                           "paper's other heaps, and {:.2f} in small ones of our own.",
                           results.of("fig05.high_simulation").number(),
                           error_without_segregation(reference::stored_row(figures::high_feed_row)),
                           value("sec4.1.prediction_in_all_runs"),
                           value("sec4.1.prediction_on_further_heaps"))),
      answered("Does it then beat the plain mean of the other heaps?", {&rival},
               fmt::format("It is closer {}.", results.heaps_within(rival.claim.id))),
      answered("Are our simulations the paper's?", on_replication(results),
               replication_evidence(results)),
      answered("Does the model match experiments?", claims_of({"experiments"}, results),
               "We lack the paper's data points.")};
}

}  // namespace heapseg::verification
