#include "reference/stored_runs.hpp"

#include <boost/test/unit_test.hpp>

#include "numerics/fits.hpp"
#include "particles/run/settings.hpp"
#include "reference/table1.hpp"

namespace heapseg::reference {

using boost::test_tools::tolerance;

BOOST_AUTO_TEST_SUITE(stored_runs)

BOOST_AUTO_TEST_CASE(table_1_has_nine_rows_and_a_stored_run_has_its_rows_grains_and_feed) {
  BOOST_TEST(table1().size() == 9U);
  for (const TableRow& row : table1()) {
    const particles::Summary* run = stored_row(row.number);
    if (run == nullptr) continue;
    // Thousands of grains fix a mean to well under 1 %.
    BOOST_TEST(run->small_diameter == row.small_diameter, tolerance(0.01));
    BOOST_TEST(run->large_diameter == row.large_diameter, tolerance(0.01));
    // The solid that is fed fills the silo at the deposit's packing, from 0.58 to 0.66 here.
    numerics::Mean packing;
    for (const particles::MeasuredBin& bin : run->bins) {
      if (bin.z < -run->measured.depth.value) packing.add(bin.packing);
    }
    const double rise = particles::bulk_packing / packing.value() * row.feed_rate / (12.7 * 457);
    // The rise is taken at one end, over a few grains' height. Of an unsteady heap, only frames
    // that meet the steady test's 15 % may be stored.
    BOOST_TEST(run->measured.rise_velocity.value == rise,
               tolerance(run->is_unsteady() ? 0.15 : 0.1));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::reference
