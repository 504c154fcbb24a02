#include "reference_data/read/stored_runs.hpp"

#include "reference_data/read/table1.hpp"
#include "reference_data/read/uncertainty.hpp"
#include "support/numerics/fits.hpp"
#include "support/testing/checks.hpp"

namespace heapseg::reference {

using boost::test_tools::tolerance;

BOOST_AUTO_TEST_SUITE(stored_runs)

BOOST_AUTO_TEST_CASE(table_1_has_nine_rows_and_a_stored_run_has_its_rows_grains_and_feed) {
  BOOST_TEST(table1().size() == 9U);
  for (const TableRow& row : table1()) {
    const particles::Summary& run = stored_row(row.number);
    // Thousands of grains fix a mean to well under 1 %.
    BOOST_TEST(run.small_diameter == row.small_diameter, tolerance(0.01));
    BOOST_TEST(run.large_diameter == row.large_diameter, tolerance(0.01));
    if (has_full_feed(run)) continue;
    // The others were fed 0.6 Q of solid, which fills the silo at the deposit's own packing.
    numerics::Mean packing;
    for (const particles::MeasuredBin& bin : run.bins) {
      if (bin.z < -run.measured.depth.value) packing.add(bin.packing);
    }
    const double rise = particles::bulk_packing / packing.value() * row.feed_rate / (12.7 * 457);
    // The rise is taken at one end, over a few grains' height.
    BOOST_TEST(run.measured.rise_velocity.value == rise, tolerance(0.1));
  }
}

// Student's t for 97.5 %, from Abramowitz and Stegun, table 26.10, which has three decimals.
constexpr double t_3 = 3.182;
constexpr double t_4 = 2.776;
constexpr double t_8 = 2.306;
const auto table_rounding = tolerance(3e-4);

BOOST_AUTO_TEST_CASE(two_equal_variances_have_twice_the_degrees_of_freedom) {
  BOOST_TEST(numerics::confidence_half_width({{2, 4}, {2, 4}}) == 2 * t_8, table_rounding);
  BOOST_TEST(numerics::confidence_half_width({{4, 3}, {0, 4}}) == 2 * t_3, table_rounding);
  BOOST_TEST(std::isnan(numerics::confidence_half_width({{4, 3}, {unknown, 4}})));
}

BOOST_AUTO_TEST_CASE(the_errors_of_a_heaps_inputs_add_in_quadrature) {
  // Row 7 has no repeats, so only its own five blocks of time count.
  const particles::Summary& row = stored_row(7);
  const ErrorAnalysis analysis([&](const particles::Summary& heap) {
    return heap.small_diameter == row.small_diameter
               ? 3 * heap.measured.flux_lambda.value - heap.measured.inlet.value
               : 0;
  });
  BOOST_TEST(analysis.uncertainty(row) ==
                 t_4 * std::hypot(3 * row.measured.flux_lambda.error, row.measured.inlet.error),
             table_rounding);
}

BOOST_AUTO_TEST_CASE(pairs_of_runs_give_the_scatter_of_one_run_and_chance_counts_once) {
  // Each of these runs is in one pair: the first of three by chance, and the second by set-up.
  const ErrorAnalysis analysis([](const particles::Summary& heap) {
    if (&heap == &stored_summary("row3_seed_2")) return 6.0;
    return &heap == &stored_summary("row3_floor") ? 10.0 : 0.0;
  });
  const auto pairs = static_cast<double>(
      std::ranges::count(shortcut_checks(), false, &ShortcutCheck::only_by_chance));
  BOOST_TEST(analysis.uncertainty(stored_row(5), false) == t_3 * std::sqrt(36.0 / 3 / 2),
             table_rounding);
  BOOST_TEST(analysis.uncertainty(stored_row(5)) ==
                 numerics::confidence_half_width({{100 / pairs / 2, pairs}}),
             tolerance(1e-12));
  // Row 2 was measured for 4 s, and row 9 for 1 s.
  BOOST_TEST(
      analysis.uncertainty(stored_row(9), false) == 2 * analysis.uncertainty(stored_row(2), false),
      tolerance(1e-12));
}

BOOST_AUTO_TEST_CASE(a_quantity_that_no_pair_of_runs_has_gets_no_uncertainty) {
  const ErrorAnalysis analysis(
      [](const particles::Summary& heap) { return heap.small_diameter > 3 ? 1 : unknown; });
  BOOST_TEST(std::isnan(analysis.uncertainty(stored_summary("heap_coarse"))));
}

/// The criteria were committed before the run. The sorted start is not among the pairs of runs that
/// give the uncertainty, so it cannot widen its own limit.
BOOST_AUTO_TEST_CASE(a_sorted_start_gives_row_3_within_the_scatter_between_runs) {
  using particles::Measurements;
  const particles::Summary& sorted = stored_summary("row3_sorted_start");
  const particles::Summary& mixed = stored_summary("row3_long_step");  // with the same time step
  BOOST_TEST(sorted.steady);
  for (const auto member : {&Measurements::percolation_length, &Measurements::diffusivity,
                            &Measurements::depth, &Measurements::angle}) {
    const auto value = [=](const particles::Summary& heap) {
      return (heap.measured.*member).value;
    };
    const ErrorAnalysis analysis(value, Scatter::relative);
    BOOST_TEST(std::abs(value(sorted) - value(mixed)) <=
               std::hypot(analysis.uncertainty(sorted), analysis.uncertainty(mixed)));
  }
  const auto change_of_deposit = [&](const particles::Summary& heap) {
    numerics::RootMeanSquare change;
    for (std::size_t i = 0; i < std::min(heap.stations.size(), mixed.stations.size()); ++i)
      change.add(heap.stations[i].buried - mixed.stations[i].buried);
    return change.value();
  };
  // One pair gives only a rough scatter, hence the factor.
  BOOST_TEST(change_of_deposit(sorted) <= 2 * change_of_deposit(stored_row(3)));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::reference
