// The files in user_files/ are laid out as real tools and reports have them. Their grid studies
// follow power laws, and their deposits and fields are the model's at Λ = 0.78 and Pe = 19.
#include "tables/table.hpp"
#include "workbench.hpp"

namespace heapseg::app {

struct UserFiles : Workbench {
  UserFiles() {
    copy(std::filesystem::path(HEAPSEG_SOURCE_DIR) / "app/tests/user_files", path(""));
  }

  const std::string model = " --lambda 0.78 --pe 19";
  const std::string silo = " --time-step 1e-5 --feed-edge 0";
};

BOOST_FIXTURE_TEST_SUITE(user_files, UserFiles)

BOOST_AUTO_TEST_CASE(each_grid_study_gives_its_own_orders) {
  using Orders = std::vector<std::pair<std::string, double>>;
  const std::vector<std::pair<std::string, Orders>> studies{
      {"no_size_column.txt --refinement-ratio 2",
       {{"error (column 1)", 4}, {"error (column 3)", 4}}},
      {"suffix_counts.md --dimensions 3", {{"Cd", 2}, {"Cl", 2}}},
      {"transposed.md --refinement-ratio 2", {{"Cd", 2}, {"Cl", 2}, {"Cm", 2}}},
      {"levels.csv --refinement-ratio 2", {{"error", 2}}},
      {"dealii_rates.txt --cells-column cells --dimensions 2", {{"L2", 2}, {"H1", 1}}},
      {"unit_spaced.md", {{"T", 2}}},
      {"md_seconds.md --dimensions 2", {{"Drag", 2}}},
      {"md_bold.md --dimensions 2", {{"Cd", 2}}},
      {"md_reference_row.md --dimensions 2", {{"Cd", 2}}},
      {"latex_math.tex", {{"error", 2}}},
      {"side_by_side.txt --dimensions 1", {{"u error", 2}, {"v error", 3}}},
      {"h1_linfty.txt", {{"L2", 2}, {"H1", 1}, {"Linfty", 2}, {"Epsilon", 2}}}};
  for (const auto& [arguments, orders] : studies) {
    const auto series = result("gci " + arguments)["series"];
    BOOST_REQUIRE_MESSAGE(series.size() == orders.size(), arguments);
    for (std::size_t i = 0; i < orders.size(); ++i) {
      BOOST_TEST(series[i]["name"] == orders[i].first);
      CHECK_NEAR(series[i]["order"], orders[i].second, 1e-9);  // rounding
    }
  }
  for (const std::string file : {"no_size_column.txt", "transposed.md", "levels.csv"})
    expect(2, "gci " + file, "--refinement-ratio");
  expect(0, "gci md_reference_row.md --dimensions 2", "left out: 6");
  expect(1, "gci finest_blank.csv --expect-order 2", "line 4: 'error' has no value");
  expect(0, "gci running_eoc.txt --expect-order 2", "'Running EOC'");
}

BOOST_AUTO_TEST_CASE(each_solvers_export_is_scored_on_its_own_points) {
  const std::vector<std::pair<std::string, int>> exports{
      {"tecplot_fe.dat", 4},
      {"two_times.csv", 10},
      {"paraview_mask.csv", 10},
      {"fluent_two_curves.xy --data-set bottom", 10}};
  for (const auto& [arguments, points] : exports) {
    // The files have six decimals.
    BOOST_TEST(result("score " + arguments + model + " --max-error 1e-6")["files"][0]["points"] ==
               points);
  }
  const auto nodes =
      result("score fluent_nodes.csv --max-error 1e-6" + model)["tables"][0]["columns"];
  BOOST_TEST((nodes.back()["name"] == "uds-0-scalar" && nodes.back()["assumed"] == true));
  // 80 % and 9 % are stored as 0.8 and 0.09, and are within a percent of the deposit.
  expect(0, "score percent_cells.xlsx --max-error 0.01" + model, "");
  expect(2, "score fluent_two_curves.xy" + model, "('bottom', 'top')");
}

BOOST_AUTO_TEST_CASE(each_measured_deposit_gives_its_lambda) {
  for (const std::string arguments : {"plus_minus.csv", "comsol_metres.txt --length 900",
                                      "grams.csv", "pandas_01.csv", "digitised_edge.csv"}) {
    // The coarsest file has three decimals, and Λ is stated to two.
    BOOST_TEST_CONTEXT(arguments)
    CHECK_NEAR(result("fit --pe 19 " + arguments)["lambda"], 0.78, 0.005);
  }
}

BOOST_AUTO_TEST_CASE(lammps_averages_serve_as_a_profile) {
  write("plain", "-1 0.100259\n-0.8 0.158817\n-0.6 0.251579\n-0.4 0.398519\n-0.2 0.631284\n0 1\n");
  BOOST_TEST(result("solve --profile ave_chunk.txt" + model)["intensity"] ==
             result("solve --profile plain" + model)["intensity"]);
  BOOST_TEST(run("solve --profile ave_chunk.txt" + model)
                 .output.starts_with("Read ave_chunk.txt (LAMMPS averages): 6 rows of 'step "
                                     "10000'; 'Coord1' as z; 'vx' as velocity."));
  expect(2, "solve --case windows_path.toml", "single quotes");
}

BOOST_AUTO_TEST_CASE(each_dump_of_one_heap_gives_the_same_result_or_a_reason) {
  const auto control = result("dem analyse dem_control.dump.gz" + silo);
  for (const std::string name : {"units_cgs", "floor_grains", "empty_first"}) {
    const auto found = result("dem analyse dem_" + name + ".dump.gz" + silo);
    for (const char* key : {"percolation_length", "diffusivity"}) {
      CHECK_NEAR(found[key]["value"], control[key]["value"], 1e-9);  // rounding
    }
  }
  expect(2, "dem analyse dem_renumbered.dump.gz" + silo, "ids jump");
  expect(2, "dem analyse dem_type_labels.dump" + silo, "no packed bed");
  expect(2, "dem analyse dem_two_d.dump" + silo, "--up y");
  expect(2, "dem analyse dem_contacts.dump" + silo, "dump of contacts");
}

BOOST_AUTO_TEST_CASE(gci_reads_the_tables_that_it_writes) {
  write("t", "case,h,lift,L2\na,4,17,8\na,2,5,4\na,1,2,1\nb,4,5,8\nb,2,3,2\nb,1,2,1\n");
  const auto first = result("gci t --out o")["series"];
  for (const std::string ending : {".csv", ".md", ".tex"}) {
    BOOST_TEST(result("gci o/refinement" + ending)["series"] == first);
    BOOST_TEST(read_table(path("o/summary" + ending)).column("order").values.size() == 4U);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::app
