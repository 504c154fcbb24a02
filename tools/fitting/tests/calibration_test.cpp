#include "tools/fitting/calibration.hpp"

#include <algorithm>

#include "support/testing/checks.hpp"
#include "verification/prediction/calibration_file.hpp"

namespace heapseg::prediction {

BOOST_AUTO_TEST_SUITE(calibration)

BOOST_AUTO_TEST_CASE(the_fit_finds_the_laws_that_made_its_heaps) {
  const Laws truth{.depth_factor = 1.6,
                   .depth_exponent = 0.5,
                   .gap_exponent = 0.25,
                   .diffusion = 0.07,
                   .asymmetry = 0.4,
                   .decay = 1.5};
  std::vector<Observation> heaps;
  for (const Pour& pour : {Pour{2, 3, 20000, 400, 13}, Pour{2, 3, 60000, 400, 13},
                           Pour{2, 3, 20000, 400, 13, 20, 0.25}, Pour{2, 3, 20000, 400, 25}}) {
    const Prediction made = predict(pour, {.laws = truth});
    heaps.push_back({.pour = pour, .x = made.x, .c = {made.sizes[0].c}});
  }
  const Laws found = fit_laws(heaps, {2, 0.4, 0.2, 0.05, 0.5, 2});
  // The fit's fixed grid errs by 1e-3, and each constant moves the deposit by 0.05 or more if
  // doubled.
  for (const auto constant : law_constants) CHECK_NEAR(found.*constant / truth.*constant, 1, 0.02);
}

BOOST_AUTO_TEST_CASE(the_stored_constants_are_those_that_the_stored_heaps_give) {
  const Calibration& stored = stored_calibration();
  const std::vector<Observation> heaps = observe_all();
  BOOST_TEST(std::ssize(stored.held_out) == std::ranges::count(heaps, true, &Observation::steady));
  // The solver may move gaps of 0.1 by 1e-3, here and when they were stored.
  CHECK_NEAR(size_band(heaps, band_needs(heaps, stored.held_out)) / stored.band, 1, 0.02);
  const auto check_fit = [](const std::vector<Observation>& fitted, const Laws& laws) {
    const Laws again = fit_laws(fitted, laws);
    // The search stops at 1e-5 of the sum of squares, which leaves the square root of that.
    for (const auto constant : law_constants) CHECK_NEAR(again.*constant / laws.*constant, 1, 0.01);
  };
  check_fit(heaps, stored.laws);
  check_fit(other_mixtures(heaps, observe("row5")), stored.held_out.at("row6"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::prediction
