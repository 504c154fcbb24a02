// The test of steadiness and the rules for measuring, on histories that are made to order.
#include "tools/particles/run/steady.hpp"

#include <boost/test/unit_test.hpp>
#include <functional>

namespace heapseg::particles {
namespace {

using SampleChange = std::function<void(HeapSample&)>;

/// Row 8, whose turnover is 6.08 s, so that the window is 43 segments. It rises evenly.
RunRecord even_run(
    int segments, const SampleChange& change = [](HeapSample&) {}) {
  RunRecord record{.settings = {.small_diameter = 1, .large_diameter = 3, .feed_rate = 15200}};
  while (record.segments < segments) {
    ++record.segments;
    const double rise = record.settings.rise_velocity() * record.time();
    change(record.samples.emplace_back(HeapSample{record.time(), rise, rise - 240, 0.5, 0.15, 0}));
  }
  return record;
}

bool ends_steady(int segments, const SampleChange& change) {
  const RunRecord record = even_run(segments, change);
  return is_steady(record.settings, record.samples);
}

/// With row 8's period.
SampleChange swing_of(double HeapSample::*quantity, double amplitude, double until = 1000) {
  return [=](HeapSample& sample) {
    if (sample.time < until)
      sample.*quantity += amplitude * std::sin(2 * std::numbers::pi * sample.time / 10.5);
  };
}

}  // namespace

BOOST_AUTO_TEST_SUITE(dem_steady)

BOOST_AUTO_TEST_CASE(a_heap_is_steady_only_if_it_rises_evenly_and_has_stopped_sorting) {
  const auto lags = [](double share) {
    return [=](HeapSample& sample) { sample.downstream_height -= share * sample.upstream_height; };
  };
  const auto drifts = [](double in_a_turnover) {
    return [=](HeapSample& at) { at.upstream_fraction += in_a_turnover * at.time / 6.08; };
  };
  BOOST_TEST((ends_steady(44, lags(0.1)) && ends_steady(44, drifts(0.04))));
  BOOST_TEST(!ends_steady(44, lags(0.2)));
  BOOST_TEST(!ends_steady(44, drifts(-0.06)));
  BOOST_TEST(!ends_steady(43, lags(0)));  // too short to judge
}

BOOST_AUTO_TEST_CASE(a_swing_is_seen_at_every_phase_and_forgotten_once_it_has_left_the_window) {
  // The limits are amplitudes of 3.5 mm, and of 0.011 with the variance by chance.
  for (int segments = 44; segments < 44 + 42; ++segments) {
    BOOST_TEST(!ends_steady(segments, swing_of(&HeapSample::downstream_fraction, 0.013)));
    BOOST_TEST(ends_steady(segments, swing_of(&HeapSample::downstream_fraction, 0.009)));
    BOOST_TEST(!ends_steady(segments, swing_of(&HeapSample::upstream_height, 4)));
  }
  BOOST_TEST(!ends_steady(110, swing_of(&HeapSample::downstream_fraction, 0.05, 21)));
  BOOST_TEST(ends_steady(127, swing_of(&HeapSample::downstream_fraction, 0.05, 21)));
}

BOOST_AUTO_TEST_CASE(frames_wait_for_a_turnover_and_for_the_first_bed_to_go) {
  BOOST_TEST((!writes_frames(even_run(24)) && writes_frames(even_run(25))));
  const auto flushed = [](HeapSample& sample) { sample.first_bed_share = 0.51 / sample.time; };
  BOOST_TEST((!writes_frames(even_run(40, flushed)) && writes_frames(even_run(41, flushed))));
  const auto uncounted = [](HeapSample& sample) { sample.first_bed_share = std::nan(""); };
  BOOST_TEST((!writes_frames(even_run(24, uncounted)) && writes_frames(even_run(25, uncounted))));
}

BOOST_AUTO_TEST_CASE(the_first_beds_share_is_of_the_solid_beyond_the_feed_and_above_the_deep_bed) {
  RunRecord record = even_run(1);
  record.ledger.bed = 3;
  const std::vector<Grain> grains{{.id = 1, .radius = 1, .position = {10, 1, -1}},
                                  {.id = 2, .radius = 1, .position = {99, 1, -18}},
                                  {.id = 3, .radius = 1, .position = {99, 1, -17}},
                                  {.id = 4, .radius = 2, .position = {99, 1, -1}}};
  BOOST_TEST(sample_heap(record, {}, grains).first_bed_share == 1.0 / 9,
             boost::test_tools::tolerance(1e-12));  // rounding
}

BOOST_AUTO_TEST_CASE(the_latest_frames_are_measured_once_there_are_enough_and_the_heap_is_steady) {
  const auto measured_from = [](int segments, int with_frames, double measure, double wait = 100) {
    RunRecord record = even_run(segments);
    decide_on_measuring(record, wait, measure, with_frames);
    return record.measured_from;
  };
  BOOST_TEST(measured_from(43, 18, 4) == -1);
  BOOST_TEST(measured_from(44, 19, 4) == 28);
  BOOST_TEST(measured_from(44, 15, 4) == -1);
  BOOST_TEST(measured_from(80, 55, 20) == 37);  // no further back than the window
  BOOST_TEST(measured_from(43, 18, 4, 10) == 25);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::particles
