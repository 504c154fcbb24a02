// The judging of claims: that it can fail, and says why.
#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <set>

#include "verification/cases/common/model_error.hpp"
#include "verification/claims/baselines.hpp"
#include "verification/claims/measures.hpp"

namespace heapseg::verification {
namespace {

Claim claim_measuring(double value) {
  return {
      .id = "fig08.trial", .expected = near(1, 0.1, "A trial."), .measure = [=] { return value; }};
}

Claim misprint(Claim claim, double printed) {
  claim.printed = [printed] { return printed; };
  return claim;
}

Verdict verdict_of(const Claim& claim) { return check(claim).reported(); }

BOOST_AUTO_TEST_SUITE(judging)

BOOST_AUTO_TEST_CASE(a_claim_fails_unless_it_has_its_recorded_verdict) {
  const auto reported = [](const Claim& claim, const std::string& recorded) {
    ClaimResult result = check(claim);
    Baselines("id,verdict,error,values\nfig08.trial," + recorded + ",0,\n").enforce_verdict(result);
    return name_of(result.reported());
  };
  BOOST_TEST(reported(claim_measuring(1), "reproduced") == "reproduced");
  BOOST_TEST(reported(claim_measuring(2), "reproduced") == "failed");
  BOOST_TEST(reported(claim_measuring(2), "") == "failed");
  BOOST_TEST(reported(claim_measuring(2), "differs") == "differs");
  BOOST_TEST(reported(claim_measuring(1), "differs") == "failed");
  BOOST_TEST(reported(misprint(claim_measuring(1), 2.0), "misprint") == "misprint");
  BOOST_TEST(reported(misprint(claim_measuring(1), 1.0), "misprint") == "failed");
  BOOST_TEST(reported(needs_experiment("fig08.trial", "", ""), "no_data") == "no_data");
}

BOOST_AUTO_TEST_CASE(a_claim_on_stored_runs_shows_its_finding_only_if_it_differs) {
  const auto finding_at = [](double value) {
    Claim claim = claim_measuring(value);
    claim.finding = "Why.";
    claim.basis = Basis::simulation;
    return check(claim).finding();
  };
  BOOST_TEST(finding_at(1) == "");
  BOOST_TEST(finding_at(2) == "Why.");
}

BOOST_AUTO_TEST_CASE(nan_fails_every_kind_of_claim) {
  BOOST_TEST(name_of(verdict_of(claim_measuring(unknown))) == "failed");
  BOOST_TEST(name_of(verdict_of(misprint(claim_measuring(1), unknown))) == "failed");
  for (const Values& values : {Values{}, Values{unknown, 1, 2}, Values{1, 2, unknown}}) {
    BOOST_TEST(std::isnan(largest(values)));
    BOOST_TEST(std::isnan(least_rise(values)));
    BOOST_TEST(std::isnan(largest_gap(values, values)));
  }
}

BOOST_AUTO_TEST_CASE(a_drift_names_the_claim_and_both_values) {
  const Baselines baselines("id,verdict,error,values\nfig08.trial,reproduced,0.004,1.01\n");
  ClaimResult steady = check(claim_measuring(1.013));
  baselines.enforce(steady);
  BOOST_TEST(name_of(steady.reported()) == "reproduced");
  ClaimResult drifted = check(claim_measuring(1.02));
  baselines.enforce(drifted);
  BOOST_TEST(name_of(drifted.reported()) == "failed");
  BOOST_TEST(drifted.holds());
  BOOST_TEST(drifted.message() ==
             "drifted, fig08.trial: baseline 1.01 (reproduced), now 1.02 (reproduced)");
}

BOOST_AUTO_TEST_CASE(a_claim_without_a_baseline_fails) {
  const Baselines none("id,verdict,error,values\n");
  ClaimResult result = check(claim_measuring(1));
  none.enforce(result);
  BOOST_TEST(name_of(result.reported()) == "failed");
}

BOOST_AUTO_TEST_CASE(an_uncertainty_may_not_drift_and_one_that_allows_no_pass_says_so) {
  const auto result_with = [](double uncertainty) {
    Claim claim = claim_measuring(0);
    claim.measure = [=] {
      Measurement found = 1.05;
      found.uncertainty = uncertainty;
      return found;
    };
    return check(claim);
  };
  BOOST_TEST(result_with(0.09).in_words() == "undecided: too close to call");
  BOOST_TEST(result_with(0.11).in_words() == "undecided: our data are too noisy");
  for (const double uncertainty : {0.09, 0.08}) {
    ClaimResult result = result_with(uncertainty);
    Baselines("id,verdict,error,values\nfig08.trial,no_data,0.001,1.05 0.09\n").enforce(result);
    BOOST_TEST(result.regression.empty() == (uncertainty == 0.09));
  }
}

BOOST_AUTO_TEST_CASE(a_fault_of_a_thousandth_in_one_point_of_any_curve_is_caught) {
  const Figure& figure = drawn("fig08");
  BOOST_TEST(Baselines::stored().drifts_of(figure).empty());
  for (std::size_t i = 0; i < figure.series.size(); ++i) {
    const std::string quantity = figure.series[i].name == "cases" ? "intensity" : "c";
    Figure faulty = figure;
    Series& series = faulty.series[i];
    series.rows[13 * i][series.columns.size() - 2] += 1e-3;
    const std::vector<std::string> lines = Baselines::stored().drifts_of(faulty);
    BOOST_TEST_REQUIRE(lines.size() == 1U);
    BOOST_TEST(lines[0].starts_with("fig08/" + series.name + "/" + quantity + ": baseline "));
  }
}

BOOST_AUTO_TEST_CASE(a_field_may_move_by_its_error_estimate_but_not_by_a_thousandth) {
  const auto drifts_after = [](double shift) {
    Figure figure = drawn("fig09");
    for (Values& pixel : std::ranges::find(figure.series, "b", &Series::name)->rows)
      pixel[2] += shift;
    return Baselines::stored().drifts_of(figure).size();
  };
  BOOST_TEST(drifts_after(drawn("fig09").find("b").errors.at("c") / 2) == 0U);
  BOOST_TEST(drifts_after(1e-3) == 1U);
}

BOOST_AUTO_TEST_CASE(a_range_is_judged_on_what_is_drawn_and_says_where_else_it_holds) {
  const ClaimResult result = check(
      over_range(claim_measuring(0), "Pe", 3, {2, 1.05, 1}, [](double step) { return step; }));
  BOOST_TEST(name_of(result.verdict) == "differs");
  BOOST_TEST(result.remark() == "Of the other values that were tried, it holds at Pe = 1.05, 1.");
}

BOOST_AUTO_TEST_CASE(passes_and_misses_alike_must_exceed_their_uncertainty) {
  const auto verdict = [](double value, double uncertainty) {
    return name_of(judge(between(1, 3, ""), value, uncertainty));
  };
  for (const double side : {-1, 1}) {
    BOOST_TEST(verdict(2 + 0.75 * side, 0.25) == "reproduced");
    BOOST_TEST(verdict(2 + 0.875 * side, 0.25) == "no_data");
    BOOST_TEST(verdict(2 + 1.25 * side, 0.25) == "no_data");
    BOOST_TEST(verdict(2 + 1.375 * side, 0.25) == "differs");
  }
  BOOST_TEST(verdict(2, 1.5) == "no_data");
  BOOST_TEST(verdict(2, unknown) == "failed");
}

BOOST_AUTO_TEST_CASE(a_clear_miss_decides_before_a_larger_one_that_is_too_close_to_call) {
  Claim claim = claim_measuring(0);
  claim.measure = [] {
    Measurement found;
    found.parts = {{"noisy", 2, 5}, {"clear", 1.3, 0.1}, {"good", 1, 0.01}};
    return found;
  };
  const ClaimResult result = check(claim);
  BOOST_TEST(result.deciding_part == "clear");
  BOOST_TEST(result.found.uncertainty.value_or(0) == 0.1);
}

BOOST_AUTO_TEST_CASE(a_limit_that_moved_says_so_in_every_claim_that_uses_it) {
  Claim claim = claim_measuring(0.055);
  claim.expected = reading::matches_well();
  const ClaimResult result = check(claim);
  BOOST_TEST(result.passed_post_hoc());
  BOOST_TEST(result.post_hoc().ends_with("The first one gives “differs”."));
}

BOOST_AUTO_TEST_CASE(the_central_claim_differs_if_lambda_is_half_as_large_again) {
  const Claim& central = *std::ranges::find(all_claims(), "fig05.high_simulation", &Claim::id);
  const ClaimResult result = check(on_heaps(central, rows({5}), [](Summary heap) {
    heap.measured.flux_lambda.value *= 1.5;
    return error_on_flux_depth(heap);
  }));
  BOOST_TEST(name_of(result.verdict) == "differs");
}

BOOST_AUTO_TEST_CASE(every_claim_on_all_runs_judges_every_steady_row) {
  const auto steady = std::ranges::count_if(
      every_row(), [](const std::string& name) { return reference::stored_summary(name).steady; });
  for (const Claim& claim : all_claims()) {
    if (!claim.id.ends_with("_in_all_runs")) continue;
    BOOST_TEST(std::ssize(check(claim).found.parts) == steady, claim.id);
  }
}

BOOST_AUTO_TEST_CASE(a_heap_that_is_not_steady_decides_nothing) {
  const auto by_steadiness = [](const particles::Summary& heap) { return heap.steady ? 1.0 : 2.0; };
  for (const std::string& name : every_row()) {
    const ClaimResult result = check(on_heaps(claim_measuring(0), {name}, by_steadiness));
    BOOST_TEST(name_of(result.verdict) ==
               (reference::stored_summary(name).steady ? "reproduced" : "no_data"));
  }
  BOOST_TEST(check(on_heaps(claim_measuring(0), every_row(), by_steadiness)).found.value == 1);
}

BOOST_AUTO_TEST_CASE(every_claim_has_its_own_id_and_a_reason) {
  std::set<std::string> ids;
  for (const Claim& claim : claims_with_baselines()) {
    BOOST_TEST_CONTEXT(claim.id) {
      BOOST_TEST(ids.insert(claim.id).second);
      BOOST_TEST((!claim.statement.empty() && !claim.where.empty()));
      BOOST_TEST((!claim.expected.reason.empty() || claim.method == "Not measured."));
    }
  }
}

BOOST_AUTO_TEST_CASE(turns_are_counted_above_the_noise) {
  const Deposit deposit(Series{"d", {"x", "c"}, {{0, 0}, {1, 1}, {2, 0.95}, {3, 2}, {4, 0}}});
  BOOST_TEST(deposit.turns(0.01) == 3);
  BOOST_TEST(deposit.turns(0.1) == 1);
  BOOST_TEST(deposit.falls_to(1) == 3.5);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace heapseg::verification
