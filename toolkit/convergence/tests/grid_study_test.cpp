#include <boost/test/unit_test.hpp>
#include <cmath>
#include <random>

#include "convergence/grid_study.hpp"
#include "heapseg/errors.hpp"

namespace heapseg::convergence {
namespace {

std::vector<GridValue> power_series(const std::vector<double>& sizes, double limit, double factor,
                                    double order) {
  std::vector<GridValue> grids;
  grids.reserve(sizes.size());
  for (const double size : sizes) grids.push_back({size, limit + factor * std::pow(size, order)});
  return grids;
}

Extrapolation on_halved_grids(double fine, double medium, double coarse) {
  return extrapolate({1, fine}, {2, medium}, {4, coarse});
}

}  // namespace

BOOST_AUTO_TEST_SUITE(grid_convergence)

// Published values are met to half a unit of their last digit.
BOOST_AUTO_TEST_CASE(celik_2008_table_1_is_reproduced) {
  const Extrapolation found = extrapolate(
      {1 / std::sqrt(18000), 6.063}, {1 / std::sqrt(8000), 5.972}, {1 / std::sqrt(4500), 5.863});
  BOOST_CHECK_SMALL(found.order - 1.53, 0.005);
  BOOST_CHECK_SMALL(found.extrapolated - 6.1685, 0.00005);
  BOOST_CHECK_SMALL(found.gci - 0.022, 0.0005);
}

BOOST_AUTO_TEST_CASE(nasa_glenn_tutorial_is_reproduced) {
  const Extrapolation found = on_halved_grids(0.97050, 0.96854, 0.96178);
  BOOST_CHECK_SMALL(found.order - 1.786170, 5e-7);
  BOOST_CHECK_SMALL(found.extrapolated - 0.97130, 5e-6);
  BOOST_CHECK_SMALL(found.gci - 0.00103083, 5e-9);
}

BOOST_AUTO_TEST_CASE(an_exact_power_law_is_recovered_at_any_ratios_in_any_order) {
  std::mt19937 random(7);
  std::uniform_real_distribution<double> ratio(1.1, 3);
  std::vector<std::pair<std::vector<double>, double>> series{
      {{1, 2, 4, 8}, 2}, {{1, 1.3, 2.6, 4}, 1}, {{1, 1.1, 2.2, 3}, 2}};
  while (series.size() < 200) {
    std::vector<double> sizes{0.3};
    while (sizes.size() < 5) sizes.push_back(sizes.back() * ratio(random));
    std::ranges::shuffle(sizes, random);
    series.emplace_back(sizes, 2 * ratio(random) - 1.7);
  }
  for (const auto& [sizes, order] : series) {
    const GridStudy study = study_values(power_series(sizes, 3, -0.7, order));
    // Rounding, magnified by differences; a minimum is found only to the root of the precision.
    BOOST_CHECK_SMALL(study.finest.order - order, 1e-9);
    BOOST_CHECK_SMALL(study.finest.extrapolated - 3, 1e-9);
    BOOST_CHECK_SMALL(study.fit.value_or(PowerFit{}).order - order, 1e-6);
    BOOST_CHECK(study.asymptotic == true);
    BOOST_CHECK_CLOSE_FRACTION(1.25 * 0.7 * std::pow(study.size_for(1e-4), order), 1e-4, 1e-7);
  }
}

BOOST_AUTO_TEST_CASE(a_series_that_does_not_converge_gets_a_name_and_no_order) {
  const std::vector<std::pair<Extrapolation, Convergence>> cases{
      {on_halved_grids(1, 1.4, 1.5), Convergence::divergent},
      {on_halved_grids(1, 2, 3), Convergence::divergent},
      {on_halved_grids(1, 2, 2), Convergence::divergent},
      {on_halved_grids(1, 2, unknown), Convergence::divergent},
      // The changes shrink, but more slowly than ln h does on these grids.
      {extrapolate({1, 1}, {1.1, 1.1}, {2.2, 1.4}), Convergence::divergent},
      {on_halved_grids(1, 1.1, 0.7), Convergence::oscillatory},
      {on_halved_grids(1, 1, 1), Convergence::converged},
      {on_halved_grids(0, 0, 0), Convergence::converged},
      {on_halved_grids(1, 1 + 2e-16, 1 + 9e-16), Convergence::converged}};
  for (const auto& [found, expected] : cases) {
    BOOST_CHECK_EQUAL(convergence_name(found.convergence), convergence_name(expected));
    BOOST_CHECK(std::isnan(found.order));
  }
}

BOOST_AUTO_TEST_CASE(growing_changes_can_converge_on_uneven_grids) {
  const GridStudy study = study_values(power_series({1, 4, 4.4}, 0, 1, 1));
  BOOST_CHECK_SMALL(study.finest.order - 1, 1e-12);  // rounding
  BOOST_CHECK(!study.asymptotic);
}

BOOST_AUTO_TEST_CASE(a_second_term_shows_as_outside_the_asymptotic_range) {
  std::vector<GridValue> grids;
  for (const double h : {0.1, 0.2, 0.4, 0.8}) grids.push_back({h, h + 3 * h * h});
  BOOST_CHECK(study_values(grids).asymptotic == false);
}

BOOST_AUTO_TEST_CASE(errors_give_their_rates) {
  const GridStudy study = study_errors(power_series({1, 3, 4, 9}, 0, 2, 1.5));
  BOOST_CHECK_SMALL(study.finest.order - 1.5, 1e-12);  // rounding
  BOOST_CHECK_SMALL(study.fit.value_or(PowerFit{}).order - 1.5, 1e-12);
  BOOST_CHECK(study_errors({{1, 0}, {2, 1}}).finest.convergence == Convergence::converged);
  BOOST_CHECK(study_errors({{1, 2}, {2, 1}}).finest.convergence == Convergence::divergent);
  BOOST_CHECK(study_errors({{1, 1}, {2, -4}}).finest.convergence == Convergence::oscillatory);
}

BOOST_AUTO_TEST_CASE(too_few_or_repeated_grids_are_refused) {
  BOOST_CHECK_THROW(study_values({{1, 1}, {2, 2}}), InputError);
  BOOST_CHECK_THROW(study_values({{1, 1}, {2, 2}, {2, 3}}), InputError);
  BOOST_CHECK_THROW(study_values({{0, 1}, {1, 2}, {2, 3}}), InputError);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::convergence
