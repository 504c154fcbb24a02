// A program written against the headers that commit 8b55824 installed. It names every function,
// class and member, and fills structs by position as well as by name. It is never edited to fit.
#include <heapseg/case.hpp>
#include <heapseg/errors.hpp>
#include <heapseg/grid_solution.hpp>
#include <heapseg/march.hpp>
#include <heapseg/profiles.hpp>
#include <heapseg/solve.hpp>
#include <heapseg/splitting.hpp>
//
#include <boost/test/unit_test.hpp>
#include <cmath>

BOOST_AUTO_TEST_SUITE(released_headers)

BOOST_AUTO_TEST_CASE(a_case_is_described_as_before) {
  const heapseg::Heap heap{360, 490, 11, 0.19, 0.8};
  const auto [lambda, peclet] = heap.groups();
  BOOST_TEST(lambda == heap.percolation_length * heap.length / (heap.depth * heap.depth));
  BOOST_TEST(peclet == 2 * heap.feed_rate * heap.depth / (heap.diffusivity * heap.length));
  BOOST_TEST(heap.time_unit() == 11.0 * 490 / 720);
  const heapseg::Timescales time = heapseg::timescales({.lambda = 1, .peclet = 30});
  BOOST_TEST((time.segregation == 0.5 && time.diffusion == 3 && time.advection == 2));
  BOOST_TEST(heapseg::regime({1, 30}) == "segregation");
  BOOST_CHECK_THROW((heapseg::Groups{-1, 1}.validate()), heapseg::InputError);
  BOOST_CHECK_THROW(heapseg::require_within("x", heapseg::unknown, 0, 1), std::invalid_argument);
  BOOST_CHECK_THROW(throw heapseg::StallError("stalled"), std::runtime_error);

  const std::vector<heapseg::DepthValue> ramp{{.z = -1, .value = 0}, {0, 1}};
  const auto profile = heapseg::VelocityProfile::tabulated(ramp);
  BOOST_TEST((profile.streamwise(0) == 1 && profile.normal(-1) == -0.5 && profile.shear(0) == 1));
  BOOST_TEST((profile.peak_shear() == 1 && profile.kinks().empty() && profile.name() == "table"));
  const heapseg::Inlet inlet = heapseg::Inlet::inverted();
  BOOST_TEST((inlet.at(0) == 1 && inlet.kinks().size() == 2 && inlet.jumps().size() == 1));
  BOOST_TEST(!heapseg::Inlet::tabulated(ramp).is_uniform());
  BOOST_TEST(inlet.mean(heapseg::VelocityProfile::linear(), -0.2, 0) == 1);
}

BOOST_AUTO_TEST_CASE(a_case_is_solved_as_before) {
  const heapseg::Case problem{{0.78, 19},
                              heapseg::VelocityProfile::exponential(2.3),
                              heapseg::Inlet::uniform(0.5),
                              heapseg::Diffusion::constant,
                              heapseg::Percolation::shear};
  const heapseg::Case variant{.groups = problem.groups,
                              .profile = problem.profile,
                              .inlet = problem.inlet,
                              .diffusion = heapseg::Diffusion::shear,
                              .percolation = heapseg::Percolation::uniform};
  variant.validate();
  const heapseg::Options options{heapseg::Method::march,
                                 1e-6,
                                 std::nullopt,
                                 {0.5},
                                 {heapseg::Point{.x = 0.5, .z = -1}},
                                 1,
                                 true,
                                 {}};
  options.validate();

  // The first row of reference_data/steady_solutions.csv, within the tolerance asked for.
  constexpr double intensity = 0.44690908;
  const heapseg::Solution solution = heapseg::solve(problem, options);
  BOOST_TEST((solution.status == heapseg::Status::converged));
  BOOST_TEST(std::abs(solution.intensity - intensity) < 1e-6);
  BOOST_TEST((solution.mean == 0.5 && solution.intensity_error <= solution.error_estimate));
  BOOST_TEST((solution.mass_error < 1e-10 && solution.min >= 0 && solution.max <= 1));
  const heapseg::Estimate station = solution.deposit.at(0);
  BOOST_TEST((station.value == solution.probes.at(0).value && station.error <= 1e-6));
  const heapseg::Field& field = solution.field;
  BOOST_TEST((field.c.size() == field.x.size() * field.z.size() && field.at(0, 0) == 0.5));
  BOOST_TEST(heapseg::solve_many(problem, {&problem.groups, 1}, options).at(0).intensity ==
             solution.intensity);

  const heapseg::Solution split = heapseg::solve(problem, {.method = heapseg::Method::splitting,
                                                           .tolerance = 1e-2,
                                                           .grid = heapseg::Grid{.nx = 8, .nz = 8},
                                                           .stations = {},
                                                           .probes = {},
                                                           .probe_tolerance = 1,
                                                           .keep_field = false,
                                                           .source = {}});
  BOOST_TEST((split.status == heapseg::Status::fixed_grid && split.grid.nx == 8));
  BOOST_TEST((heapseg::Solution{}.status == heapseg::Status::tolerance_missed));
  BOOST_TEST(heapseg::declared_order(heapseg::Method::march) == 2);
}

BOOST_AUTO_TEST_CASE(one_grid_is_solved_as_before) {
  const heapseg::Case problem{{0.78, 19}};
  const heapseg::MarchSettings settings{.x = heapseg::march_positions(16),
                                        .nz = 8,
                                        .keep_field = true,
                                        .field_stride = 2,
                                        .source = {},
                                        .lanes = heapseg::lane_widths().front()};
  BOOST_TEST(settings.x.at(8) == heapseg::march_position(0.5));
  const heapseg::GridSolution marched = heapseg::march(problem, {&problem.groups, 1}, settings)[0];
  BOOST_TEST((marched.deposit.size() == 16 && marched.field.x.size() == 9 && marched.work > 0));
  BOOST_TEST((marched.min >= 0 && marched.max <= 1 && marched.mass_error < 1e-10));
  BOOST_TEST(heapseg::split_steady(problem, {8, 8}).deposit.size() == 8U);
  BOOST_TEST(heapseg::split_transient(problem, {8, 8}, 1).field.c.size() == 64U);
}

BOOST_AUTO_TEST_SUITE_END()
