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

BOOST_AUTO_TEST_CASE(a_sieve_analysis_gives_the_same_classes_however_it_is_reported) {
  const std::map<std::string, std::string> reports{
      {"grams.csv", "Sieve (mm),Retained (g)\n4,0\n2.8,150\n2,200\n1.4,125\nPan,25\nTotal,500\n"},
      {"passing.csv",
       "Lot 7\r\nOpening [µm];% passing\r\n1400;5,0\r\n2000;30,0\r\n2800;70,0\r\n4000;100,0\r\n"},
      {"tare.csv",
       "Size (mm),Empty sieve (g),Sieve + sample "
       "(g)\n4,400,400\n2.8,390,540\n2,380,580\n1.4,370,495\npan,300,325\n"},
      {"german.csv",
       "Sieb [mm];Rückstand [g]\n4;0\n2,8;1.500\n2;2.000\n1,4;1.250\nBoden;250\nSumme;5.000\n"},
      {"thousands.csv",
       "Sieb [µm];Rückstand "
       "[g]\n4.000;0\n2.800;1.500\n2.000;2.000\n1.400;1.250\nBoden;250\nTotal;5.000\n"},
      {"remarks.csv",
       "Sample,Sieve (mm),Retained (g),Note\nBottom ash,4,0,\n,2.8,150,some loss\n,2,200,\n"
       ",1.4,125,bottom sieve\n,Pan,25,\n"},
      {"container.csv",
       "Size (mm),Container (g),Container + retained "
       "(g)\n4,400,400\n2.8,390,540\n2,380,580\n1.4,370,495\nPassing 1.4,300,325\n"},
      {"total.csv", "Sieve (mm),Cumulative (g)\n4,0\n2.8,150\n2,350\n1.4,475\nTotal,500\n"},
      {"ranges.csv",
       "Size class,Mass (g)\n2.8-4 mm,150\n2-2.8 mm,200\n1.4-2 mm,125\n< 1.4 mm,25\n"},
      {"bounds.csv", "Upper (mm),Lower (mm),Mass (%)\n4,2.8,30\n2.8,2,40\n2,1.4,25\n1.4,,5\n"},
      {"mesh.csv", "Sieve No.,Retained (g)\n5,0\n7,150\n10,200\n14,125\nPan,25\n"},
      {"hashes.csv",
       "Sieve,Retained (g)\n\"3/8\"\"\",0\n#5,0\n#7,150\n#10 (2 mm),200\n#14,125\nPan,25\n"},
      {"numbers.csv",
       "Sieve,Percent Passing\n1/4 in.,100\nNo. 5,100\nNo. 7,70\nNo. 10,30\nNo. 14,5\nD50,2.4\n"},
      {"no_pan.csv", "mm,Retained (g),Passing (%)\n4,0,100\n2.8,150,70\n2,200,30\n1.4,125,5\n"},
      {"french.csv",
       "Tamis (mm);Refus (g);Tamisat (%)\n4;0;100\n2,8;150;70\n2;350;30\n1,4;475;5\nFond;500;0\n"},
      {"density.csv",
       "From (mm),To (mm),p3 (%),Q3 (%)\n0,1.4,5,5\n1.4,2,25,30\n2,2.8,40,70\n2.8,4,30,100\n"},
      {"all.md",
       "| No. | mm | retained (g) | retained (%) | cumulative (%) | passing (%) "
       "|\n|---|---|---|---|---|---|\n"
       "| 5 | 4 | 0 | 0 | 0 | 100 |\n| 7 | 2.8 | 150 | 30 | 30 | 70 |\n| 10 | 2 | 200 | 40 | 70 | "
       "30 |\n"
       "| 14 | 1.4 | 125 | 25 | 95 | 5 |\n| Pan | | 25 | 5 | 100 | 0 |\n"}};
  for (const auto& [name, text] : reports) {
    BOOST_TEST_CONTEXT(name) {
      write(name, text);
      const nlohmann::json found = result(
          "predict --width 500 --gap 15 --volume-rate 0.162t/h --bulk-density 1500 --sieve " +
          name);
      CHECK_NEAR(found["volume_rate"], 30000, 1e-6);
      BOOST_REQUIRE(found["species"].size() == 4U);
      CHECK_NEAR(found["species"][0]["fraction"], 0.05, 1e-12);
      CHECK_NEAR(found["species"][3]["fraction"], 0.3, 1e-12);
      CHECK_NEAR(found["species"][3]["diameter"], std::sqrt(2.8 * 4), 1e-12);
      BOOST_TEST(found["median_diameter"][2] < found["median_diameter"][10]);
    }
  }
  const std::string predict = "predict --width 500 --gap 15 --volume-rate 30000 --sieve ";
  write("coarse.csv", "Sieve (mm),Mass passing (g)\n4,400\n2.8,225\n2,85\nPan,0\nTotal,500\n");
  CHECK_NEAR(result(predict + "coarse.csv")["species"][3]["fraction"], 0.2, 1e-12);
  write("masses.csv", "Sieve (mm),m1 (g),m2 (g)\n4,400,400\n2.8,390,540\n2,380,580\nPan,300,450\n");
  expect(2, predict + "masses.csv", "--tare-column");
  CHECK_NEAR(result(predict + "masses.csv --tare-column 2")["species"][1]["fraction"], 0.4, 1e-12);
  CHECK_NEAR(result(predict + "container.csv --amount-column 3")["species"][0]["fraction"], 0.05,
             1e-12);
  write("typo.csv", "Sieve (mm),Retained (g)\n4,0\n2.8,15\n2,200\nPan,150\nTotal,500\n");
  expect(2, predict + "typo.csv", "its rows make 365, but its total is 500");
  write("tyler.csv", "Mesh (Tyler),Retained (g)\n8,150\n10,200\nPan,150\n");
  expect(2, predict + "tyler.csv", "Tyler");
  write("two.csv", "Sieve (mm),Sample A (g),Sample B (g)\n2.8,150,50\n2,200,100\nPan,25,300\n");
  expect(2, predict + "two.csv", "--amount-column");
  write("word.csv", "Sieve (mm),Retained (g)\n4,0\n2.8,about 150\n2,200\nPan,25\n");
  expect(2, predict + "word.csv", "holds 'about 150'");
  write("dust.csv", "Sieve (mm),Retained (g)\n8,0\n4,300\n2,199\n0.063,0.5\n0.02,0.3\nPan,0.2\n");
  expect(0, predict + "dust.csv", "join their neighbours");
  expect(2, "predict --width 500 --gap 15 --volume-rate 30000 --geometry cone",
         "only `heapseg solve`");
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
