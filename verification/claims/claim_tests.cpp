// One Boost.Test case per claim, in one suite per place: `claim_tests --run_test=fig08`.
// `claim_tests -- --no-baselines` leaves the regression baselines out.
#include <boost/test/unit_test.hpp>
#include <map>

#include "verification/claims/baselines.hpp"

namespace heapseg::verification {
namespace {

void test_claim(const Claim& claim, bool baselines) {
  ClaimResult result = check(claim);
  if (baselines) Baselines::stored().enforce(result);
  BOOST_TEST((result.verdict != Verdict::failed),
             claim.id << ": " << name_of(result.verdict) << " " << result.message);
}

bool register_claims() {
  namespace test = boost::unit_test;
  test::master_test_suite_t& master = test::framework::master_test_suite();
  master.p_name.value = "claims";
  const bool baselines = master.argc < 2 || master.argv[1] != std::string_view("--no-baselines");
  std::map<std::string, test::test_suite*> suites;
  for (const Claim& claim : baselines ? claims_with_baselines() : all_claims()) {
    const std::string place = claim.place();
    test::test_suite*& suite = suites[place];
    if (suite == nullptr) master.add(suite = BOOST_TEST_SUITE(place));
    suite->add(BOOST_TEST_CASE_NAME([=] { test_claim(claim, baselines); },
                                    claim.id.substr(place.size() + 1)));
  }
  return true;
}

}  // namespace
}  // namespace heapseg::verification

int main(int count, char** arguments) {
  return boost::unit_test::unit_test_main(heapseg::verification::register_claims, count, arguments);
}
