#include "workbench.hpp"

namespace heapseg::app {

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

BOOST_AUTO_TEST_CASE(bad_input_is_named) {
  const std::string silo = "predict --width 457 --gap 12.7 --small-diameter 1 ";
  expect(2, silo + "--large-diameter 0.5 --volume-rate 15000", "large diameter");
  expect(2, silo + "--large-diameter 2 --volume-rate 3kg/s", "--volume-rate");
  expect(2, silo + "--large-diameter 3 --volume-rate 15000 --density-ratio 2", "size ratio");
  expect(0, silo + "--large-diameter 2 --volume-rate 3000", "avalanche");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::app
