#include "workbench.hpp"

namespace heapseg::cli {

BOOST_FIXTURE_TEST_SUITE(predict_command, Workbench)

BOOST_AUTO_TEST_CASE(units_change_nothing_and_the_table_reads_back) {
  const std::string grains =
      "predict --small-diameter 1 --large-diameter 2 --gap 12.7 --at 0.2,0.95 ";
  const nlohmann::json plain = result(grains + "--volume-rate 15000 --width 457 --out heap");
  const std::string in_metres = grains + "--width 0.457m --volume-rate ";
  for (const char* rate : {"15cm3/s", "0.9L/min", "0.054m³/h"}) {
    CHECK_NEAR(result(in_metres + rate)["intensity"], plain["intensity"], 1e-9);
  }
  const nlohmann::json& deposit = plain["deposit"];
  BOOST_TEST((deposit["low"][0] > 0.5 && deposit["high"][1] < 0.5));  // small grains lie upstream
  BOOST_TEST(plain["wall_band"]["fraction"] > 0.05);
  BOOST_TEST(exists(path("heap/prediction.pdf")));
  BOOST_TEST(run("fit heap/deposit.csv").status == 0);
}

BOOST_AUTO_TEST_CASE(a_mass_rate_and_a_tare_column_are_taken) {
  write("t.csv", "Sieve (mm),m1 (g),m2 (g)\n4,400,400\n2.8,390,540\n2,380,580\nPan,300,450\n");
  const std::string predict =
      "predict --width 500 --gap 15 --volume-rate 0.162t/h --bulk-density 1500 ";
  const nlohmann::json found = result(predict + "--sieve t.csv --tare-column 2");
  CHECK_NEAR(found["volume_rate"], 30000, 1e-6);
  CHECK_NEAR(found["species"][1]["fraction"], 0.4, 1e-12);
  CHECK_NEAR(found["species"][2]["diameter"], std::sqrt(2.8 * 4), 1e-12);
  expect(2, predict + "--diameters 1,2 --edge upper", "only for --sieve");
  expect(2, predict + "--geometry cone", "only `heapseg solve`");
}

BOOST_AUTO_TEST_CASE(splitting_a_size_or_adding_a_trace_changes_nothing) {
  const std::string predict =
      "predict --volume-rate 15cm3/s --width 46cm --gap 12.7 --at 0.3,0.9,1 --diameters ";
  const nlohmann::json two = result(predict + "1,2");
  BOOST_TEST(two["size_intensity"] == two["intensity"]);
  // Two sizes have an asymmetric flux, and more have not, so the others are compared with three.
  const nlohmann::json three = result(predict + "1,2,2 --fractions .5,.25,.25");
  for (const std::string sizes : {"1,1,1,2,2,2", "1,2,2,10 --fractions .5,.25,.24999,.00001"}) {
    const nlohmann::json found = result(predict + sizes);
    CHECK_NEAR(found["size_intensity"], three["size_intensity"],
               4e-3);                                  // two tolerances, doubled by squaring
    CHECK_NEAR(found["median_diameter"][1], 2, 0.02);  // 1 % of the grains there are small
    BOOST_TEST((found["tested"] == true && found["wall_band"]["fraction"].is_null()));
  }
  BOOST_TEST(result(predict + "1,1.5,6 --fractions .05,.9,.05")["median_diameter"][0] <= 1.5);
  const nlohmann::json& error = three["deposit"]["error"];
  BOOST_TEST(error[0] != error[2]);
}

BOOST_AUTO_TEST_CASE(a_round_silo_is_called_an_extrapolation_and_gets_no_band) {
  const std::string silo =
      "predict --small-diameter 1.1 --large-diameter 2.7 --volume-rate 14m3/h --width 1.5m --gap "
      "3m";
  const std::string text = run(silo + " --out silo").output;
  BOOST_TEST((mentions(text, "EXTRAPOLATION") && mentions(text, "--geometry cone")));
  BOOST_TEST(mentions(read("silo/prediction.svg"), "extrapolation"));
  const nlohmann::json found = result(silo);
  BOOST_TEST((found["tested"] == false && found["deposit"]["low"][3].is_null()));
}

BOOST_AUTO_TEST_CASE(bad_input_is_named) {
  const std::string silo = "predict --width 457 --gap 12.7 --small-diameter 1 ";
  expect(2, silo + "--large-diameter 0.5 --volume-rate 15000", "large diameter");
  expect(2, silo + "--large-diameter 2 --volume-rate 3kg/s", "--volume-rate");
  expect(2, silo + "--large-diameter 3 --volume-rate 15000 --density-ratio 2", "size ratio");
  expect(0, silo + "--large-diameter 2 --volume-rate 3000", "avalanche");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::cli
