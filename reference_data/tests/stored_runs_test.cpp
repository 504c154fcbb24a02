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

BOOST_AUTO_TEST_CASE(the_errors_of_a_heaps_inputs_add_in_quadrature) {
  const ErrorAnalysis analysis([](const particles::Summary& heap) {
    return 3 * heap.measured.flux_lambda.value - heap.measured.inlet.value;
  });
  const particles::Measurements& measured = stored_row(5).measured;
  // The quantity is linear, so the differences are exact but for rounding.
  BOOST_TEST(analysis.of(stored_row(5)).time ==
                 std::hypot(3 * measured.flux_lambda.error, measured.inlet.error),
             tolerance(1e-9));
}

BOOST_AUTO_TEST_CASE(pairs_of_runs_give_the_scatter_of_one_run_and_chance_counts_once) {
  // Each of these runs is in one pair: of three pairs by chance, and of five by set-up.
  const ErrorAnalysis analysis([](const particles::Summary& heap) {
    if (&heap == &stored_summary("row3_seed_2")) return 6.0;
    return &heap == &stored_summary("row3_floor") ? 10.0 : 0.0;
  });
  const StandardErrors errors = analysis.of(stored_row(5));
  BOOST_TEST(errors.seed * errors.seed == 36.0 / 3 / 2, tolerance(1e-12));
  BOOST_TEST(errors.set_up * errors.set_up == 100.0 / 5 / 2 - 6, tolerance(1e-12));
  BOOST_TEST(errors.uncertainty() == 2 * std::sqrt(10.0), tolerance(1e-12));
  // Row 2 was measured for 4 s, and row 9 for 1 s.
  BOOST_TEST(analysis.of(stored_row(9)).seed == 2 * analysis.of(stored_row(2)).seed,
             tolerance(1e-12));
}

BOOST_AUTO_TEST_CASE(a_quantity_that_no_pair_of_runs_has_gets_no_uncertainty) {
  const ErrorAnalysis analysis(
      [](const particles::Summary& heap) { return heap.small_diameter > 3 ? 1 : unknown; });
  BOOST_TEST(std::isnan(analysis.of(stored_summary("heap_coarse")).uncertainty()));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::reference
