// One Boost.Test case per claim, in one suite per place: `claim_tests --run_test=fig08`.
#include <boost/test/unit_test.hpp>
#include <map>

#include "report/baselines.hpp"

namespace heapseg {
namespace {

void test_claim(const ListedClaim& listed) {
  ClaimResult result = check(listed);
  Baselines::stored().enforce(result);
  BOOST_TEST((result.verdict != Verdict::failed),
             listed.claim.id << ": " << name_of(result.verdict) << " " << result.message);
}

bool register_claims() {
  namespace test = boost::unit_test;
  test::framework::master_test_suite().p_name.value = "claims";
  std::map<std::string, test::test_suite*> suites;
  for (const ListedClaim& listed : claims_with_baselines()) {
    const std::string place = listed.place();
    test::test_suite*& suite = suites[place];
    if (suite == nullptr) test::framework::master_test_suite().add(suite = BOOST_TEST_SUITE(place));
    suite->add(BOOST_TEST_CASE_NAME([listed] { test_claim(listed); },
                                    listed.claim.id.substr(place.size() + 1)));
  }
  return true;
}

}  // namespace
}  // namespace heapseg

int main(int count, char** arguments) {
  return boost::unit_test::unit_test_main(heapseg::register_claims, count, arguments);
}
