// Heaps that avalanche, from histories whose turns are known.
#include "tools/particles/run/cycles.hpp"

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <numbers>

#include "tools/particles/run/steady.hpp"

namespace heapseg::particles {
namespace {

/// 0 at 0, 8, 16 s and so on, and 1 at 5 s after each of them.
double sawtooth(double time) {
  const double phase = std::fmod(time + 8, 8);
  return std::min(phase / 5, (8 - phase) / 3);
}

/// Row 8, whose expected depth is 14 mm. The drop follows the sawtooth by `drop_change` mm, with a
/// jitter of ±0.1 mm. The downstream fraction follows it by `fraction_change`, 1 s later. The
/// upstream half keeps sorting, so the heap never passes the steady test.
RunRecord swinging_run(double seconds, double drop_change = 12, double fraction_change = 0.05) {
  RunRecord record{.settings = {.small_diameter = 1, .large_diameter = 3, .feed_rate = 15200}};
  while (record.time() < seconds) {
    ++record.segments;
    const double time = record.time();
    const double drop =
        230 + drop_change * sawtooth(time) + (record.segments % 2 == 0 ? 0.1 : -0.1);
    const double rise = record.settings.rise_velocity() * time;
    record.samples.push_back({time, rise + drop / 2, rise - drop / 2, 0.02 * time,
                              0.2 - fraction_change * sawtooth(time - 1)});
  }
  return record;
}

std::vector<double> times_of(const std::vector<HeapSample>& turns) {
  std::vector<double> times(turns.size());
  std::ranges::transform(turns, times.begin(), &HeapSample::time);
  return times;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(dem_cycles)

BOOST_AUTO_TEST_CASE(a_turn_needs_a_clear_change_on_both_sides) {
  // The start is no turn, and neither is the steepest moment at 21 s, which is not yet left behind.
  BOOST_TEST(times_of(surface_turns(swinging_run(22), 0)) == std::vector({5.0, 8.0, 13.0, 16.0}));
  BOOST_TEST(times_of(surface_turns(swinging_run(22), 32)) == std::vector({8.0, 13.0, 16.0}));
  BOOST_TEST(times_of(layer_turns(swinging_run(22), 0)) == std::vector({6.0, 9.0, 14.0, 17.0}));
  BOOST_TEST(surface_turns(swinging_run(40, 6.5), 0).empty());
  BOOST_TEST(layer_turns(swinging_run(40, 12, 0.019), 0).empty());
  BOOST_TEST(surface_turns(swinging_run(0), 0).empty());
}

BOOST_AUTO_TEST_CASE(whole_cycles_end_on_the_kind_of_turn_that_began_them) {
  const WholeCycles cycles = whole_cycles(swinging_run(29), 0).value_or(WholeCycles{});
  BOOST_TEST((cycles.count == 2 && cycles.from == 24 && cycles.to == 88 && cycles.period() == 8));
  // The derivative of atan at the mean slope; its curvature is worth less than 0.1 %.
  const double swing = 12 / 457.0 / (1 + std::pow(236 / 457.0, 2)) * 180 / std::numbers::pi;
  BOOST_TEST(cycles.swing == swing, boost::test_tools::tolerance(1e-3));
  BOOST_TEST(!whole_cycles(swinging_run(22), 0));
}

BOOST_AUTO_TEST_CASE(a_layer_that_turns_under_an_even_surface_or_quickly_makes_no_cycles) {
  BOOST_TEST(!whole_cycles(swinging_run(40, 0), 0));
  RunRecord noisy = swinging_run(40);
  for (HeapSample& sample : noisy.samples)
    sample.downstream_fraction += 0.03 * std::sin(9 * sample.time);
  BOOST_TEST(!whole_cycles(noisy, 0));
}

BOOST_AUTO_TEST_CASE(a_heap_that_avalanches_keeps_its_frames_and_waits_for_two_cycles) {
  const auto measured_from = [](double seconds, double longest_wait) {
    RunRecord record = swinging_run(seconds);
    decide_on_measuring(record, longest_wait, 4, record.segments - 25);  // frames from 6.25 s on
    BOOST_TEST(!record.steady);
    return record.measured_from;
  };
  // The layer's second cycle from 9 s ends at 25 s, and that turn is certain 2.25 s later.
  BOOST_TEST(measured_from(26.5, 100) == -1);
  BOOST_TEST(measured_from(27.5, 100) == 25);
  BOOST_TEST(measured_from(12, 10) == 25);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::particles
