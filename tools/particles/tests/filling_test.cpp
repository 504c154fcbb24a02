// What heapseg does between LAMMPS's segments: the feed, the ledger and the surface.
#include <boost/test/unit_test.hpp>
#include <functional>

#include "support/system/files.hpp"
#include "support/system/process.hpp"
#include "tools/particles/run/segment.hpp"

namespace heapseg::particles {
namespace {

const HeapSettings row_3_settings{
    .small_diameter = 2, .large_diameter = 3, .feed_rate = 15200, .frozen_depth = 21};

/// Layers of grains under a slope of 1 in 2. Each is 2 mm high, and so 1.8 mm thick.
std::vector<Grain> layered_bed(int layers, const std::function<double(int)>& packing_of_layer) {
  const Surface surface{.height = 30, .slope = 0.5};
  std::vector<Grain> grains;
  for (int k = 0; k < 6 * layers; ++k) {
    // Stacks stand 2 mm apart, and each has six grains in a layer.
    const double radius = std::cbrt(packing_of_layer(k / 6) * 2 * 2 * 12.7 / 6 / sphere_volume(1));
    for (int i = 0; i < 229; ++i) {
      const double x = 2 * i + 1;
      grains.push_back({.radius = radius, .position = {x, 1, surface.at(x) - k / 3.0}});
    }
  }
  return grains;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(dem_filling)

BOOST_AUTO_TEST_CASE(the_feed_has_the_papers_rate_and_sizes_and_no_overlaps) {
  RunRecord record{.settings = row_3_settings};
  record.settings.whole_heap = true;
  record.settings.small_fraction = 0.3;
  std::vector<Grain> grains;  // left in the chute, in the way of the next segment's
  for (; record.segments < 2; ++record.segments) {
    const SegmentPlan plan = plan_segment(record, grains);
    std::vector<Grain> after = grains;
    after.insert(after.end(), plan.added.grains.begin(), plan.added.grains.end());
    account_for_segment(record.ledger, plan, grains, after, {});
    record.solid_due += plan.solid_due;
    grains = after;
  }
  const double solid = 0.6 * 15200 * 0.5;
  BOOST_TEST(std::abs(record.ledger.fed_volume[0] - 0.3 * solid) < sphere_volume(1.1));
  BOOST_TEST(std::abs(record.ledger.fed_volume[1] - 0.7 * solid) < sphere_volume(1.65));

  std::vector<double> sizes;
  double least_gap = 1;
  for (const Grain& grain : grains) {
    sizes.push_back(2 * grain.radius / (grain.type == small_type ? 2 : 3));
    const auto& [x, y, z] = grain.position;
    least_gap = std::min({least_gap, x - grain.radius, y - grain.radius, 12.7 - y - grain.radius});
    for (const Grain& other : grains) {
      if (other.id == grain.id) continue;
      const auto& [a, b, c] = other.position;
      least_gap =
          std::min(least_gap, std::hypot(x - a, y - b, z - c) - grain.radius - other.radius);
    }
  }
  BOOST_TEST(least_gap >= 0);
  // 550 even draws leave a twentieth of the range empty with a chance of 1e-12.
  const auto [least, most] = std::ranges::minmax(sizes);
  BOOST_TEST((least >= 0.9 && least < 0.91 && most > 1.09 && most <= 1.1));
}

BOOST_AUTO_TEST_CASE(the_feed_is_as_solid_as_the_settled_bed_so_that_the_heap_rises_at_q_over_tw) {
  const RunRecord record{.settings = row_3_settings, .segments = 4};
  const auto fed_packing = [&](int layers, const auto& packing_of_layer) {
    return plan_segment(record, layered_bed(layers, packing_of_layer)).solid_due /
           (15200 * segment_time);
  };
  // The last stack stands a little beyond its share of the width: 1 mm in 457.
  const auto one_stack = boost::test_tools::tolerance(0.003);
  for (const double packing : {0.5, 0.68}) {
    // The layer is expected to be 14 mm deep. This bed is loose down to 21 mm.
    const auto settles = [&](int layer) { return layer < 12 ? 0.45 : packing; };
    BOOST_TEST(fed_packing(24, settles) == packing, one_stack);
    // A bed that is 21 mm deep, as after a rough filling, is gauged above its bottom.
    BOOST_TEST(fed_packing(12, [&](int) { return packing; }) == packing, one_stack);
  }
}

BOOST_AUTO_TEST_CASE(the_ledger_finds_lost_grains_and_grains_from_nowhere) {
  std::vector<Grain> before(300);
  for (std::size_t i = 0; i < before.size(); ++i) before[i].id = static_cast<std::int64_t>(i);
  const std::span<const Grain> all = before;
  Ledger ledger;
  account_for_segment(ledger, {}, all, all.first(290), all.last(8));
  BOOST_TEST((ledger.present == 290 && ledger.deleted == 8 && ledger.lost == 2));
  BOOST_CHECK_THROW(account_for_segment(ledger, {}, all, all, all.last(1)), system::ToolError);
  BOOST_CHECK_THROW(account_for_segment(ledger, {}, all, all.first(290), {}), system::ToolError);
}

BOOST_AUTO_TEST_CASE(the_surface_of_a_lattice_is_found_despite_grains_in_flight) {
  const Surface known{.height = 7, .slope = 0.5};
  std::vector<Grain> grains{{.radius = 0.5, .position = {30, 0.5, 60}},
                            {.radius = 0.5, .position = {60, 0.5, 1e30}}};
  for (int i = 0; i < 90; ++i) {
    for (int k = 0; k < 10; ++k) {
      grains.push_back({.radius = 0.5, .position = {i + 0.5, 0.5, known.at(i + 0.5) - k - 0.5}});
    }
  }
  const Surface found = fit_surface(grains, 0, 90, std::numbers::pi / 3.6).value_or(Surface{});
  BOOST_TEST(std::abs(found.height - known.height) < 0.1);  // a tenth of a grain
  BOOST_TEST(std::abs(found.slope - known.slope) < 0.1 / 90);
  BOOST_TEST(!fit_surface(grains, 0, 100, 1));
}

BOOST_AUTO_TEST_CASE(a_run_record_of_version_1_is_read_whole) {
  const system::ScratchFolder scratch;
  system::write_file(scratch.path() / "run.json", R"({
    "version": 1, "command": "heapseg dem run 3", "lammps_version": "LAMMPS", "segments": 2,
    "measured_from": -1, "steady": false, "grain_steps": 1e8, "wall_seconds": 30,
    "ledger": {"bed": 90, "fed": 10, "present": 95, "deleted": 5, "lost": 0, "fed_volume": [4, 9]},
    "samples": [{"time": 0.5, "upstream_height": 23, "downstream_height": -213,
                 "upstream_fraction": 0.5, "downstream_fraction": 0.48}],
    "settings": {"small_diameter": 2, "large_diameter": 3, "feed_rate": 15200, "width": 457,
                 "small_fraction": 0.5, "gap": 12.7, "feed_width": 20, "floor_angle": 28.5,
                 "density": 2500, "restitution": 0.8, "friction": 0.4, "contact_time": 0.001,
                 "steps_per_contact": 15, "whole_heap": false, "drop_height": 50,
                 "frozen_depth": 21, "seed": 1}})");
  const RunRecord record = read_run_record(scratch.path());
  HeapSettings released = row_3_settings;
  released.feed_packing = 0.6;
  BOOST_TEST(first_difference(record.settings, released) == "");
  BOOST_TEST((record.time() == 0.5 && record.ledger.present == 95));
  BOOST_TEST(record.solid_due == 0.6 * 15200 * 0.25);  // the first segment only settles the bed
  BOOST_TEST(record.samples.at(0).downstream_fraction == 0.48);
}

BOOST_AUTO_TEST_CASE(a_released_run_record_of_version_4_is_read_whole_and_written_again) {
  const system::ScratchFolder scratch;
  system::write_file(scratch.path() / "run.json", R"json(
    {"command": "heapseg dem run 3 --volume-rate 6000 --width 70 --gap 9 --feed-width 12 --frozen-depth 14 --closing-speed 1500 --steps-per-contact 10 --longest-wait 0.25 --seed 1 --out v4",
    "grain_steps": 9125000.0, "lammps_version": "LAMMPS (29 Sep 2021 - Update 2)",
    "ledger": {"bed": 1227, "deleted": 235, "fed": 273,
    "fed_volume": [884.1931222147305, 884.7476352761432], "lost": 0, "present": 1265},
    "measured_from": 2, "samples": [{"downstream_fraction": 0.44738165209236747,
    "downstream_height": -7.404352444955878, "time": 0.25,
    "upstream_fraction": 0.47793540870515644, "upstream_height": 14.730652201853038},
    {"downstream_fraction": 0.46547667450340796, "downstream_height": -8.323363001919862,
    "time": 0.5, "upstream_fraction": 0.45981069632217975, "upstream_height": 18.25501934304161},
    {"downstream_fraction": 0.47501706045776865, "downstream_height": -8.940349066090462,
    "time": 0.75, "upstream_fraction": 0.4309841822002575, "upstream_height": 24.36005335667403}],
    "segments": 3, "settings": {"closing_speed": 1500.0, "contact_time": 0.001, "density": 2500.0,
    "drop_height": 42.0, "feed_packing": 0.0, "feed_rate": 6000.0, "feed_width": 12.0,
    "floor_angle": 28.5, "friction": 0.4, "frozen_depth": 14.0, "gap": 9.0, "large_diameter": 3.0,
    "middle_diameters": [], "middle_fractions": [], "restitution": 0.8, "seed": 1,
    "small_diameter": 2.0, "small_fraction": 0.5, "steps_per_contact": 10, "whole_heap": false,
    "width": 70.0}, "solid_due": 1761.560215449938, "steady": false, "version": 4,
    "wall_seconds": 11.824200836000001})json");
  write_run_record(scratch.path(), read_run_record(scratch.path()));
  const RunRecord record = read_run_record(scratch.path());
  BOOST_TEST((record.settings.has_mixed_bed() && record.settings.feed_packing == 0));
  BOOST_TEST((record.measured_time() == 0.25 && record.solid_due == 1761.560215449938));
  BOOST_TEST(record.samples.at(2).upstream_height == 24.36005335667403);
  BOOST_TEST(std::isnan(record.samples.at(2).first_bed_share));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::particles
