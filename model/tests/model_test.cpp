// Properties of the solver. Its accuracy is the business of the claims.
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <map>

#include "heapseg/errors.hpp"
#include "heapseg/march.hpp"
#include "support/numerics/values.hpp"
#include "verification/cases/common/random_cases.hpp"
#include "verification/cases/common/solutions.hpp"
#include "verification/independent/spectral.hpp"

namespace heapseg {
namespace {

/// A profile and an inlet with kinks, jumps, a still bottom and reversed shear.
Case ragged_case(verification::RandomCases& random) {
  const double knee = random.uniform(-0.8, -0.2);
  const double jump = random.uniform(-0.9, -0.1);
  return {{random.logarithmic(1e-2, 1e3), random.logarithmic(1e-3, 1e5)},
          VelocityProfile::tabulated({{-1, 0}, {-0.9, 0}, {knee, random.uniform(0, 2)}, {0, 1}}),
          Inlet::tabulated(
              {{-1, random.uniform(0, 1)}, {jump, 1}, {jump, 0}, {0, random.uniform(0, 1)}}),
          random.uniform(0, 1) < 0.5 ? Diffusion::constant : Diffusion::shear};
}

Grid random_grid(verification::RandomCases& random) {
  return {static_cast<int>(random.logarithmic(2, 200)),
          static_cast<int>(random.logarithmic(2, 200))};
}

bool refused(const std::function<void()>& action, std::string_view cause) {
  try {
    action();
  } catch (const InputError& error) {
    return std::string_view(error.what()).find(cause) != std::string_view::npos;
  }
  return false;
}

BOOST_AUTO_TEST_SUITE(model)

BOOST_AUTO_TEST_CASE(any_case_on_any_grid_is_bounded_and_balanced) {
  verification::RandomCases random(11);
  for (int trial = 0; trial < 300; ++trial) {
    Case problem =
        trial % 2 == 0 ? ragged_case(random) : verification::model_case(random.problem());
    if (trial % 6 == 5) problem = verification::model_case(random.wider_problem());
    if (trial % 4 == 1) problem.groups = ragged_case(random).groups;
    const Solution solution = solve(
        problem, {.grid = random_grid(random), .stations = {0, 0.3, 0.7, 1}, .keep_field = true});
    BOOST_TEST_CONTEXT("trial " << trial) {
      BOOST_TEST(numerics::smallest(solution.field.c) >= 0);
      BOOST_TEST(numerics::largest(solution.field.c) <= 1);
      BOOST_TEST(numerics::farthest_from(0.5, numerics::values_of(solution.deposit)) <= 0.5);
      BOOST_TEST(solution.mass_error <= 1e-10);  // rounding, summed over all steps
    }
  }
}

BOOST_AUTO_TEST_CASE(the_deposit_holds_what_was_fed) {
  verification::RandomCases random(12);
  for (int trial = 0; trial < 50; ++trial) {
    const Case problem = ragged_case(random);
    const Grid grid = random_grid(random);
    const MarchSettings settings{.x = march_positions(grid.nx), .nz = grid.nz};

    const numerics::Values deposit = march(problem, {&problem.groups, 1}, settings).front().deposit;
    double total = 0;
    for (int k = 0; k < grid.nx; ++k) total += deposit[k] * (settings.x[k + 1] - settings.x[k]);
    BOOST_TEST(std::abs(total - problem.inlet.mean(problem.profile)) <= 1e-10);  // as above
  }
}

BOOST_AUTO_TEST_CASE(swapping_the_species_and_the_sign_of_lambda_mirrors_the_field) {
  verification::RandomCases random(13);
  for (int trial = 0; trial < 20; ++trial) {
    independent::Problem problem = random.problem();
    problem.inverted = false;
    const Solution small = solve(verification::model_case(problem),
                                 {.tolerance = 1e-4, .stations = verification::reference_stations});
    problem.lambda = -problem.lambda;
    problem.fraction = 1 - problem.fraction;
    const numerics::Values large =
        independent::solve_spectral(problem, verification::reference_stations, {8, 1e-8}).deposit;
    // The march's own estimate, and 1e-6 for the spectral solver at this setting.
    BOOST_TEST(numerics::largest_gap(numerics::values_of(small.deposit),
                                     numerics::each(large, [](double c) { return 1 - c; })) <=
               small.error_estimate + 1e-6);
  }
}

BOOST_AUTO_TEST_CASE(more_small_grains_at_the_inlet_never_give_fewer_anywhere) {
  verification::RandomCases random(14);
  Options options{.tolerance = 1e-4};
  for (int i = 1; i < 10; ++i) {
    for (int j = 0; j <= 5; ++j) options.probes.push_back({i / 10.0, -j / 5.0});
  }
  for (int trial = 0; trial < 40; ++trial) {
    Case problem = verification::model_case(random.problem());
    const double bottom = random.uniform(0, 0.8);
    const double top = random.uniform(0, 0.8);
    problem.inlet = Inlet::tabulated({{-1, bottom}, {0, top}});
    const std::vector<Estimate> fewer = solve(problem, options).probes;
    problem.inlet = Inlet::tabulated(
        {{-1, bottom + random.uniform(0, 0.2)}, {0, top + random.uniform(0, 0.2)}});
    const std::vector<Estimate> more = solve(problem, options).probes;
    for (std::size_t p = 0; p < more.size(); ++p)
      BOOST_TEST(more[p].value - fewer[p].value >= -more[p].error - fewer[p].error);
  }
}

BOOST_AUTO_TEST_CASE(every_simd_width_gives_the_same_bits) {
  verification::RandomCases random(15);
  std::vector<Groups> points(11);
  for (Groups& point : points) point = ragged_case(random).groups;
  const Case papers{.inlet = Inlet::inverted()};
  const Case wider{.diffusion = Diffusion::grain, .asymmetry = 1.5, .size_ratio = 2};
  for (const Case& problem : {papers, wider}) {
    MarchSettings settings{.x = march_positions(30), .nz = 21, .keep_field = true, .lanes = 1};
    const std::vector<GridSolution> alone = march(problem, points, settings);
    for (const int lanes : lane_widths()) {
      settings.lanes = lanes;
      const std::vector<GridSolution> together = march(problem, points, settings);
      for (std::size_t i = 0; i < points.size(); ++i) {
        BOOST_TEST(numerics::largest_gap(together[i].field.c, alone[i].field.c) == 0);
        BOOST_TEST(numerics::largest_gap(together[i].deposit, alone[i].deposit) == 0);
        BOOST_TEST(together[i].work == alone[i].work);
      }
      // A single case spreads its faces over the lanes instead.
      const GridSolution single = march(problem, {points.data(), 1}, settings).front();
      BOOST_TEST(numerics::largest_gap(single.field.c, alone[0].field.c) == 0);
    }
  }
}

BOOST_AUTO_TEST_CASE(many_at_once_equal_one_by_one) {
  verification::RandomCases random(16);
  std::vector<Groups> points(70);  // more than one batch
  for (Groups& point : points) point = verification::model_case(random.problem()).groups;
  for (const std::optional<Grid> grid : {std::optional<Grid>(), std::optional(Grid{20, 10})}) {
    const Options options{.tolerance = 1e-4, .grid = grid, .stations = {0.4}};
    const std::vector<Solution> together = solve_many({}, points, options);
    for (std::size_t i = 0; i < points.size(); ++i) {
      const Solution alone = solve({points[i]}, options);
      BOOST_TEST(together.at(i).intensity == alone.intensity);
      BOOST_TEST(together[i].error_estimate == alone.error_estimate);
      BOOST_TEST(together[i].deposit[0].value == alone.deposit[0].value);
    }
  }
}

BOOST_AUTO_TEST_CASE(an_unreachable_tolerance_is_reported_with_the_best_result) {
  const verification::ReferenceSolution& reference = verification::benchmark_solutions().at(13);
  const Solution solution =
      solve(verification::model_case(reference.problem), {.tolerance = 1e-12});
  BOOST_TEST((solution.status == Status::tolerance_missed));
  BOOST_TEST((solution.error_estimate > 1e-12 && solution.error_estimate < 1e-6));
  BOOST_TEST(std::abs(solution.intensity - reference.intensity) <=
             solution.error_estimate + reference.uncertainty);
  BOOST_TEST((solution.min >= 0 && solution.max <= 1 && solution.mass_error <= 1e-10));
}

BOOST_AUTO_TEST_CASE(a_single_species_stays_pure) {
  for (const double fraction : {0.0, 1.0}) {
    const Solution solution =
        solve({.groups = {2, 30}, .inlet = Inlet::uniform(fraction)}, {.stations = {0.5}});
    BOOST_TEST((solution.status == Status::converged));
    BOOST_TEST(solution.intensity == 0);
    BOOST_TEST(solution.deposit[0].value == fraction);
  }
}

BOOST_AUTO_TEST_CASE(a_fixed_grid_estimates_its_own_error) {
  const verification::ReferenceSolution& reference = verification::benchmark_solutions().front();
  for (const Method method : {Method::march, Method::splitting}) {
    const Solution solution = solve(verification::model_case(reference.problem),
                                    {.method = method, .grid = Grid{80, 40}});
    const double error = std::abs(solution.intensity - reference.intensity);
    BOOST_TEST(error <= solution.error_estimate);
    BOOST_TEST(solution.error_estimate <=
               10 * error);  // twice 2^order - 1 times it, asymptotically
  }
}

BOOST_AUTO_TEST_CASE(the_splitting_refines_itself_too) {
  const verification::ReferenceSolution& reference = verification::benchmark_solutions().front();
  const Solution solution = solve(verification::model_case(reference.problem),
                                  {.method = Method::splitting, .tolerance = 5e-3});
  BOOST_TEST((solution.status == Status::converged));
  BOOST_TEST(std::abs(solution.intensity - reference.intensity) <= solution.error_estimate);
}

BOOST_AUTO_TEST_CASE(the_splitting_takes_the_wider_laws_too) {
  const verification::ReferenceSolution& reference = verification::general_law_solutions().front();
  const Solution solution =
      solve(verification::model_case(reference.problem),
            {.method = Method::splitting, .grid = Grid{200, 200}, .stations = {0.25}});
  BOOST_TEST(std::abs(solution.deposit[0].value - reference.deposit[1]) <=
             solution.deposit[0].error);
  BOOST_TEST(solution.deposit[0].error <= 0.02);  // first order, with h = 1/200 and a constant of 4
}

BOOST_AUTO_TEST_CASE(tables_with_kinks_and_jumps_anywhere_meet_their_estimate) {
  verification::RandomCases random(17);
  std::map<int, double> splitting_gaps{{50, 0}, {200, 0}};
  for (int trial = 0; trial < 30; ++trial) {
    Case problem{{random.logarithmic(0.05, 1), random.logarithmic(1, 20)}};
    const double knee = random.uniform(-0.95, -0.05);
    const double jump = random.uniform(-0.9, -0.1);
    if (trial % 3 != 0)
      problem.profile = VelocityProfile::tabulated(
          {{-1, 0.1}, {knee, 0.1 + (knee + 1) * random.uniform(0.3, 0.9)}, {0, 1}});
    if (trial % 3 != 1)
      problem.inlet = Inlet::tabulated({{-1, 0.2}, {jump, 0}, {jump, 1}, {0, 0.9}});
    const Solution fine = solve(problem, {.tolerance = 1e-7, .stations = {0.5}});
    BOOST_TEST_CONTEXT("trial " << trial) {
      BOOST_TEST((fine.status == Status::converged));
      for (const double tolerance : {1e-3, 1e-5}) {
        const Solution rough = solve(problem, {.tolerance = tolerance, .stations = {0.5}});
        BOOST_TEST(numerics::largest_gap({rough.intensity, rough.deposit[0].value},
                                         {fine.intensity, fine.deposit[0].value}) <=
                   rough.error_estimate + fine.error_estimate);
      }
    }
    for (auto& [cells, gap] : splitting_gaps) {
      gap += std::abs(
          solve(problem, {.method = Method::splitting, .grid = Grid{cells, cells}}).intensity -
          fine.intensity);
    }
  }
  // The splitting has even cells and another scheme, so it shows that the limit is the right one.
  // At first order its gap falls to a quarter; a third allows for jumps that lie anywhere in a
  // cell.
  BOOST_TEST(splitting_gaps[200] <= splitting_gaps[50] / 3);
}

BOOST_AUTO_TEST_CASE(a_sloping_inlet_has_its_exact_mean) {
  // 2 ∫ (1 + z) (1 + z) dz = 2/3
  const double mean = Inlet::tabulated({{-1, 0}, {0, 1}}).mean(VelocityProfile::linear());
  BOOST_TEST(std::abs(mean - 2.0 / 3) <= 1e-14);  // rounding
}

BOOST_AUTO_TEST_CASE(bad_input_is_refused_by_name) {
  BOOST_TEST(refused([] { solve({{-1, 19}}); }, "lambda is -1"));
  BOOST_TEST(refused([] { solve({{1, unknown}}); }, "Pe is nan"));
  BOOST_TEST(refused([] { solve({}, {.tolerance = 0}); }, "tolerance"));
  BOOST_TEST(refused([] { solve({}, {.grid = Grid{60000, 60000}}); }, "nx times nz"));
  BOOST_TEST(refused([] { solve({}, {.stations = {1.5}}); }, "station"));
  BOOST_TEST(refused(
      [] { solve({.profile = VelocityProfile::exponential(0), .diffusion = Diffusion::shear}); },
      "shear"));
  BOOST_TEST(refused([] { Inlet::uniform(45); }, "inlet fraction is 45"));
  BOOST_TEST(refused([] { VelocityProfile::tabulated({{-0.5, 0}, {0, 1}}); }, "lowest z"));
  BOOST_TEST(refused([] { static_cast<void>(Heap{360, 490, 0, 0.19, 0.8}.groups()); }, "depth"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace heapseg
