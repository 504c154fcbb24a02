// Properties of the solver in time, and of own laws in other flows. Its accuracy on the heap is the
// business of the claims.
#include "heapseg/transient.hpp"

#include <boost/test/unit_test.hpp>
#include <cmath>

#include "heapseg/errors.hpp"
#include "support/testing/checks.hpp"
#include "verification/cases/flows/flow_references.hpp"
#include "verification/cases/start_up/runs.hpp"

namespace heapseg {
namespace {

double gap_between(const FlowSolution& one, const FlowSolution& other) {
  return numerics::largest_gap(verification::all_deposits(one), verification::all_deposits(other));
}

std::vector<double> two_sizes(double small) { return {small, 1 - small}; }

}  // namespace

BOOST_AUTO_TEST_SUITE(in_time)

// Without segregation or shear, c(x, t) is the feed of 2 ∫ B H / Q dx earlier: 2x in a chute.
BOOST_AUTO_TEST_CASE(a_plug_carries_the_feed_along_unchanged) {
  const auto feed_at = [](double t) { return 0.5 + 0.3 * std::pow(std::sin(t), 3); };
  Schedule schedule{.time = 3};
  for (int i = 0; i <= 3000; ++i) schedule.feed.push_back({i / 1e3, two_sizes(feed_at(i / 1e3))});
  const FlowCase chute{
      .groups = {0, 5}, .geometry = Geometry::chute, .profile = VelocityProfile::exponential(0)};
  const FlowSolution found = solve_transient(chute, schedule, {.stations = {0.25, 1}}).last;
  BOOST_TEST((found.status == Status::converged));
  // The table's chords leave the curve by 1e-7.
  CHECK_NEAR(found.sizes[0].deposit[0].value, feed_at(2.5), found.error_estimate + 2e-7);
  CHECK_NEAR(found.sizes[0].deposit[1].value, feed_at(1), found.error_estimate + 2e-7);
}

// 2 ∫ B H dx, which for β = 1/2 is 4/3 in a heap. A cone of constant depth has (1 + a)/a.
BOOST_AUTO_TEST_CASE(the_mean_residence_time_is_the_volume_over_the_feed) {
  using verification::mean_residence_time;
  // The tolerance is that of the claim time.residence.
  CHECK_NEAR(mean_residence_time({.groups = {0, 5}, .depth_exponent = 0.5}), 4.0 / 3, 1e-3);
  CHECK_NEAR(
      mean_residence_time({.groups = {0, 5}, .geometry = Geometry::cone, .feed_radius = 0.8}), 2.25,
      1e-3);
}

BOOST_AUTO_TEST_CASE(after_a_jump_the_estimate_the_bounds_and_the_balance_hold) {
  const FlowCase cone{.groups = {0.5, 6},
                      .geometry = Geometry::cone,
                      .diameters = {1, 1.5, 2},
                      .fractions = {0.3, 0.3, 0.4},
                      .feed_radius = 0.4};
  const Schedule schedule{
      .time = 3, .feed = {{1, cone.fractions}, {1, {0.6, 0.4, 0}}}, .starts_steady = true};
  const auto solved = [&](double tolerance) {
    return solve_transient(cone, schedule,
                           {.tolerance = tolerance, .stations = {0.1, 0.5, 0.9}, .moments = 4});
  };
  const TransientSolution rough = solved(1e-2);
  const TransientSolution fine = solved(3e-4);
  BOOST_TEST(gap_between(rough.last, fine.last) <= rough.last.error_estimate);
  BOOST_TEST((fine.last.status == Status::converged && fine.min >= -3e-4));
  BOOST_TEST(fine.last.mass_error < 1e-13);  // rounding
  CHECK_NEAR(fine.balances[0].fed, (0.3 * 1 + 0.6 * 2) / 2, 1e-13);
  CHECK_NEAR(fine.balances[2].fed, 0.4 / 2, 1e-13);
  // Up to the jump nothing changes, but for what two Newton iterations leave.
  CHECK_NEAR(fine.history[1].intensity.value, fine.history[0].intensity.value, 1e-8);
  CHECK_NEAR(fine.history[0].intensity.value, solve_flow(cone).intensity.value,
             fine.history[0].intensity.error + 1e-6);
}

BOOST_AUTO_TEST_CASE(a_long_time_takes_few_more_steps) {
  const auto steps = [](double time) {
    return solve_transient({{0.5, 5}}, {time}, {.grid = Grid{16, 8}}).steps;
  };
  BOOST_TEST(steps(1e6) < 4 * steps(10));
  BOOST_TEST(steps(0) == 0);
}

BOOST_AUTO_TEST_CASE(own_laws_reach_the_flows_in_either_order_of_sizes) {
  const Law flux = [](double c, double x, double z) {
    return c * (1 - c) * (1 + x) / (0.5 + c - z);
  };
  const Law mixing = [](double c, double, double) { return 0.5 + c * c; };
  const Solution marched = solve({.groups = {1, 8},
                                  .inlet = Inlet::uniform(0.4),
                                  .flux_function = flux,
                                  .diffusion_function = mixing},
                                 {.stations = {0.5}});
  const FlowCase reversed{.groups = {1, 8},
                          .diameters = {2, 1},
                          .fractions = {0.6, 0.4},
                          .flux_function = flux,
                          .diffusion_function = mixing};
  // The sums of the solvers' tolerances.
  CHECK_NEAR(solve_flow(reversed, {.stations = {0.5}}).sizes[1].deposit[0].value,
             marched.deposit[0].value, 2e-6);
  CHECK_NEAR(solve_transient(reversed, {30}, {.tolerance = 1e-3, .stations = {0.5}})
                 .last.sizes[1]
                 .deposit[0]
                 .value,
             marched.deposit[0].value, 1.001e-3);
}

BOOST_AUTO_TEST_CASE(a_bad_schedule_is_refused) {
  for (const Schedule& schedule : {Schedule{.time = -1}, Schedule{.time = unknown},
                                   Schedule{.feed = {{1, two_sizes(0.5)}, {0, two_sizes(0.5)}}},
                                   Schedule{.feed = {{0, {0.5}}}}, Schedule{.initial = {0.5, 0.6}},
                                   Schedule{.initial = two_sizes(0.5), .starts_steady = true}})
    BOOST_CHECK_THROW(solve_transient({{1, 10}}, schedule), InputError);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg
