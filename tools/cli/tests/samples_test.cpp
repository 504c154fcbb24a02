#include <fmt/core.h>

#include <cmath>
#include <functional>

#include "heapseg/solve.hpp"
#include "workbench.hpp"

namespace heapseg::cli {
namespace {

const std::string paper_case = " --lambda 0.78 --pe 19";

/// A table of the solution at the centres of nx by nz cells (of the deposit if nz is 0), within
/// 1e-6.
std::string sample_table(std::string text, Grid grid,
                         const std::function<std::string(double, double, double)>& row) {
  Options options{.probe_tolerance = 1e-6};
  for (int i = 0; i < grid.nx; ++i) {
    for (int j = 0; j < std::max(grid.nz, 1); ++j) {
      options.probes.push_back({(i + 0.5) / grid.nx, grid.nz == 0 ? -1 : (j + 0.5) / grid.nz - 1});
    }
  }
  const Solution solution = solve({{0.78, 19}}, options);
  for (std::size_t k = 0; k < options.probes.size(); ++k) {
    text += "\n" + row(options.probes[k].x, options.probes[k].z, solution.probes[k].value);
  }
  return text;
}

std::string comma_row(double first, double second) { return fmt::format("{},{}", first, second); }

}  // namespace

BOOST_FIXTURE_TEST_SUITE(score_and_fit, Workbench)

// The reference is resolved to 2 % of the error, and that is the tolerance throughout.
BOOST_AUTO_TEST_CASE(a_known_error_is_measured_in_each_norm) {
  write("d.csv", sample_table("x,c", {100, 0}, [](double x, double, double c) {
          return comma_row(x, c + 0.01 * x);
        }));
  const auto file = result("score d.csv" + paper_case)["files"][0];
  CHECK_NEAR(file["l1"], 0.005, 1e-4);
  CHECK_NEAR(file["l2"], 0.01 / std::sqrt(3), 1e-4);
  CHECK_NEAR(file["max"], 0.00995, 2e-4);
  CHECK_NEAR(file["mass_error"], 0.005, 1e-4);
  BOOST_CHECK(file["resolved"] == true && file["notes"].empty());
  expect(0, "score d.csv --max-error 0.011" + paper_case, "");
  expect(1, "score d.csv --max-error 0.009" + paper_case, "above the 0.009 allowed");
  expect(0, "score d.csv --max-error 0.009 --norm L1" + paper_case, "");
}

BOOST_AUTO_TEST_CASE(several_fields_give_their_order) {
  for (const int n : {8, 16}) {
    write(std::to_string(n),
          sample_table("# x y z alpha", {n, n}, [n](double x, double z, double c) {
            return fmt::format("{} {} 0 {}", x, z, c + 1.0 / (n * n));
          }));
  }
  CHECK_NEAR(result("score 16 8 --out o" + paper_case)["order"], 2, 0.06);  // log2(1.02/0.98)
  BOOST_CHECK(read("o/difference_2.pdf").starts_with("%PDF"));
  expect(0, "score 8 8" + paper_case, "no order");
}

BOOST_AUTO_TEST_CASE(the_other_species_and_a_flipped_axis_are_recognised) {
  write("large", sample_table("x,c", {20, 0},
                              [](double x, double, double c) { return comma_row(x, 1 - c); }));
  expect(0, "score large" + paper_case, "as the other species");
  expect(0, "score large --species large --max-error 1e-4" + paper_case, "");
  write("said", "x,Fraction of large grains (wt%)\n0.25,19.247446\n");
  expect(0, "score said --max-error 1e-4" + paper_case, "");
  write("flipped", sample_table("", {9, 9}, [](double x, double z, double c) {
          return fmt::format("{} {} {}", x, -1 - z, c);
        }));
  expect(0, "score flipped" + paper_case, "better with z upside down");
  expect(0, "score flipped --z-axis flipped --max-error 1e-4" + paper_case, "");
  write("down", sample_table("", {9, 9}, [](double x, double z, double c) {
          return fmt::format("{} {} {}", x, -z, c);
        }));
  expect(2, "score down" + paper_case, "--z-axis");
  expect(0, "score down --z-axis depth --max-error 1e-4" + paper_case, "");
}

BOOST_AUTO_TEST_CASE(percent_and_millimetres_need_a_heading_or_a_flag) {
  const auto scaled = [](double x, double, double c) { return comma_row(100 * c, 490 * x); };
  const std::string gate = " --max-error 1e-4" + paper_case;
  write("said", sample_table("C [%],x (mm)", {20, 0}, scaled));
  expect(0, "score said --length 49cm" + gate, "");
  expect(2, "score said" + gate, "--length is needed");
  write("unsaid", sample_table("c,x", {20, 0}, scaled));
  expect(2, "score unsaid" + gate, "--position-unit");
  expect(2, "score unsaid --position-unit mm --length 490" + gate, "percent");
  expect(0, "score unsaid --position-unit mm --length 490 --percent" + gate, "");
  write("metres", "x,c\n0.1,0.8\n0.45,0\n");
  expect(0, "score metres" + paper_case, "reaches only x/L = 0.45");
  write("vague", "x,a,b\n0.1,0.8,0.7\n0.9,0,0\n");
  expect(2, "score vague" + paper_case, "--c-column");
}

BOOST_AUTO_TEST_CASE(fit_gives_the_heaps_own_quantities) {
  write("m.csv", sample_table("x (cm),c (%),sd\n20,,", {25, 0}, [](double x, double, double c) {
          return comma_row(49 * x, 100 * c) + ",2";
        }));
  const auto found = result("fit m.csv --feed-rate 360 --length 490 --depth 11 --out o");
  // Within 1 %, which exact points must give.
  CHECK_NEAR(found["percolation_length_mm"], 0.78 * 121 / 490, 0.002);
  CHECK_NEAR(found["diffusivity_mm2_s"], 2.0 * 360 * 11 / (19 * 490), 0.008);
  BOOST_CHECK(found["points"] == 25);
  BOOST_CHECK(found["intervals"]["pe"][0] < 18.5 && found["intervals"]["pe"][1] > 19.5);
  BOOST_CHECK(read("o/fit.pdf").starts_with("%PDF"));
  const auto held = result("fit m.csv --length 490 --pe 10 --inlet 0.4 --free inlet");
  BOOST_CHECK(held["pe"] == 10 && held["intervals"]["pe"].is_null() && held["inlet"] > 0.45);
  write("bad.csv", "x,c,error\n0.1,0.5,0.1\n0.9,0.5,0\n");
  expect(2, "fit bad.csv", "line 3: the error bar is 0");
}

BOOST_AUTO_TEST_CASE(figures_draw_the_users_points) {
  write("m.csv", "x;c/%\n10 cm;75\n40 cm;12,5\n");
  expect(0, "figures 12 --experiment m.csv --length 0.5m --out o", "");
  BOOST_CHECK(mentions(read("o/fig12_experiment.dat"), "0.2 0.75 0\n0.8 0.125 0\n"));
}

BOOST_AUTO_TEST_CASE(a_users_curve_goes_on_the_panel_named_and_idle_flags_are_refused) {
  write("m.csv", "x,c\n0.2,0.75\n0.8,0.125\n");
  expect(0,
         "figures 8 --overlay m.csv --label 50%_@user_data --panel B --lambda 0.5,2 --format latex "
         "--out o",
         "");
  BOOST_TEST(mentions(read("o/fig08_points_b.dat"), "0.2 0.75 0\n"));
  BOOST_TEST((mentions(read("o/fig08.svg"), "50%_@user_data") &&
              mentions(read("o/fig08.svg"), "Λ = 0.5")));
  BOOST_TEST(mentions(read("o/fig08-latex.tex"), "50\\%\\_@user"));
  expect(2, "figures 8 --species large --out none", "only for --overlay");
  expect(2, "figures 8 --experiment m.csv --out none", "would draw nothing");
  expect(2, "figures 8 --overlay m.csv --panel d --out none", "fig08 has a, b, c");
  expect(2, "figures 1 --overlay m.csv --out none", "would draw nothing");
  expect(2, "figures 9 --pe 3 --out none", "would draw nothing");
  BOOST_TEST(!exists(path("none")));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::cli
