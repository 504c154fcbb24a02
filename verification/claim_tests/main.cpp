// One Boost.Test case per claim, in one suite per place: `claim_tests --run_test=fig08`. Each
// asserts its number against its limits. A claim that differs is an expected failure, and one with
// no data is skipped. After `--`, `--no-baselines` leaves the regression baselines out, and
// `--from REPORT.json` takes the numbers of that report in place of measuring them again.
#include <boost/test/unit_test.hpp>
#include <map>

#include "support/system/files.hpp"
#include "support/system/json.hpp"
#include "verification/claims/baselines.hpp"

namespace heapseg::verification {
namespace {

namespace test = boost::unit_test;

ClaimResult reported(const Claim& claim, const nlohmann::json& report) {
  const auto number = [](const nlohmann::json& value) {
    return value.is_null() ? unknown : value.get<double>();
  };
  ClaimResult result{.claim = claim, .regression = "the report lacks this claim"};
  for (const nlohmann::json& entry : report.at("claims")) {
    if (entry.at("id") != claim.id) continue;
    for (const Verdict verdict : all_verdicts) {
      if (entry.at("verdict") == name_of(verdict)) result.verdict = verdict;
    }
    result.found.value = number(entry.at("measured"));
    result.found.uncertainty = std::fmax(number(entry.at("uncertainty")), 0);
    result.found.remark = entry.at("message");
    result.regression = entry.at("regression");
  }
  return result;
}

void assert_limits(const ClaimResult& result, bool expected_to_differ) {
  // These two abort the case, so that neither can pass for the expected failure.
  BOOST_TEST_REQUIRE(result.regression.empty(), result.regression);
  BOOST_TEST_REQUIRE((result.verdict == Verdict::differs) == expected_to_differ);
  const double measured = result.found.value;
  const double uncertainty = result.found.uncertainty.value_or(0);
  const double low = result.claim.expected.low;
  const double high = result.claim.expected.high;
  BOOST_TEST_INFO_SCOPE(result.claim.statement);
  BOOST_TEST(measured - low >= uncertainty);
  BOOST_TEST(high - measured >= uncertainty);
}

test::test_case* test_of(const Claim& claim,
                         const std::function<ClaimResult(const Claim&)>& result_for) {
  const bool differs = Baselines::stored().verdict_of(claim.id) == name_of(Verdict::differs);
  const auto result = std::make_shared<ClaimResult>();
  test::test_case* one = BOOST_TEST_CASE_NAME([=] { assert_limits(*result, differs); },
                                              claim.id.substr(claim.place().size() + 1));
  one->increase_exp_fail(differs ? 1 : 0);
  one->add_precondition([=](test::test_unit_id) {
    *result = result_for(claim);
    boost::test_tools::assertion_result decided(result->reported() != Verdict::no_data);
    decided.message() << result->message();
    return decided;
  });
  return one;
}

bool register_claims() {
  test::master_test_suite_t& master = test::framework::master_test_suite();
  master.p_name.value = "claims";
  const std::string option = master.argc > 1 ? master.argv[1] : "";
  const bool baselines = option != "--no-baselines";
  static const nlohmann::json report = option == "--from" && master.argc > 2
                                           ? system::parse_json(system::read_file(master.argv[2]))
                                           : nullptr;
  const auto result_for = [baselines](const Claim& claim) {
    if (!report.is_null()) return reported(claim, report);
    ClaimResult result = check(claim);
    Baselines::stored().enforce_verdict(result);
    if (baselines) Baselines::stored().enforce(result);
    return result;
  };
  std::map<std::string, test::test_suite*> suites;
  for (const Claim& claim : baselines ? claims_with_baselines() : all_claims()) {
    test::test_suite*& suite = suites[claim.place()];
    if (suite == nullptr) master.add(suite = BOOST_TEST_SUITE(claim.place()));
    suite->add(test_of(claim, result_for));
  }
  return true;
}

}  // namespace
}  // namespace heapseg::verification

int main(int count, char** arguments) {
  return boost::unit_test::unit_test_main(heapseg::verification::register_claims, count, arguments);
}
