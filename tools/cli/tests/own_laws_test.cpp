#include <fmt/core.h>

#include "reference_resources.hpp"
#include "support/text/records.hpp"
#include "workbench.hpp"

namespace heapseg::cli {

BOOST_FIXTURE_TEST_SUITE(own_laws, Workbench)

BOOST_AUTO_TEST_CASE(they_meet_the_independent_solutions) {
  const auto rows =
      records::parse_records(reference::resource("reference_data/own_law_solutions.csv"));
  BOOST_REQUIRE(rows.size() == 2U);
  for (const records::Record& row : rows) {
    const nlohmann::json found =
        result("solve --lambda " + row.text("lambda") + " --pe " + row.text("pe") + " --inlet " +
               row.text("inlet") + " --flux-function " + row.text("flux_function") +
               " --diffusion-function " + row.text("diffusion_function"));
    BOOST_TEST(found["flux_function"] == row.text("flux_function"));
    int i = 0;
    for (const char* column : {"c_0.1", "c_0.25", "c_0.5", "c_0.75", "c_0.9"})
      CHECK_NEAR(found["deposit"]["c"][i++], row.number(column), 1.05e-6);  // --tol, and rounding
  }
}

// Each pair is one equation, so the two differ by at most the sum of their tolerances.
BOOST_AUTO_TEST_CASE(a_built_in_law_that_is_typed_in_gives_the_same) {
  for (const auto& [shared, built_in, typed] : std::vector<std::array<std::string, 3>>{
           {"--lambda 0.78 --pe 19", "", "--flux-function c-c^2 --diffusion-function 1"},
           {"--lambda 3 --pe 1000 --inlet inverted", "", "--flux-function c*(1-c)"},
           {"--lambda 0.5 --pe 6", "--asymmetry 2", "--flux-function c*(1-c)*(3-4*c)"},
           {"--lambda 0.5 --pe 6", "--diffusion shear", "--diffusion-function (1-x)*exp(2.3*z)"},
           {"--lambda 0.5 --pe 6 --method splitting --nx 16 --nz 16", "--asymmetry 0.5",
            "--flux-function c*(1-c)*(1.5-c)"}}) {
    const auto solved = [&, shared = shared](const std::string& law) {
      return result(fmt::format("solve --tol 1e-4 {} {}", shared, law));
    };
    const nlohmann::json expected = solved(built_in);
    const nlohmann::json found = solved(typed);
    CHECK_NEAR(found["intensity"], expected["intensity"], 2e-4);
    CHECK_NEAR(found["deposit"]["c"][1], expected["deposit"]["c"][1], 2e-4);
  }
}

BOOST_AUTO_TEST_CASE(a_bad_expression_is_refused_with_its_cause) {
  for (const auto& [law, cause] : std::vector<std::array<std::string, 2>>{
           {"--flux-function c*(1-c", "cannot be read"},
           {"--flux-function c*(1-c)*y", "'y' is an unknown variable"},
           {"--flux-function system(ls)", "--flux-function"},
           {"--flux-function c=0", "without '='"},
           {"--flux-function 0,5*c*(1-c)", "decimals with a point"},
           {"--flux-function c**2*(1-c)", "c^2"},
           {"--flux-function c", "be 0 at c = 0 and 1"},
           {"--flux-function c*(1-c)*sqrt(z)", "not a number"},
           {"--flux-function c*(1-c)/(c-1/3)", "be finite"},
           {"--diffusion-function 1/x", "be finite"},
           {"--diffusion-function (c-0.33)^2-1e-6", "not be negative"},
           {"--flux-function c*(1-c) --asymmetry 1", "give one of them"},
           {"--flux-function c*(1-c) --method compact", "compact model has no"}})
    expect(2, "solve --lambda 1 --pe 10 " + law, cause);
}

BOOST_AUTO_TEST_CASE(a_case_file_carries_them_to_a_grid_study) {
  write("own.toml", "lambda = 0.78\npe = 19\nflux_function = 'c * (1 - c) / (1 + 2*c)'\n");
  const nlohmann::json found =
      result("converge --case own.toml --direction both --nx 128 --nz 128 --levels 3");
  BOOST_TEST(found["flux_function"] == "c * (1 - c) / (1 + 2*c)");
}

BOOST_AUTO_TEST_CASE(a_sweep_of_one_law_is_not_resumed_with_another) {
  const std::string sweep = "sweep --lambda 0.5,1 --pe 5 --out map.csv --flux-function ";
  BOOST_TEST(run(sweep + "c*(1-c)").status == 0);
  BOOST_TEST(mentions(run(sweep + "c*(1-c)*(1+x) --from map.csv").errors, "another case"));
}

BOOST_AUTO_TEST_CASE(a_figure_of_them_says_that_it_is_not_the_papers) {
  BOOST_TEST(run("figures 8 --lambda 1 --pe 6 --flux-function 0*c --out own").status == 0);
  BOOST_TEST(mentions(read("own/fig08.svg"), "Not the paper"));
  const tables::Table curve = read_table(path("own/fig08_a1.dat"));
  for (const double c : curve.column("c").values)
    CHECK_NEAR(c, 0.5, 1e-12);  // without segregation, but for rounding
  expect(2, "figures 11 --asymmetry 1 --out own", "figures 7 to 10");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::cli
