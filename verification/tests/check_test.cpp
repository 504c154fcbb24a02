// The judging of claims: that it can fail, and says why.
#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <set>

#include "verification/claims/baselines.hpp"
#include "verification/claims/measures.hpp"
#include "verification/report/report.hpp"

namespace heapseg::verification {
namespace {

Claim claim_measuring(double value) {
  return {
      .id = "fig08.trial", .expected = near(1, 0.1, "A trial."), .measure = [=] { return value; }};
}

Claim differs(Claim claim, std::string finding) {
  claim.recorded = Verdict::differs;
  claim.finding = std::move(finding);
  return claim;
}

Claim misprint(Claim claim, double printed) {
  claim.recorded = Verdict::misprint;
  claim.printed = [printed] { return printed; };
  return claim;
}

Verdict verdict_of(const Claim& claim) { return check(claim).verdict; }

BOOST_AUTO_TEST_SUITE(judging)

BOOST_AUTO_TEST_CASE(a_claim_fails_unless_it_has_its_recorded_verdict) {
  BOOST_TEST(name_of(verdict_of(claim_measuring(1))) == "reproduced");
  BOOST_TEST(name_of(verdict_of(claim_measuring(2))) == "failed");
  BOOST_TEST(name_of(verdict_of(differs(claim_measuring(2), ""))) == "differs");
  BOOST_TEST(name_of(verdict_of(differs(claim_measuring(1), ""))) == "failed");
  BOOST_TEST(name_of(verdict_of(misprint(claim_measuring(1), 2.0))) == "misprint");
  BOOST_TEST(name_of(verdict_of(misprint(claim_measuring(1), 1.0))) == "failed");
  BOOST_TEST(name_of(verdict_of(needs_experiment("", "", ""))) == "no_data");
}

BOOST_AUTO_TEST_CASE(a_claim_on_stored_runs_shows_its_finding_only_if_it_differs) {
  const auto finding_at = [](double value) {
    Claim claim = differs(claim_measuring(value), "Why.");
    claim.recorded.reset();
    return check(claim).claim.finding;
  };
  BOOST_TEST(finding_at(1) == "");
  BOOST_TEST(finding_at(2) == "Why.");
}

BOOST_AUTO_TEST_CASE(nan_fails_every_kind_of_claim) {
  BOOST_TEST(name_of(verdict_of(claim_measuring(unknown))) == "failed");
  BOOST_TEST(name_of(verdict_of(differs(claim_measuring(unknown), ""))) == "failed");
  BOOST_TEST(name_of(verdict_of(misprint(claim_measuring(1), unknown))) == "failed");
  for (const Values& values : {Values{}, Values{unknown, 1, 2}, Values{1, 2, unknown}}) {
    BOOST_TEST(std::isnan(largest(values)));
    BOOST_TEST(std::isnan(least_rise(values)));
    BOOST_TEST(std::isnan(largest_gap(values, values)));
  }
}

BOOST_AUTO_TEST_CASE(a_drift_names_the_claim_and_both_values) {
  const Baselines baselines("id,verdict,value\nfig08.trial,reproduced,1.01\n");
  ClaimResult steady = check(claim_measuring(1.01));
  baselines.enforce(steady);
  BOOST_TEST(name_of(steady.verdict) == "reproduced");
  ClaimResult drifted = check(claim_measuring(1.02));
  baselines.enforce(drifted);
  BOOST_TEST(name_of(drifted.verdict) == "failed");
  BOOST_TEST(drifted.message ==
             "drifted, fig08.trial: baseline 1.01 (reproduced), now 1.02 (reproduced)");
}

BOOST_AUTO_TEST_CASE(a_claim_without_a_baseline_fails) {
  const Baselines none("id,verdict,value\n");
  ClaimResult result = check(claim_measuring(1));
  none.enforce(result);
  BOOST_TEST(name_of(result.verdict) == "failed");
}

BOOST_AUTO_TEST_CASE(a_drift_in_a_figure_names_the_column_and_both_values) {
  // A later line replaces an earlier one. At Λ = 0 the deposit is 0.5 throughout.
  const Baselines edited(Baselines::stored().text() + "fig08/a1/c/mean,,0.501\n");
  const Claims claims = edited.figure_claims();
  const auto figure = std::ranges::find(claims, "fig08", &Claim::place);
  BOOST_TEST_REQUIRE((figure != claims.end()));
  const ClaimResult result = check(*figure);
  BOOST_TEST(name_of(result.verdict) == "failed");
  BOOST_TEST(result.message == "drifted, fig08/a1/c/mean: baseline 0.501, now 0.5, and 0 more");
}

BOOST_AUTO_TEST_CASE(a_failure_reaches_the_junit_file_as_text) {
  const Report report{{{claim_measuring(2), Verdict::failed, 2, unknown, "a < \"b\""}}};
  const std::string xml = report_junit(report);
  BOOST_TEST(xml.find("failures=\"1\"") != std::string::npos);
  BOOST_TEST(xml.find("<failure message=\"a &#60; &#34;b&#34;\"/>") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(every_claim_has_its_own_id_and_a_reason) {
  std::set<std::string> ids;
  for (const Claim& claim : claims_with_baselines()) {
    BOOST_TEST_CONTEXT(claim.id) {
      BOOST_TEST(ids.insert(claim.id).second);
      BOOST_TEST(!claim.statement.empty());
      BOOST_TEST((!claim.expected.reason.empty() || claim.recorded == Verdict::no_data));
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
