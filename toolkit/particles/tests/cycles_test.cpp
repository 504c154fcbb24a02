// Heaps that avalanche, from histories whose turns are known.
#include "particles/run/cycles.hpp"

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <numbers>

#include "particles/run/steady.hpp"

namespace heapseg::particles {
namespace {

/// Row 8, whose expected depth is 14 mm. The surface is flattest at 0, 8, 16 s and so on, and
/// `change` mm steeper 5 s after each of them. A jitter of ±0.1 mm lies on top. The layer keeps
/// sorting, so the heap never passes the steady test.
RunRecord swinging_run(double change, double seconds) {
  RunRecord record{.settings = {.small_diameter = 1, .large_diameter = 3, .feed_rate = 15200}};
  while (record.time() < seconds) {
    ++record.segments;
    const double time = record.time();
    const double phase = std::fmod(time, 8);
    const double drop = 230 + change * std::min(phase / 5, (8 - phase) / 3) +
                        (record.segments % 2 == 0 ? 0.1 : -0.1);
    const double rise = record.settings.rise_velocity() * time;
    record.samples.push_back({time, rise + drop / 2, rise - drop / 2, 0.5, 0.02 * time});
  }
  return record;
}

std::vector<int> segments_of(const std::vector<Turn>& turns) {
  std::vector<int> segments(turns.size());
  std::ranges::transform(turns, segments.begin(), &Turn::segment);
  return segments;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(dem_cycles)

BOOST_AUTO_TEST_CASE(a_turn_needs_a_change_of_half_the_expected_depth_on_both_sides) {
  // The start is no turn, and neither is the steepest moment at 21 s, which is not yet left behind.
  BOOST_TEST(segments_of(find_turns(swinging_run(12, 22), 0)) == std::vector({20, 32, 52, 64}));
  BOOST_TEST(segments_of(find_turns(swinging_run(12, 22), 32)) == std::vector({32, 52, 64}));
  BOOST_TEST(find_turns(swinging_run(6.5, 40), 0).empty());
  BOOST_TEST(find_turns(swinging_run(12, 0), 0).empty());
}

BOOST_AUTO_TEST_CASE(whole_cycles_end_on_the_kind_of_turn_that_began_them) {
  const WholeCycles cycles = whole_cycles(find_turns(swinging_run(12, 28), 0));
  BOOST_TEST((cycles.count == 2 && cycles.from == 20 && cycles.to == 84 && cycles.period() == 8));
  // The derivative of atan at the mean slope; its curvature is worth less than 0.1 %.
  const double swing = 12 / 457.0 / (1 + std::pow(236 / 457.0, 2)) * 180 / std::numbers::pi;
  BOOST_TEST(cycles.swing == swing, boost::test_tools::tolerance(1e-3));
  BOOST_TEST(whole_cycles(find_turns(swinging_run(12, 12), 0)).count == 0);
}

BOOST_AUTO_TEST_CASE(a_heap_that_avalanches_is_measured_from_its_first_turn_with_frames) {
  const auto measured_from = [](double seconds, double longest_wait) {
    RunRecord record = swinging_run(12, seconds);
    decide_on_measuring(record, longest_wait, 4, record.segments - 25);  // frames from 6.25 s on
    BOOST_TEST(!record.steady);
    return record.measured_from;
  };
  // The second cycle from 8 s ends at 24 s, and that turn is certain 3 s later.
  BOOST_TEST(measured_from(26, 100) == -1);
  BOOST_TEST(measured_from(27.5, 100) == 32);
  BOOST_TEST(measured_from(12, 10) == 32);
  BOOST_TEST(measured_from(9, 5) == 36);
}

BOOST_AUTO_TEST_CASE(a_heap_that_swings_is_not_steady_at_a_crest) {
  RunRecord record = swinging_run(0, 21.5);
  for (HeapSample& sample : record.samples) {
    sample.upstream_height += 5 * std::cos(2 * std::numbers::pi * sample.time / 10);
    sample.downstream_fraction = 0.2;
  }
  BOOST_TEST(is_steady(record.settings, record.samples));  // its 3 s straddle the crest at 20 s
  decide_on_measuring(record, 100, 4, record.segments - 25);
  BOOST_TEST((!record.steady && record.measured_from == -1));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::particles
