#include "workbench.hpp"

namespace heapseg::cli {
namespace {

/// The tables below follow 1 + h² or 1 + h exactly, so only rounding is left.
constexpr double order_rounding = 1e-9;

}  // namespace

BOOST_FIXTURE_TEST_SUITE(grid_study_commands, Workbench)

BOOST_AUTO_TEST_CASE(zones_and_quantities_each_get_a_series) {
  write("t.dat",
        "variables=\"N\",\"h^2=1/N\",\"h=sqrt(1/N)\",\"lift\",\"drag\"\n"
        "zone, t=\"A, x=1\"\n256. 0.00390625 0.0625 1.00390625 2\n64. 0.015625 0.125 1.015625 "
        "3\n16. 0.0625 0.25 1.0625 1\n"
        "zone, t=\"B\"\n16. 0.0625 0.25 1.25 1.5\n256. 0.00390625 0.0625 1.0625 1\n64. 0.015625 "
        "0.125 1.125 1.4\n");
  for (const char* flags : {"", " --cells-column n --dimensions 2"}) {
    const auto series = result(std::string("gci t.dat") + flags)["series"];
    BOOST_REQUIRE_EQUAL(series.size(), 4);
    BOOST_CHECK(series[0]["zone"] == "A, x=1" && series[0]["name"] == "lift");
    CHECK_NEAR(series[0]["order"], 2, order_rounding);
    CHECK_NEAR(series[0]["gci"], 1.25 / 257, order_rounding);
    CHECK_NEAR(series[2]["order"], 1, order_rounding);
    BOOST_CHECK(series[1]["convergence"] == "oscillatory" && series[1]["order"].is_null());
    BOOST_CHECK(series[3]["convergence"] == "divergent" && series[3]["gci"].is_null());
  }
}

BOOST_AUTO_TEST_CASE(stacked_cases_are_split_and_reference_rows_left_out) {
  write("t",
        "Case #Cells h f\n1a 4 0.25 1.0625\n1a 8 0.125 1.015625\n1a 2 0.5 1.25\n1a exact 0 1\n"
        "2b 2 0.5 1.5\n2b 4 0.25 1.25\n2b 8 0.125 1.125\n");
  const auto series = result("gci t")["series"];
  BOOST_REQUIRE_EQUAL(series.size(), 2);
  BOOST_CHECK(series[1]["zone"] == "2b");
  CHECK_NEAR(series[1]["extrapolated"], 1, order_rounding);
  expect(0, "gci t", "left out: 5");
}

BOOST_AUTO_TEST_CASE(counts_are_never_taken_for_sizes) {
  write("t", "10 0.01\n# a remark\n20 0.0025\n");
  expect(2, "gci t", "sizes or counts");
  const auto series =
      result("gci t --dimensions 1 --errors all --target-error 1.01e-6")["series"][0];
  CHECK_NEAR(series["order"], 2, order_rounding);
  BOOST_CHECK(series["needed_grid"] == 996);  // 1/√1.01e-6 = 995.04
  write("t", "cells,f\n10,1\n20,2\n40,3\n");
  expect(2, "gci t", "--dimensions is needed");
  write("t", "grid,f\n1,1\n2,2\n3,4\n");
  expect(2, "gci t", "sizes or counts");
}

BOOST_AUTO_TEST_CASE(the_gate_passes_only_the_expected_order) {
  write("t", "h,f\n1,2\n2,5\n3,99\n4,17\n");
  expect(0, "gci t --grids 1-2,4 --expect-order 2", "");
  expect(1, "gci t --grids 1-2,4 --expect-order 1.8", "has order 2");
  expect(1, "gci t --grids 2-4 --expect-order 2", "is oscillatory");
  write("t", "h,f\n1,1\n2,1\n4,1\n");
  expect(1, "gci t --expect-order 2", "is converged");
  write("t", "h,f\n1,NaN\n2,5\n4,17\n8,65\n");
  expect(2, "gci t --expect-order 2", "line 2");
  write("t", "h,f,g\n1,2,nan\n2,5,nan\n4,17,nan\n");
  expect(2, "gci t --expect-order 2", "'g' needs a finite number");
  write("t", "h,f\nnan,9\n1,2\n2,5\n4,17\n");
  expect(2, "gci t --expect-order 2", "'h' needs a finite number");
  write("t", "h,f\n1,2\n2,5\n2,6\n");
  expect(2, "gci t", "same as on line 3");
}

BOOST_AUTO_TEST_CASE(every_series_gets_an_uncertainty_in_its_own_field) {
  write("t", "h,steep,swinging\n1,1.01,1.01\n2,1.02,0.98\n4,1.66,1.04\n8,42.62,0.92\n");
  const auto series = result("gci t --formal-order 2")["series"];
  CHECK_NEAR(series[0]["uncertainty"], 3 * 0.01 / (4 - 1), order_rounding);
  BOOST_CHECK(series[0]["safety_factor"] == 3 && series[0]["oscillation"].is_null());
  CHECK_NEAR(series[1]["oscillation"]["apparent_order"], 1, order_rounding);
  BOOST_CHECK(series[1]["gci"].is_null() && series[1]["least_squares"]["order"].is_null());
  BOOST_CHECK(series[1]["least_squares"]["uncertainty"] > 0.01);  // The swings are about 1.
  BOOST_CHECK(mentions(run("gci t --grids 1-3").output, "suspiciously high"));
}

BOOST_AUTO_TEST_CASE(names_stay_text_in_every_output) {
  write("t", "h;=`touch x`_'|\\a&\n1;2\n2;5\n4;17\n");
  expect(0, "gci t --out o", "");
  BOOST_CHECK(mentions(read("o/summary.csv"), ",'=`touch x`_'|\\a&,monotone,2"));
  BOOST_CHECK(mentions(read("o/summary.md"), R"(| =\`touch x\`\_'\|\\a\& |)"));
  BOOST_CHECK(mentions(read("o/refinement.tex"), R"(\_'\textbar{}\textbackslash{}a\& &)"));
  BOOST_CHECK(mentions(read("o/convergence.svg"), "`touch x`_'|\\a&amp;"));
}

BOOST_AUTO_TEST_CASE(latex_sets_symbols_and_warns_of_a_letter_that_it_lacks) {
  write("t", "h,I_d,L₂ error\n1,0.2,1\n2,0.5,4\n4,1.7,16\n");
  const system::ProcessResult done = run("gci t --format latex");
  BOOST_TEST((mentions(done.output, "$I_d$ &") &&
              mentions(done.output, R"(L\ensuremath{{}_2} error)") &&
              !mentions(done.errors, "LaTeX")));
  write("t", "h,阻力\n1,2\n2,5\n4,17\n");
  expect(0, "gci t --format latex", "pdfLaTeX may stop at '阻'");
}

BOOST_AUTO_TEST_CASE(converge_finds_the_declared_order_and_the_limit) {
  const auto series = result("converge --lambda 0.78 --pe 19 --at 0.5 --nx 256 --nz 256")["series"];
  BOOST_REQUIRE_EQUAL(series.size(), 6);
  for (const int i : {0, 2, 4})
    CHECK_NEAR(series[i]["order"], 2, 0.1);  // as for the manufactured solutions
  BOOST_CHECK(series[4]["zone"] == "both" && series[4]["asymptotic"] == true);
  // reference_data/steady_solutions.csv; extrapolation should gain at least a digit.
  CHECK_NEAR(series[4]["extrapolated"], 0.44690908, series[4]["uncertainty"].get<double>() / 10);
  CHECK_NEAR(series[5]["extrapolated"], 0.79105682, series[5]["uncertainty"].get<double>() / 10);
  expect(1,
         "converge --lambda 0.78 --pe 19 --method splitting --nx 64 --nz 64 --levels 3 "
         "--expect-order 2",
         "has order");
  expect(2, "converge --lambda 1 --pe 9 --nx 16 --nz 16", "at least 32");
}

BOOST_AUTO_TEST_CASE(the_short_table_is_rounded_and_aligned_as_in_celiks_example) {
  write("celik.csv", "cells,phi\n18000,6.063\n8000,5.972\n4500,5.863\n");
  BOOST_TEST(run("gci celik.csv --dimensions 2 --width 8.5cm --format eps,latex --out o").status ==
             0);
  BOOST_TEST(read("o/short.csv") ==
             "N,φ,p,φ_ext,GCI (%)\n4500,5.863,,,\n8000,5.972,,,\n18000,6.063,1.53,6.168,2.2\n");
  BOOST_TEST(mentions(read("o/short.tex"), "{rrrrr}\n\\hline\n$N$ & $\\phi$ &"));
  BOOST_TEST((exists(path("o/convergence.eps")) && exists(path("o/convergence-latex.tex"))));
  BOOST_TEST(mentions(read("o/convergence.svg"), "order 2"));
  expect(2, "gci celik.csv --dimensions 2 --width 8.5cm", "--out");
}

BOOST_AUTO_TEST_CASE(changes_too_small_to_give_an_order_are_called_that) {
  const nlohmann::json study =
      result("converge --lambda 0.78 --pe 19 --at 0.5 --direction x --expect-order 2");
  BOOST_TEST(study["series"].size() == 2U);
  BOOST_TEST(study["series"][1]["convergence"] == "too small to give an order");
  write("digits.csv", "h,drag\n0.1,0.1236\n0.2,0.1235\n0.4,0.1234\n");
  expect(1, "gci digits.csv --expect-order 2", "too small to give an order");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::cli
