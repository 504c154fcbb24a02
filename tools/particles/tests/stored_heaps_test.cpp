#include "reference_data/read/stored_runs.hpp"
#include "reference_resources.hpp"
#include "support/testing/checks.hpp"
#include "tools/particles/analysis/analysis.hpp"
#include "tools/particles/run/cycles.hpp"
#include "tools/particles/run/steady.hpp"

namespace heapseg::reference {

BOOST_AUTO_TEST_SUITE(stored_heaps)

BOOST_AUTO_TEST_CASE(a_heap_with_the_full_feed_is_measured_for_a_turnover_and_its_balance_closes) {
  for (const std::string& name : heaps_with_full_feed()) {
    BOOST_TEST_CONTEXT(name) {
      const particles::Summary& run = stored_summary(name);
      const particles::HeapSettings settings = particles::settings_of_run(run.run);
      BOOST_TEST(run.duration >= settings.turnover_time());
      // Rows 4 and 8 alone swing, and that must be the only doubt that they raise.
      BOOST_TEST(run.steady == (name != "row4" && name != "row8"));
      BOOST_TEST(particles::doubts_about(run).size() == (run.steady ? 0U : 1U));
      BOOST_TEST(resource("reference_data/dem/" + name + ".json").size() < 500'000U);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_heap_that_avalanches_is_never_steady_and_is_averaged_over_its_cycles) {
  for (const int row : {4, 8}) {
    const particles::Summary& heap = stored_row(row);
    // Replays what `dem run` decides after each segment, with no limit to its wait.
    particles::RunRecord record{.settings = particles::settings_of_run(heap.run)};
    int segments_with_frames = 0;
    for (const particles::HeapSample& sample : heap.history) {
      if (particles::writes_frames(record)) ++segments_with_frames;
      record.segments = static_cast<int>(sample.time / particles::segment_time);
      record.samples.push_back(sample);
      BOOST_TEST(!is_steady(record.settings, record.samples), sample.time);
      if (record.measured_from < 0) decide_on_measuring(record, 1e5, 4, segments_with_frames);
    }
    const auto cycles = particles::measured_cycles(record).value_or(particles::WholeCycles{});
    BOOST_TEST(cycles.count >= particles::least_cycles);
    BOOST_TEST((cycles.to - cycles.from) * particles::frames_per_segment == heap.frames);
  }
}

BOOST_AUTO_TEST_CASE(the_one_row_with_a_long_history_and_no_swing_is_steady_at_its_end) {
  const particles::Summary& heap = stored_summary("row5_another_seed");
  BOOST_TEST(is_steady(particles::settings_of_run(heap.run), heap.history));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::reference
