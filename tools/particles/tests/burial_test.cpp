// The buried deposit, the flux depth and the balance, on grains whose profile is not exponential,
// and the file that keeps them.
#include <nlohmann/json.hpp>

#include "heapseg/errors.hpp"
#include "reference_data/read/summary_file.hpp"
#include "support/numerics/fits.hpp"
#include "support/testing/checks.hpp"
#include "tools/particles/analysis/analysis.hpp"
#include "tools/particles/tests/synthetic.hpp"

namespace heapseg::particles {
namespace {

/// u = (2q/δ)(1 - x/L) cos²(πz/2δ). Without percolation, c stays with each grain. The
/// synthetic grains pass through an upright end wall, but the flatter the heap, the fewer do.
const SyntheticHeap full_heap{
    .angle = 5, .full_profile = true, .percolation_length = 0, .diffusivity = 0.05};

/// The small fraction with which the synthetic grains start.
double first_fraction(double x) { return 0.8 - 0.6 * (x / full_heap.length + 0.8) / 1.9; }

Summary analyse_edited(const std::function<void(Frame&)>& edit) {
  const auto source = [&](const auto& visit) {
    full_heap.replay([&](Frame frame) {
      std::erase_if(frame.grains, [](const Grain& grain) {
        return grain.position[0] > full_heap.silo().end_wall;
      });
      edit(frame);
      visit(frame);
    });
  };
  return analyse_heap(source, full_heap.silo());
}

const Summary& full_summary() {
  static const Summary summary = analyse_edited([](Frame&) {});
  return summary;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(burial)

// The tolerances of 3 % are the accuracy that the manual states, for bins a tenth of δ high.
BOOST_AUTO_TEST_CASE(the_two_depths_part_as_the_profile_demands) {
  const Measurements& measured = full_summary().measured;
  const double flux_depth = 2.3 * full_heap.depth / (2 * (1 - std::exp(-2.3)));
  const double cut_off = 2 * full_heap.depth / std::numbers::pi * std::acos(std::sqrt(0.1));
  CHECK_NEAR(measured.depth.value / cut_off, 1, 0.03);
  CHECK_NEAR(measured.flux_depth.value / flux_depth, 1, 0.03);
  const Groups groups = Heap{measured.feed_rate.value, measured.length.value,
                             measured.flux_depth.value, 1, measured.diffusivity.value}
                            .groups();
  CHECK_NEAR(measured.flux_lambda.value, groups.lambda * measured.percolation_length.value, 1e-12);
  CHECK_NEAR(measured.flux_peclet.value, groups.peclet, 1e-9);
  // The taper of the surface leaves 0.375 mm of the δ/2 above it. The flow stretches that as
  // exp(2qt/δL), by a factor of 1.21 on average.
  CHECK_NEAR(measured.inlet_in_flight.value, 1.21 * 0.375 / (full_heap.depth / 2),
             0.01);  // whole bins count
}

BOOST_AUTO_TEST_CASE(the_buried_deposit_is_that_of_the_grains_at_rest) {
  numerics::Mean gap;
  for (const Station& station : full_summary().stations) {
    // A band holds some 200 grains, spread more evenly than chance, which would leave 0.035.
    CHECK_NEAR(station.buried, first_fraction(station.x), 0.07);
    CHECK_NEAR(station.buried_packing, 0.6, 0.07);
    gap.add(station.buried - first_fraction(station.x));
  }
  CHECK_NEAR(gap.value(), 0, 0.02);  // twice the chance scatter of the mean of twelve
}

BOOST_AUTO_TEST_CASE(the_balance_closes_and_shows_what_the_layer_gains) {
  const auto& [small, large] = full_summary().balance;
  // Grains come in at the fraction that lay upstream, by the flux-weighted 3q/2δ times half the
  // time.
  const double upstream = 1.5 * full_heap.feed_rate / full_heap.depth * full_summary().duration / 2;
  CHECK_NEAR(small.fed, first_fraction(5 - upstream), balance_tolerance);
  CHECK_NEAR(small.buried, first_fraction(full_heap.length / 2), balance_tolerance);
  BOOST_TEST(small.flowing > 4 * balance_tolerance);
  CHECK_NEAR(small.residual(), 0, balance_tolerance);
  CHECK_NEAR(large.residual(), 0, balance_tolerance);
  BOOST_TEST(doubts_about(full_summary()).empty());
}

BOOST_AUTO_TEST_CASE(what_percolates_through_the_buried_deposit_is_counted) {
  // Each small grain is given a sinking speed of a fifth of the burial's, q/L.
  const double slip = 0.2 * full_heap.feed_rate / full_heap.length;
  const Summary summary = analyse_edited([&](Frame& frame) {
    for (Grain& grain : frame.grains) grain.velocity[2] -= grain.type == small_type ? slip : 0;
  });
  const double c = first_fraction(full_heap.length / 2);
  // c (1-c) varies by a tenth along the heap, and the feed is measured half a bin in.
  CHECK_NEAR(summary.balance[0].percolating, 0.2 * c * (1 - c), 0.005);
  CHECK_NEAR(full_summary().balance[0].percolating, 0, 0.005);
}

BOOST_AUTO_TEST_CASE(the_balance_does_not_close_if_grains_vanish) {
  const Summary summary = analyse_edited([](Frame& frame) {
    std::erase_if(frame.grains, [&](const Grain& grain) {
      return grain.type == small_type && grain.id % 1000 < frame.step;
    });
  });
  BOOST_TEST(summary.balance[0].residual() > balance_tolerance);
  BOOST_TEST(mentions(doubts_about(summary).at(0), "balance of the small grains"));
}

BOOST_AUTO_TEST_CASE(q_follows_the_mean_rise_and_not_that_at_the_feed) {
  // The surface tilts about its middle, so that it rises a fifth faster at the feed.
  const Summary summary = analyse_edited([](Frame& frame) {
    const double tilt = 0.4 * full_heap.rise_velocity() * frame.time.value_or(0);
    for (Grain& grain : frame.grains) {
      grain.position[2] += tilt * (0.5 - grain.position[0] / full_heap.silo().end_wall);
    }
  });
  CHECK_NEAR(summary.measured.feed_rate.value / full_heap.feed_rate, 1, 0.03);
}

BOOST_AUTO_TEST_CASE(the_kept_bins_and_blocks_hold_each_species_own_flux) {
  const Summary& summary = full_summary();
  BOOST_TEST(std::ranges::min(summary.bins, {}, &MeasuredBin::z).z <
             -2 * summary.measured.depth.value);
  BOOST_TEST(std::ranges::max(summary.bins, {}, &MeasuredBin::z).z > 1.5);
  double from_bins = 0;
  double sinking = 0;
  for (const MeasuredBin& bin : summary.bins) {
    if (bin.x < summary.bin_length && bin.c > 0) from_bins += bin.packing * bin.c * bin.small_u;
    if (std::abs(bin.z + 12) < 0.5)
      sinking += (bin.small_w + bin.large_w) / 2 / std::ssize(summary.stations);
  }
  double from_blocks = 0;
  for (const BlockBin& bin : summary.block_bins) {
    if (bin.x < summary.bin_length && bin.small_packing > 0)
      from_blocks += bin.small_packing * bin.small_u / time_blocks;
  }
  const double solid_feed = 0.6 * full_heap.feed_rate * (1 - 5 / full_heap.length);
  CHECK_NEAR(from_bins / solid_feed, summary.balance[0].fed, 0.03);
  CHECK_NEAR(from_blocks / from_bins, 1, 1e-3);  // the two tables end at slightly different depths
  CHECK_NEAR(sinking * full_heap.length / full_heap.feed_rate, -1, 0.03);
  BOOST_TEST(summary.block_surfaces.size() == std::size_t{time_blocks});
}

BOOST_AUTO_TEST_CASE(a_summary_survives_its_file) {
  Summary summary = full_summary();
  summary.bins[3].diffusivity = unknown;
  summary.steady = false;
  const std::string text = to_json_text(summary);
  const Summary read = parse_summary(text, "test");
  BOOST_TEST(to_json_text(read) == text);
  BOOST_TEST((std::isnan(read.bins[3].diffusivity) && !read.steady));
  CHECK_NEAR(read.bins.back().u / summary.bins.back().u, 1, 1e-4);  // five digits
  BOOST_CHECK_THROW(parse_summary(text.substr(0, 500), "test"), InputError);
  BOOST_CHECK_THROW(parse_summary(R"({"version": 3})", "test"), InputError);
  auto damaged = nlohmann::json::parse(text);
  damaged["bin_length"] = 1;
  BOOST_CHECK_THROW(parse_summary(damaged.dump(), "test"), InputError);
}

BOOST_AUTO_TEST_CASE(version_1_gains_the_same_deposit_and_depth_and_keeps_its_steadiness) {
  auto old = nlohmann::json::parse(to_json_text(full_summary()));
  old["version"] = 1;
  for (const char* key :
       {"flux_depth", "flux_lambda", "flux_pe", "steady", "balance", "block_bins"})
    old.erase(key);
  old["stations"]["columns"][6] = "absent";
  const Summary read = parse_summary(old.dump(), "test");
  CHECK_NEAR(read.measured.flux_depth.value, full_summary().measured.flux_depth.value,
             1e-3);  // five digits
  CHECK_NEAR(read.stations[3].buried, full_summary().stations[3].buried, 1e-4);
  BOOST_TEST(read.steady);  // a user's dumps, of which we have no record
  old["run"] = {{"steady", false}};
  BOOST_TEST(!parse_summary(old.dump(), "test").steady);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::particles
