#include <cmath>

#include "workbench.hpp"

namespace heapseg::cli {

BOOST_FIXTURE_TEST_SUITE(other_flows, Workbench)

// The expected values are rows of reference_data/flow_solutions.csv, and each tolerance is the
// solver's.
BOOST_AUTO_TEST_CASE(flags_case_files_and_dimensional_values_give_one_cone) {
  write("cone.toml",
        "geometry = 'Cone'\nfeed_radius = 0.2\ndiameters = [2, 1]\nfractions = [50, 50]\nlambda = "
        "0.78\npe = 19\n");
  for (const std::string call :
       {"--geometry cone --feed-radius 0.2 --lambda 0.78 --pe 19", "--case cone.toml",
        "--geometry cone --feed-radius 0.2 --length 1m --depth 10 --percolation-length 0.078 "
        "--feed-rate 950 --diffusivity 1"}) {
    const nlohmann::json found = result("solve " + call);
    CHECK_NEAR(found["species"][0]["deposit"]["c"][3], 0.33855749, 1e-6);
    CHECK_NEAR(found["species"][1]["deposit"]["c"][3], 0.66144251, 1e-6);
  }
}

BOOST_AUTO_TEST_CASE(the_size_intensity_is_i_d_of_two_sizes_however_they_are_split) {
  const std::string solve = "solve --lambda 0.78 --pe 19 --diameters ";
  for (const std::string sizes : {"1,2", "1,1,2 --fractions 0.25,0.25,0.5", "1,1,1,2,2,2"})
    CHECK_NEAR(result(solve + sizes)["size_intensity"], 0.44690908, 2e-6);  // steady_solutions.csv
}

BOOST_AUTO_TEST_CASE(a_silo_takes_sieves_and_a_mass_rate) {
  write("s.csv", "Sieve (mm),Retained (g)\n8,0\n4,30\n2,50\n1,20\nPan,0\n");
  const std::string cone =
      "solve --geometry cone --depth 30 --diffusion shear --diffusivity 40 --at 0,0.5,0.95 ";
  const std::string silo =
      cone + "--sieve s.csv --silo-diameter 4m --bulk-density 1500 --volume-rate ";
  const nlohmann::json found = result(silo + "20t/h");
  // 20 t/h is 3 703 704 mm³/s, which crosses the feed's edge of 2π 200 mm.
  const nlohmann::json typed = result(cone +
                                      "--diameters 1.414214,2.828427,5.656854 --fractions 20,50,30 "
                                      "--length 1800 --feed-rate 2947.314 --tol 1e-3");
  CHECK_NEAR(found["size_intensity"], typed["size_intensity"], 1e-5);  // the digits typed
  CHECK_NEAR(found["radius_mm"][1], 1100, 1e-9);
  CHECK_NEAR(found["median_diameter"][0], 2 * std::pow(2, 0.6),
             1e-9);  // the feed's: 30 % into the 50 % from 2 to 4 mm
  BOOST_TEST(found["median_diameter"][2] > found["median_diameter"][1]);
  const system::ProcessResult done = run(silo + "20t/h");
  BOOST_TEST((mentions(done.errors, "may avalanche") && mentions(done.output, "not validated")));
  BOOST_TEST(!mentions(run(silo + "400t/h").errors, "may avalanche"));
  expect(2, silo + "20t/h --length 3m", "give either");
}

BOOST_AUTO_TEST_CASE(a_drum_takes_its_own_profile_and_is_drawn) {
  const nlohmann::json found =
      result("solve --geometry drum --lambda 0.6 --pe 12 --fractions 0.4,0.6 --out drum");
  CHECK_NEAR(found["species"][0]["deposit"]["c"][2], 0.79662625, 2e-4);  // the table's own error
  BOOST_TEST(exists(path("drum/solution.pdf")));
  BOOST_TEST(read_table(path("drum/deposit.csv")).rows() == 201U);
}

// A bottom of small grains alone would give (1 - f) / f = 4.
BOOST_AUTO_TEST_CASE(a_chutes_intensity_may_exceed_one) {
  const nlohmann::json found =
      result("solve --geometry chute --lambda 4 --pe 5 --fractions 0.2,0.8");
  BOOST_TEST((found["intensity"] > 1 && found["intensity"] < 4 && found["status"] == "converged"));
}

BOOST_AUTO_TEST_CASE(two_sizes_in_a_heap_keep_the_papers_solver) {
  const nlohmann::json listed =
      result("solve --lambda 0.78 --pe 19 --diameters 1,2 --fractions 0.3,0.7");
  BOOST_TEST(listed["species"][0]["deposit"]["c"] ==
             result("solve --lambda 0.78 --pe 19 --inlet 0.3")["deposit"]["c"]);
}

BOOST_AUTO_TEST_CASE(a_cone_warns_as_a_heap_does) {
  for (const std::string flow : {"", " --geometry cone"}) {
    const std::string coarse = "solve --lambda 0.1 --pe 2 --nx 2 --nz 2" + flow;
    expect(0, coarse, "too coarse for an error estimate");
    BOOST_TEST(result(coarse).at("error_estimate").is_null());
  }
  expect(0, "solve --lambda 1 --pe 10 --geometry cone --band-threshold 0.2", "is not used");
}

BOOST_AUTO_TEST_CASE(what_a_flow_cannot_take_is_refused_by_name) {
  const std::string groups = " --lambda 1 --pe 10";
  for (const std::string command : {"converge", "sweep --out map.csv", "score a.csv", "fit a.csv"})
    expect(2, command + " --geometry cone --lambda 1 --pe 10", "--geometry");
  expect(2, "solve --geometry cone --inlet inverted" + groups, "--inlet");
  expect(2, "solve --diameters 1,2,3 --method splitting" + groups, "--method");
  expect(2, "solve --geometry drum --profile exponential" + groups, "linear profile");
  expect(2, "solve --feed-radius 0.2" + groups, "--feed-radius");
  expect(2, "solve --diameters 1,2,3 --fractions 0.5,0.5" + groups, "3 --diameters but 2");
  expect(1, "solve --geometry chute --lambda 50 --pe 1000 --nx 16 --nz 8", "too coarse");
  BOOST_TEST(nlohmann::json::parse(
                 run("solve --geometry chute --lambda 50 --pe 1000 --nx 16 --nz 8 --json").output)
                 .at("intensity")
                 .is_null());
  expect(2, "solve --diameters 500,700,1000um" + groups, "give each one");
}

BOOST_AUTO_TEST_CASE(a_simulation_is_fed_each_of_three_sizes, *boost::unit_test::label("lammps")) {
  const nlohmann::json ledger = result(
      "dem run --diameters 3,4,5 --fractions 0.2,0.3,0.5 --volume-rate 12000 --width 100 --gap 15 "
      "--feed-width 15 --frozen-depth 15 --until 0.25 --out heap")["ledger"];
  BOOST_TEST(ledger["lost"] == 0);
  const std::vector<double> fed = ledger["fed_volume"];
  BOOST_REQUIRE(fed.size() == 3U);
  // To within the volume of one of the largest grains.
  CHECK_NEAR(fed[1], 0.3 * (fed[0] + fed[1] + fed[2]), 87.0);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::cli
