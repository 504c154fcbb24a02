#include <boost/test/unit_test.hpp>
#include <cmath>
#include <random>

#include "heapseg/errors.hpp"
#include "verification/convergence/grid_study.hpp"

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
  BOOST_CHECK_THROW(study_errors({{1, unknown}, {2, 2}}), InputError);
  BOOST_CHECK_THROW(study_values({{1, 1}, {2, 2}, {2, 3}}), InputError);
  BOOST_CHECK_THROW(study_values({{0, 1}, {1, 2}, {2, 3}}), InputError);
}

BOOST_AUTO_TEST_CASE(the_oscillating_column_of_celiks_table_1_is_reproduced) {
  const GridStudy study = study_values({{1 / std::sqrt(18000), 6.0042},
                                        {1 / std::sqrt(4500), 5.9624},
                                        {1 / std::sqrt(980), 6.0909}});
  const Extrapolation apparent = study.oscillation.value_or(Extrapolation{});
  BOOST_CHECK_SMALL(apparent.order - 1.51, 0.005);
  BOOST_CHECK_SMALL(apparent.extrapolated - 6.0269, 0.00005);
  BOOST_CHECK_SMALL(apparent.gci - 0.005, 0.0005);
  BOOST_CHECK(!study.has_order(1.51) && std::isnan(study.finest.gci));
  // Swings that double on each finer grid get |ln(1/2)| / ln 2 from Celik's absolute value.
  BOOST_CHECK_SMALL(extrapolate_oscillation({1, 2}, {2, 0}, {4, 1}).order - 1, 1e-12);  // rounding
}

BOOST_AUTO_TEST_CASE(an_order_far_from_the_formal_one_brings_the_cautious_factor) {
  constexpr double rounding = 1e-12;
  const std::vector<GridValue> sixth_order{{1, 1.01}, {2, 1.02}, {4, 1.66}};
  BOOST_CHECK(study_values(sixth_order).notes.at(0).find("suspiciously") != std::string::npos);
  BOOST_CHECK(study_values(sixth_order, 6).notes.empty());
  BOOST_CHECK_SMALL(study_values(sixth_order, 2).finest.uncertainty - 3 * 0.01 / 3, rounding);
  const std::vector<GridValue> first_order = power_series({1, 2, 4}, 0, 1, 1);
  BOOST_CHECK_SMALL(study_values(first_order, 2).finest.uncertainty - 3, rounding);
  BOOST_CHECK_SMALL(study_values(first_order, 1).finest.uncertainty - 1.25, rounding);
}

BOOST_AUTO_TEST_CASE(on_an_exact_power_law_least_squares_give_the_gci) {
  for (const double order : {0.6, 1.0, 1.5, 2.0}) {
    const FittedUncertainty found = fit_uncertainty(power_series({1, 1.4, 2, 3, 4}, 5, 0.1, order));
    // A minimum is found only to the root of the precision.
    BOOST_CHECK_SMALL(found.uncertainty - 1.25 * 0.1, 1e-6);
  }
  BOOST_CHECK(fit_uncertainty(power_series({1, 2, 3, 4}, 5, 0, 1)).uncertainty == 0);
}

// The expected values are from a separate program of the same four steps, which made each linear
// fit with NumPy's lstsq and found the order on ever finer lattices.
BOOST_AUTO_TEST_CASE(each_branch_of_eca_and_hoekstra_matches_an_independent_calculation) {
  struct Branch {
    std::vector<double> values;
    std::string_view expansion;
    bool weighted;
    double uncertainty;
  };
  const std::vector<Branch> branches{
      {{1.011, 1.018, 1.029, 1.051, 1.081}, "h^p", true, 0.0113016951},       // p = 1.6
      {{1.001, 1.003, 1.009, 1.026, 1.065}, "h^2", true, 0.0182562045},       // p = 3.1
      {{1.100, 1.113, 1.122, 1.137, 1.148}, "h + h^2", false, 0.0824632235},  // p = 0.2
      {{1.010, 1.008, 1.021, 1.044, 1.083}, "h^2", false, 0.0233262119},      // p = 2.5
      {{1.000, 1.060, 1.090, 1.105, 1.110}, "h + h^2", true, 0.415477094},    // p = -1.8
      {{1.020, 0.970, 1.030, 0.980, 1.010}, "h", false, 0.282840102}};        // σ > Δ
  for (const Branch& branch : branches) {
    std::vector<GridValue> grids;
    for (const double size : {1.0, 1.5, 2.0, 3.0, 4.0})
      grids.push_back({size, branch.values[grids.size()]});
    const FittedUncertainty found = study_values(grids).least_squares.value_or(FittedUncertainty{});
    BOOST_CHECK(found.expansion == branch.expansion && found.weighted == branch.weighted);
    BOOST_CHECK_CLOSE_FRACTION(found.uncertainty, branch.uncertainty, 1e-6);  // as above
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::convergence
