// The words that are made from the claims, and their typesetting.
#include <boost/test/unit_test.hpp>

#include "support/testing/checks.hpp"
#include "support/text/words.hpp"
#include "verification/claims/baselines.hpp"
#include "verification/report/answer.hpp"
#include "verification/report/markup.hpp"
#include "verification/report/mathml.hpp"
#include "verification/report/report.hpp"

namespace heapseg::verification {
namespace {

/// Every claim with its recorded verdict, and nothing measured.
Results recorded_results() {
  Results results;
  for (const Claim& claim : all_claims()) {
    ClaimResult& result = results.emplace_back(ClaimResult{claim});
    result.verdict = *std::ranges::find(all_verdicts, Baselines::stored().verdict_of(claim.id),
                                        [](Verdict verdict) { return name_of(verdict); });
    if (claim.method == "Not measured.") result.found.undecided = Undecided::no_experiment;
  }
  return results;
}

BOOST_AUTO_TEST_SUITE(reporting)

BOOST_AUTO_TEST_CASE(every_claim_of_a_finding_decides_its_outcome) {
  using enum Verdict;
  const auto outcome = [](Verdict first, Verdict second) {
    const Results results{
        {{.id = "a.1"}, 0.5, first}, {{.id = "a.2"}, 0.5, second}, {{.id = "b"}, 0.5, differs}};
    return name_of(
        Finding({"Title", {"a.*"}, [](const Results&) { return ""; }}, "case", results).outcome);
  };
  BOOST_TEST(outcome(reproduced, misprint) == "holds");
  BOOST_TEST(outcome(reproduced, differs) == "partly");
  BOOST_TEST(outcome(no_data, reproduced) == "partly");
  BOOST_TEST(outcome(no_data, differs) == "differs");
  BOOST_TEST(outcome(no_data, no_data) == "undecided");
}

BOOST_AUTO_TEST_CASE(the_answer_is_short_and_follows_the_verdicts) {
  const std::string today = answer(recorded_results());
  const Words words = split_list(today, ' ');
  BOOST_TEST(words.size() <= 70U);
  BOOST_TEST(std::ranges::count_if(words, [](std::string_view word) {
               return word.find_first_of("0123456789") != word.npos;
             }) <= 3);
  for (const char* id : {"eq3.6.surface_shear", "fig11.overlays_product", "fig05.high_as_printed",
                         "fig05.high_simulation", "fig05.small_upstream_simulation"}) {
    Results changed = recorded_results();
    ClaimResult& result =
        *std::ranges::find(changed, id, [](const ClaimResult& one) { return one.claim.id; });
    result.verdict = result.holds() ? Verdict::differs : Verdict::reproduced;
    BOOST_TEST(answer(changed) != today, id);
  }
}

BOOST_AUTO_TEST_CASE(there_are_at_most_twelve_findings_and_a_topic_holds_all_that_its_own_need) {
  BOOST_TEST(std::ranges::count_if(all_cases(), [](const VerificationCase& one) {
               return one.question.has_value();
             }) <= 12);
  for (const std::string_view topic : topics) {
    Report report{recorded_results()};
    std::erase_if(report.results,
                  [&](const ClaimResult& result) { return result.claim.topic != topic; });
    for (const VerificationCase& one : all_cases()) {
      if (one.topic == topic) report.cases.push_back(&one);
    }
    BOOST_TEST(!report.findings().empty(), topic);
  }
}

BOOST_AUTO_TEST_CASE(a_failure_reaches_the_junit_file_as_text) {
  const std::string xml =
      report_junit({{{.claim = {.id = "fig08.trial"}, .regression = "a < \"b\""}}});
  BOOST_TEST(mentions(xml, "failures=\"1\""));
  BOOST_TEST(mentions(xml, "<failure message=\"a &#60; &#34;b&#34;\""));
}

BOOST_AUTO_TEST_CASE(formulas_become_mathml_and_an_unknown_command_is_refused) {
  BOOST_TEST(mathml(R"(\frac{x_0^2}{\sqrt 3})", false) ==
             "<math><mrow><mfrac><mrow><msubsup><mi>x</mi><mn>0</mn><mn>2</mn></msubsup></"
             "mrow><mrow><msqrt><mn>3</mn></msqrt></mrow></mfrac></mrow></math>");
  BOOST_TEST(mentions(html_of_markdown("If $b < 1$, *then*"),
                      "&#60;</mo><mn>1</mn></mrow></math>, <em>then</em>"));
  BOOST_CHECK_THROW(mathml(R"(\unheard)", false), std::logic_error);
}

BOOST_AUTO_TEST_CASE(prose_links_the_longest_name_that_it_knows) {
  BOOST_TEST(
      linked_prose("I_d in figure 11 < fig08.a_trend.") ==
      R"(I<sub>d</sub> in <a href="#figure-fig11">figure 11</a> &#60; <a href="#fig08.a_trend">fig08.a_trend</a>.)");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace heapseg::verification
