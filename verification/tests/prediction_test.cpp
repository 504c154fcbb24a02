#include <algorithm>
#include <random>

#include "heapseg/errors.hpp"
#include "support/numerics/fits.hpp"
#include "support/numerics/values.hpp"
#include "support/testing/checks.hpp"
#include "verification/prediction/calibration_file.hpp"

namespace heapseg::prediction {
namespace {

const Pour usual{
    .small_diameter = 2, .large_diameter = 3, .volume_rate = 20000, .width = 400, .gap = 13};

bool warns_of(const Pour& pour, std::string_view cause) {
  return std::ranges::any_of(predict(pour, stored_calibration()).warnings,
                             [&](const std::string& warning) { return mentions(warning, cause); });
}

Pour with(double Pour::*member, double value) {
  Pour pour = usual;
  pour.*member = value;
  return pour;
}

BOOST_AUTO_TEST_SUITE(prediction)

BOOST_AUTO_TEST_CASE(the_laws_give_the_groups_of_their_formulas) {
  const Laws laws{
      .depth_factor = 5, .depth_exponent = 0, .diffusion = 0.05, .asymmetry = 0.3, .decay = 2.3};
  const Case problem = laws.model(with(&Pour::feed_width, 0));
  const double length = 400 / 0.883;
  const double depth = 5 * 2.5;
  const double peak_shear = 2.3 * 2.3 / (2 * (1 - std::exp(-2.3)));
  CHECK_NEAR(problem.groups.lambda, 0.26 * 2 * std::log(1.5) * length / (depth * depth), 1e-12);
  CHECK_NEAR(problem.groups.peclet, std::pow(depth, 3) / (0.05 * peak_shear * 2.5 * 2.5 * length),
             1e-12);
  CHECK_NEAR(problem.asymmetry, 0.3, 1e-12);
}

BOOST_AUTO_TEST_CASE(any_pour_keeps_its_grains_and_lies_inside_its_band) {
  std::mt19937_64 random(1);
  const auto draw = [&](double low, double high) {
    return std::uniform_real_distribution(low, high)(random);
  };
  for (int trial = 0; trial < 20; ++trial) {
    const double small = draw(1, 4);
    const Pour pour{small,
                    small * draw(1, 2),
                    draw(1e4, 1e5),
                    draw(200, 800),
                    15,
                    0,
                    draw(0.1, 0.9),
                    trial % 2 == 0 ? 1 : draw(1, 4)};
    const Prediction whole = predict(pour, stored_calibration());
    const PredictedSize& found = whole.sizes.front();
    numerics::Mean mean;
    for (std::size_t i = 0; i < found.c.size(); ++i) {
      BOOST_TEST((whole.extrapolated ? std::isnan(found.low[i])
                                     : 0 <= found.low[i] && found.low[i] <= found.c[i] &&
                                           found.c[i] <= found.high[i] && found.high[i] <= 1));
      mean.add(found.c[i]);
    }
    CHECK_NEAR(mean.value(), pour.inlet, 0.005);  // the weight of one point in 201
  }
}

BOOST_AUTO_TEST_CASE(heavy_large_grains_segregate_less_and_in_the_end_the_other_way) {
  const auto deposit = [](double ratio) {
    return predict(with(&Pour::density_ratio, ratio), stored_calibration()).sizes[0].c;
  };
  BOOST_TEST(numerics::largest_gap(deposit(1), deposit(1.0001)) <
             2e-3);  // the solver's tolerance, twice
  BOOST_TEST(deposit(1).back() < deposit(1.5).back());
  Pour alike = with(&Pour::density_ratio, 3);
  alike.large_diameter = alike.small_diameter;
  BOOST_TEST(predict(alike, stored_calibration()).sizes[0].c.back() > 0.5);
}

BOOST_AUTO_TEST_CASE(it_warns_outside_what_was_tried_and_refuses_what_makes_no_heap) {
  BOOST_TEST(predict(usual, stored_calibration()).warnings.empty());
  BOOST_TEST(warns_of(with(&Pour::inlet, 0.02), "small-grain fraction"));
  BOOST_TEST(warns_of(with(&Pour::large_diameter, 10), "size ratio"));
  BOOST_TEST(warns_of(with(&Pour::volume_rate, 3000), "avalanche"));
  BOOST_CHECK_THROW(predict(with(&Pour::large_diameter, 1), stored_calibration()), InputError);
  BOOST_CHECK_THROW(predict(with(&Pour::gap, unknown), stored_calibration()), InputError);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace heapseg::prediction
