#include <fmt/core.h>

#include <cmath>
#include <sstream>

#include "tools/import/tables/table.hpp"
#include "workbench.hpp"

namespace heapseg::cli {
namespace {

/// The tolerance that `solve` promises by default. Expected values with this tolerance are rows of
/// reference_data/steady_solutions.csv.
constexpr double promised = 1e-6;

const std::string low_feed_sizes =
    "solve --feed-rate 360 --length 49cm --depth 11 --diffusivity 8e-7m2/s ";

}  // namespace

BOOST_FIXTURE_TEST_SUITE(solve_command, Workbench)

BOOST_AUTO_TEST_CASE(each_flag_reaches_the_model) {
  const auto found = result("solve --lambda 0.78 --pe 19 --at 0.25 0.75");
  CHECK_NEAR(found["intensity"], 0.44690908, promised);
  CHECK_NEAR(found["deposit"]["c"][1], 0.09097596, promised);
  BOOST_CHECK(found["regime"] == "segregation");
  const auto intensity = [&](const std::string& flags) {
    return result("solve --lambda 0.78 " + flags)["intensity"];
  };
  CHECK_NEAR(intensity("--pe 19 --profile Linear"), 0.36662691, promised);
  CHECK_NEAR(intensity("--pe 19 --k 3"), 0.59341494, promised);
  CHECK_NEAR(intensity("--pe 19 --inlet 45%"), 0.42098462, promised);
  CHECK_NEAR(intensity("--pe 3.7164 --diffusion shear"), 0.37525310, promised);
  BOOST_CHECK(intensity("--pe 19 --percolation uniform") != found["intensity"]);
  CHECK_NEAR(result("solve --lambda 0 --pe 9 --inlet inverted")["mean"], 0.48602,
             5e-6);  // five digits
  const auto fixed = result("solve --lambda 1 --pe 9 --method splitting --nx 20 --nz 12");
  BOOST_CHECK(fixed["method"] == "splitting" && fixed["nx"] == 20 && fixed["nz"] == 12);
}

BOOST_AUTO_TEST_CASE(the_wider_model_comes_from_flags_or_from_the_case_file) {
  // The first row of reference_data/general_law_solutions.csv.
  const std::string laws = "solve --lambda 0.8 --pe 5 --at 0.5 --asymmetry 0.4 --diffusion grain ";
  const auto found = result(laws + "--size-ratio 2");
  CHECK_NEAR(found["deposit"]["c"][0], 0.78915225, promised);
  BOOST_CHECK(found["diffusion"] == "grain" && found["asymmetry"] == 0.4 &&
              found["size_ratio"] == 2);
  BOOST_CHECK(result(laws + "--small-diameter 1 --large-diameter 2") == found);
  write("wide.toml",
        "lambda = 0.8\npe = 5\nasymmetry = 0.4\ndiffusion = 'grain'\nsize_ratio = 2\n");
  BOOST_CHECK(result("solve --case wide.toml --at 0.5") == found);

  expect(2, laws, "needs --size-ratio");
  expect(2, laws + "--size-ratio 0.5", "--size-ratio: the size ratio is 0.5");
  expect(2, "solve --lambda 1 --pe 9 --asymmetry 1e3", "--asymmetry: ");
  expect(0, "solve --lambda 1 --pe 9 --size-ratio 2", "not used");
}

BOOST_AUTO_TEST_CASE(a_density_ratio_gives_the_flux_within_the_range_of_its_formulas) {
  // By hand from the formulas, to five decimals: A = 0.35901 and B = -0.38114 at ratios of 2 and 2.
  const std::string grains = low_feed_sizes + "--small-diameter 1.5 --large-diameter 3 ";
  const auto found = result(grains + "--density-ratio 2");
  CHECK_NEAR(found["percolation_length_mm"], 1.5 * (0.35901 - 0.38114 / 2), 2e-5);
  CHECK_NEAR(found["asymmetry"], 0.38114 / (2 * 0.35901 - 0.38114), 1e-4);
  BOOST_CHECK(found["small_grains_rise"] == false);

  // At equal size, the heavy "large" grains sink, so the first deposit is poor in the others.
  const auto heavy = result("solve --lambda 0.5 --pe 9 --size-ratio 1 --density-ratio 4");
  BOOST_CHECK(heavy["small_grains_rise"] == true && heavy["deposit"]["c"][0] < 0.5);

  expect(2, grains + "--density-ratio 0.5", "from 1 to 4");
  expect(2, grains + "--density-ratio 2 --asymmetry 1", "give one of them");
  expect(2, "solve --lambda 1 --pe 9 --size-ratio 3 --density-ratio 2", "from 1 to 2");
}

BOOST_AUTO_TEST_CASE(sizes_with_units_give_the_groups) {
  const auto found = result(low_feed_sizes + "--percolation-length 190um --at 24.5cm");
  CHECK_NEAR(found["lambda"], 0.19 * 490 / 121, 1e-12);  // rounding
  CHECK_NEAR(found["pe"], 2 * 360 * 11 / (0.8 * 490), 1e-12);
  CHECK_NEAR(found["deposit"]["x"][0], 0.5, 1e-12);
  const auto example = result("solve --case " HEAPSEG_SOURCE_DIR "/docs/examples/low-feed.toml");
  CHECK_NEAR(example["lambda"], found["lambda"], 1e-12);
  CHECK_NEAR(example["pe"], found["pe"], 1e-12);
  CHECK_NEAR(result("solve --case " HEAPSEG_SOURCE_DIR "/docs/examples/high-feed.toml")["pe"], 28,
             0.5);  // as printed
}

BOOST_AUTO_TEST_CASE(the_band_ends_where_the_deposit_crosses_the_threshold) {
  const double band =
      result("solve --lambda 0.78 --pe 19 --band-threshold 0.09097596")["wall_band"]["fraction"];
  CHECK_NEAR(band, 0.25, 1e-5);  // c(0.75) is that threshold; the curve is cut into 1000 lines
  BOOST_CHECK(result("solve --lambda 0 --pe 19")["wall_band"]["fraction"] == 0);
}

BOOST_AUTO_TEST_CASE(grain_sizes_give_table_1_or_a_warning) {
  CHECK_NEAR(
      result(low_feed_sizes + "--small-diameter 1.5 --large-diameter 3")["percolation_length_mm"],
      0.38, 1e-12);
  const std::string other = low_feed_sizes + "--small-diameter 1 --large-diameter 2.5";
  CHECK_NEAR(result(other)["percolation_length_mm"], 0.26 * std::log(2.5), 1e-12);
  expect(0, other, "-36 % to +57 %");
  expect(0, "solve --lambda 1 --pe 9 --length 50 --depth 10", "δ/L = 0.2 is not small");
}

BOOST_AUTO_TEST_CASE(tables_give_profiles) {
  const auto intensity = [&](const std::string& flags) {
    return result("solve --lambda 0.78 --pe 19 " + flags)["intensity"];
  };
  write("u.csv", "z,u\n0,7\n-1,0\n-0.5,3.5\n");
  CHECK_NEAR(intensity("--profile u.csv"), 0.36662691, promised);
  write("bins.csv", "u (mm/s);Depth (mm)\n95;0,5\n50;5\n5;9,5\n");
  CHECK_NEAR(intensity("--profile bins.csv --depth 1cm"), 0.36662691, promised);
  expect(2, "solve --lambda 1 --pe 9 --profile bins.csv", "--depth is needed");
  write("c.csv", "z,c (%)\n0,100\n-0.25,100\n-0.25,0\n-1,0\n");
  BOOST_CHECK(intensity("--inlet c.csv") == intensity("--inlet inverted"));
  write("up.csv", "z,u\n0,0\n1,1\n");
  expect(2, "solve --lambda 1 --pe 9 --profile up.csv", "line 3");
  write("half.csv", "z,u\n0,1\n-0.5,0\n");
  expect(2, "solve --lambda 1 --pe 9 --profile half.csv", "within 0.1");
}

BOOST_AUTO_TEST_CASE(flags_override_the_case_file) {
  write("cases/u.csv", "-1 0\n0 1\n");
  write("cases/heap.toml",
        "\xEF\xBB\xBFversion = 1\r\nProfile = 'u.csv'\r\n[heap]\r\nfeed_rate = 360\r\nlength = "
        "\"49 cm\"\r\n"
        "depth = 11\r\npercolation-length = 1\r\ndiffusivity = 2\r\n");
  CHECK_NEAR(result("solve --case cases/heap.toml --lambda 0.78 --pe 19")["intensity"], 0.36662691,
             promised);
  CHECK_NEAR(result("solve --case cases/heap.toml --depth 35")["lambda"], 0.4, 1e-12);  // rounding
}

BOOST_AUTO_TEST_CASE(mistakes_are_named_with_the_nearest_right_word) {
  const auto with_file = [&](std::string_view text, const std::string& cause) {
    write("c.toml", text);
    expect(2, "solve --case c.toml", cause);
  };
  with_file("pe = 1\nlamda = 1\n", "line 2: 'lamda' is unknown as a key; did you mean 'lambda'");
  with_file("length = '3 cn'\n", "did you mean 'cm'");
  with_file("length = 49 cm\n", "with quotes");
  with_file("version = 2\n", "reads version 1");
  with_file("pe = 1\nPe = 2\n", "given twice");
  with_file("pe = nan\n", "not a finite number");
  expect(2, "solve --lambda 1 --pe 9 --diffusion sheer", "did you mean 'shear'");
  expect(2, "solve --feed-rate 4570mm3/s", "gap between the walls");
  expect(2, "solve --lambda 1 --length 490", "--depth --feed-rate --diffusivity");
  expect(2, "solve --lambda 1 --pe 9 --percolation-length 1", "give one of them");
  expect(2, "solve --lambda -1 --pe 9", "from 0 to 1000");
  expect(2, "solve --lambda 1 --pe 9 --inlet 50", "% sign");
  expect(2, "solve --lambda 1 --pe 9 --nx 8", "both --nx and --nz");
  expect(2, "solve --lambda 1 --pe 9 --at 0.5,2", "--at");
}

BOOST_AUTO_TEST_CASE(the_folder_gets_the_field_the_deposit_and_a_plot) {
  const auto found = result("solve --lambda 0.78 --pe 19 --length 490 --out o");
  BOOST_CHECK(found["intensity"] == result("solve --lambda 0.78 --pe 19")["intensity"]);
  const tables::Table deposit = read_table(path("o/deposit.csv"));
  BOOST_CHECK_EQUAL(deposit.column("x_mm").values[250], 122.5);
  CHECK_NEAR(deposit.column("c").values[250], 0.80752554, promised);
  const tables::Table field = read_table(path("o/field.csv"));
  CHECK_NEAR(field.column("c").values[50], 0.80752554, promised);
  const std::vector<double>& c = field.column("c").values;
  BOOST_CHECK(
      mentions(read("o/field.vtk"),
               fmt::format("POINT_DATA {}\nSCALARS c double 1\nLOOKUP_TABLE default\n{}\n{}\n",
                           c.size(), c[0], c[1])));
  BOOST_CHECK(read("o/solution.pdf").starts_with("%PDF"));
}

BOOST_AUTO_TEST_CASE(the_vtk_file_runs_along_x_first_and_has_no_subnormal_numbers) {
  // The surface of this heap is emptied of small grains to far below 1e-308.
  static_cast<void>(result("solve --lambda 100 --pe 30 --tol 1e-3 --out o"));
  const std::string text = read("o/field.vtk");
  std::istringstream words(text.substr(text.find("DIMENSIONS")));
  std::string word;
  std::size_t along = 0;
  std::size_t across = 0;
  words >> word >> along >> across;
  while (words >> word && word != "default") continue;
  std::vector<double> c;
  while (words >> word && word != "SCALARS") c.push_back(std::strtod(word.c_str(), nullptr));

  BOOST_REQUIRE_EQUAL(c.size(), along * across);
  for (std::size_t row = 0; row < across; ++row) BOOST_CHECK_EQUAL(c[row * along], 0.5);  // inlet
  BOOST_CHECK(c[along / 4] > 0.99 && c[3 * along / 4] < 0.01);  // the deposit is sorted
  for (const double value : c) BOOST_CHECK(value == 0 || std::isnormal(static_cast<float>(value)));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::cli
