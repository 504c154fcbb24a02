// The grids that follow a front, and the cost of refinement. The accuracy of steep deposits is the
// business of the claims.
#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <random>
#include <vector>

#include "march/step_map.hpp"
#include "refinement/heap_solver.hpp"

namespace heapseg {

BOOST_AUTO_TEST_SUITE(steep_cases)

BOOST_AUTO_TEST_CASE(moving_nodes_conserve_and_stay_within_bounds) {
  for (const Case& problem :
       {Case{{1e3, 1e5}}, Case{{0.5, 1e4}, VelocityProfile::linear(), Inlet::inverted()},
        Case{.groups = {2, 300},
        .diffusion = Diffusion::grain,
        .asymmetry = 2.5,
        .size_ratio = 2}}) {
    const Solution solution = solve(problem, {.tolerance = 0.05, .keep_field = true});
    BOOST_TEST_CONTEXT("lambda " << problem.groups.lambda) {
      BOOST_TEST((solution.status == Status::converged));
      BOOST_TEST(solution.mass_error <= 1e-10);  // rounding, summed over all steps
      BOOST_TEST((solution.min >= 0 && solution.max <= 1));
      const Field& field = solution.field;
      BOOST_TEST(field.c.size() == field.x.size() * field.z.size());
      BOOST_TEST(std::ranges::all_of(field.c, [](double c) { return c >= 0 && c <= 1; }));
    }
  }
}

BOOST_AUTO_TEST_CASE(points_among_moving_nodes_agree_with_a_fine_grid_at_rest) {
  Options options{.tolerance = 1e-3, .probe_tolerance = 1e-3};
  for (int i = 1; i < 10; ++i) {
    for (int j = 1; j <= 20; ++j) options.probes.push_back({i / 10.0, j / 20.0 - 1});
  }
  const Case problem{.groups = {0.05, 2500}, .inlet = Inlet::inverted()};
  const Solution moving = solve(problem, options);
  options.grid = Grid{2048, 2048};
  const Solution resting = solve(problem, options);
  BOOST_TEST((moving.status == Status::converged));
  double gap = 0;
  double allowed = 0;
  for (std::size_t p = 0; p < options.probes.size(); ++p) {
    gap += std::abs(moving.probes[p].value - resting.probes[p].value);
    allowed += moving.probes[p].error + resting.probes[p].error;
  }
  BOOST_TEST(gap <= allowed);
  // Both estimates are small enough that nodes which were one cell out of place would show.
  BOOST_TEST(allowed <= 3e-3 * static_cast<double>(options.probes.size()));
}

BOOST_AUTO_TEST_CASE(steep_and_gentle_cases_together_equal_one_by_one) {
  const std::vector<Groups> points{{0.02, 3000}, {3, 60}, {0.03, 3000}, {2.5, 60}, {1, 5}};
  const Options options{.tolerance = 1e-3, .stations = {0.4}};
  const std::vector<Solution> together = solve_many({}, points, options);
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Solution alone = solve({points[i]}, options);
    BOOST_TEST(together[i].intensity == alone.intensity);
    BOOST_TEST(together[i].deposit[0].value == alone.deposit[0].value);
  }
}

BOOST_AUTO_TEST_CASE(a_still_bottom_without_diffusion_is_solved_to_tolerance) {
  const Case problem{{1.47, 8},
                     VelocityProfile::tabulated({{-1, 0}, {-0.9, 0}, {-0.5, 0.3}, {0, 1}}),
                     Inlet::uniform(),
                     Diffusion::shear};
  BOOST_TEST((solve(problem).status == Status::converged));
}

/// Each is solved twice, so that the loose estimate can be held against the tight solution.
BOOST_AUTO_TEST_CASE(measured_inlets_plugs_and_thin_flows_reach_their_tolerance) {
  std::mt19937 random(1);
  std::vector<DepthValue> noise;
  for (int i = 0; i <= 500; ++i)
    noise.push_back({i / 500.0 - 1, 0.3 + 0.4 * random() / random.max()});
  for (const Case& problem :
       {Case{.groups = {0.78, 19}, .inlet = Inlet::tabulated(noise)},
        Case{.groups = {0.78, 19},
        .profile = VelocityProfile::tabulated({{-1, 0}, {-0.5, 1}, {0, 1}}),
        .diffusion = Diffusion::grain,
        .size_ratio = 2},
        Case{.groups = {0.5, 20}, .profile = VelocityProfile::exponential(50)}}) {
    const Solution loose = solve(problem, {.tolerance = 1e-4, .stations = {0.5}});
    const Solution tight = solve(problem, {.tolerance = 1e-6, .stations = {0.5}});
    BOOST_TEST((tight.status == Status::converged));
    const double allowed = loose.error_estimate + tight.error_estimate;
    BOOST_TEST(std::abs(loose.intensity - tight.intensity) <= allowed);
    BOOST_TEST(std::abs(loose.deposit[0].value - tight.deposit[0].value) <= allowed);
  }
}

BOOST_AUTO_TEST_CASE(a_trace_that_decays_below_the_normal_numbers_rejects_no_step) {
  // The small grains are gone by the middle, and what is left of them falls by powers of 1 - x.
  const Case problem{.groups = {2, 10},
                     .profile = VelocityProfile::exponential(12),
                     .diffusion = Diffusion::shear};
  BOOST_TEST((solve(problem).status == Status::converged));
}

BOOST_AUTO_TEST_CASE(a_step_map_crowds_toward_the_front_of_a_deposit) {
  GridSolution solution{.deposit = std::vector<double>(32), .effort = std::vector<double>(32)};
  std::fill_n(solution.deposit.begin(), 16, 1);
  const StepMap map({}, solution, 16, {.steps_per_change = 3, .never_longer = true});
  const std::vector<double> x = map.lines(100);
  BOOST_TEST((x.front() == 0 && x.back() == 1 && std::ranges::is_sorted(x)));
  // The front is at s = 1/2, so more lines lie in the tenth around it than in another tenth.
  BOOST_TEST(map.inverse(0.55) - map.inverse(0.45) > 1.5 * (map.inverse(0.2) - map.inverse(0.1)));
}

// The counts are regression baselines. They do not depend on the machine's speed, but another
// library's exp() may move a few steps, hence the tenth. One more grid adds at least a quarter.
BOOST_AUTO_TEST_CASE(refinement_takes_no_more_node_steps_than_it_did) {
  struct Budget {
    Case problem;
    double tolerance;
    double node_steps;
  };
  for (const auto& [problem, tolerance, node_steps] :
       {Budget{{{0.78, 19}}, 1e-6, 21144}, Budget{{{15, 6}}, 1e-6, 59273},
        Budget{{.groups = {2.5, 20}, .inlet = Inlet::inverted()}, 1e-6, 358206},
        Budget{
            {.groups = {0.8, 5}, .diffusion = Diffusion::grain, .asymmetry = 0.4, .size_ratio = 2},
            1e-6,
            44178},
        Budget{{{10, 1000}}, 1e-4, 1537049}}) {
    const Refined refined = solve_heaps(problem, {&problem.groups, 1}, {.tolerance = tolerance});
    BOOST_TEST((refined.solutions[0].status == Status::converged));
    BOOST_TEST(refined.node_steps <= 1.1 * node_steps);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg
