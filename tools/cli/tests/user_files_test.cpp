// The files in user_files/ are laid out as real tools and reports have them. Their grid studies
// follow power laws, and their deposits and fields are the model's at Λ = 0.78 and Pe = 19.
#include <fmt/core.h>

#include <cmath>

#include "tools/import/tables/table.hpp"
#include "workbench.hpp"

namespace heapseg::cli {

struct UserFiles : Workbench {
  UserFiles() {
    copy(std::filesystem::path(HEAPSEG_SOURCE_DIR) / "tools/cli/tests/user_files", path(""));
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

BOOST_AUTO_TEST_CASE(plain_numbers_are_read_plainly) {
  // 351.5 - 0.09375 h², to three decimals, which move the order by 0.002.
  for (const std::string file : {"plain_semicolons.csv", "plain_tabs.txt"})
    CHECK_NEAR(result("gci " + file)["series"][0]["order"], 2, 0.01);
  CHECK_NEAR(result("gci thousands_of_cells.txt --dimensions 1")["series"][0]["order"], 2, 1e-9);
  expect(2, "gci bracketed_negatives.csv", "holds '(1,520)'");
  const auto classes = result(
      "predict --volume-rate 200cm3/s --width 80cm --gap 40 --sieve "
      "sieve_milligrams.csv")["classes"];
  CHECK_NEAR(classes[2]["fraction"], 120 / 365.625, 1e-12);
}

BOOST_AUTO_TEST_CASE(each_sieve_analysis_gives_its_own_classes) {
  const std::string predict = "predict --volume-rate 200cm3/s --width 80cm --gap 40 --sieve ";
  const std::vector<std::pair<std::string, std::string>> analyses{
      {"hash_rows.csv", "1.98:4 2.81:18 3.99:28 5.47:30 7.74:16 10.9:4"},
      {"numero_sign.csv", "2.81:50 3.99:38 6.73:12"},
      {"range_passing.csv", "1.18:12 1.67:33 2.37:40 3.35:15"},
      {"channel_upper.csv", "1.19:19 1.68:44 2.38:31 3.36:6"},
      {"channel_upper.csv --amount-column %Chan", "1.19:19 1.68:44 2.38:31 3.36:6"},
      {"grain_diameters.csv", "1.5:37 2.2:55 3.2:8"},
      {"number_and_opening.md", "1.44:5 2:30 2.81:45 3.99:20"},
      {"pan_in_spanish.csv", "1.44:4 2:30 2.81:48 3.99:18"},
      {"sieve_bottom_ash.csv", "1.41:30 2.37:60 3.35:5 4.78:5"},
      {"sieve_note_loss.csv", "1.69:10 2.37:50 3.35:40"},
      {"sieve_no_zero.csv", "0.841:5 1.54:95"},
      {"sieve_g_thousands.csv", "0.707:1.2 1.41:63 2.83:36"}};
  for (const auto& [arguments, expected] : analyses) {
    std::string found;
    const nlohmann::json classes = result(predict + arguments)["classes"];
    for (const auto& one : classes)
      found += fmt::format(" {:.3g}:{:.2g}", one["diameter"].get<double>(),
                           100 * one["fraction"].get<double>());
    BOOST_TEST(found.substr(1) == expected);
  }
  expect(2, predict + "sieve_empty_cell.csv", "line 4: 'Retained (g)' is empty");
  const std::string slot =
      "predict --volume-rate 40cm3/s --width 46cm --gap 12.7 --at 0.9 --sieve ";
  BOOST_TEST(result(slot + "sieve_dust.csv")["tested"] == true);
  // One sample on 4 and on 16 sieves. Four classes leave out 6 % of the variance of its sizes.
  const nlohmann::json coarse = result(slot + "sieve_4_classes.csv");
  const nlohmann::json fine = result(slot + "sieve_16_classes.csv");
  CHECK_NEAR(coarse["size_intensity"].get<double>() / fine["size_intensity"].get<double>(), 1,
             0.06);
  double log_mean = 0;
  const nlohmann::json merged = result(slot + "many_channels.csv")["classes"];
  for (const auto& one : merged)
    log_mean += one["fraction"].get<double>() * std::log(one["diameter"].get<double>());
  CHECK_NEAR(std::exp(log_mean), 2, 0.005);  // which is stated to two decimals
}

BOOST_AUTO_TEST_CASE(what_table_prints_gives_the_same_result_under_strict) {
  const std::string slot = "predict --volume-rate 200cm3/s --width 80cm --gap 40 --sieve";
  const std::vector<std::array<std::string, 4>> uses{
      {"gci", "plain_semicolons.csv", "", "series"},
      {"gci", "md_seconds.md", " --dimensions 2 --cells-column 1 --columns Drag", "series"},
      {"fit --pe 19", "plus_minus.csv", "", "lambda"},
      {"score" + model, "two_times.csv", " --data-set 2", "files"},
      {"score" + model, "percent_cells.xlsx", "", "files"},
      {slot, "hash_rows.csv", "", "classes"},
      {slot, "numero_sign.csv", " --size-unit astm", "classes"},
      {slot, "sieve_g_thousands.csv", "", "classes"}};
  for (const auto& [command, file, flags, field] : uses) {
    const std::string use = fmt::format("{} {}{}", command, file, flags);
    const nlohmann::json before = result(use)[field];
    const std::string plain = run("table " + file).output;
    write(file, plain);
    BOOST_TEST(result(use + " --strict")[field] == before);
    BOOST_TEST(run("table --strict " + file).output == plain);
  }
  BOOST_TEST(read("plain_semicolons.csv") == "h,T\n4,350\n2,351.125\n1,351.406\n");
  BOOST_TEST(result("table hash_rows.csv")["rows"][3] == nlohmann::json({"#4", 4.75, 300}));
  BOOST_TEST(run("table fluent_two_curves.xy").output.starts_with("zone,"));
}

BOOST_AUTO_TEST_CASE(strict_refuses_all_that_needs_a_guess) {
  const std::string rows = "4,17\n2,5\n1,2\n";
  for (const std::string& text : std::vector<std::string>{
           rows, "h;f\n4;17\n2;5\n1;2\n", "h f\n4 17\n2 5\n1 2\n", "Run 3\nh,f\n" + rows,
           "# run 3\nh,f\n" + rows, "h,f\nmm,N\n" + rows, "h,f\n8,\"65,0\"\n" + rows,
           "h,f\n8 mm,65\n" + rows, "h,f\n8,65 # new\n" + rows, "h,f\n" + rows + "Total,24\n",
           "spacing,f\n" + rows, "h,f,cpu\n4,17,1\n2,5,3\n1,2,9\n"}) {
    write("t", text);
    expect(2, "gci t --strict", "--strict");
  }
  expect(0, "gci t --strict --columns f", "");
  write("t", "position,fines\n0.1,0.7\n0.5,0.8\n0.9,0.1\n");
  for (const std::string& command : std::vector<std::string>{"fit --pe 19 t", "score t" + model,
                                                             "figures 8 --out o --overlay t"})
    expect(2, command + " --strict", "would be taken as");
  expect(0, "fit --pe 19 t --strict --x-column position --c-column 2", "");
  expect(2, "solve --strict --profile ave_chunk.txt" + model, "--strict");
}

BOOST_AUTO_TEST_CASE(a_spacing_nodes_and_a_zone_column_are_not_mistaken) {
  expect(0, "gci size_as_result.csv --dimensions 1 --expect-order 2", "");
  CHECK_NEAR(result("gci uneven_nodes.csv --dimensions 1")["series"][0]["extrapolated"], 120,
             1e-5);  // seven decimals
  const auto series = result("gci one_at_a_time.csv --zone-column vary")["series"];
  BOOST_REQUIRE(series.size() == 2U);
  CHECK_NEAR(series[0]["extrapolated"], 3.02, 1e-9);  // rounding
  CHECK_NEAR(series[1]["extrapolated"], 3.05, 1e-9);
  write("t", "h,ram pressure\n4,17\n2,5\n1,2\n");
  BOOST_TEST(result("gci t")["tables"][0]["columns"][1]["role"] == "value");
  write("t", "h,f\nNaN,NaN\n4,17\n2,5\n1,2\n");
  expect(2, "gci t", "line 2");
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

BOOST_AUTO_TEST_CASE(the_numbers_of_a_grid_study_outrank_its_headings_and_its_layout) {
  for (const std::string arguments :
       {"side_and_total.csv --dimensions 2", "nodes_plus_one.csv --dimensions 1",
        "result_named_dT.csv --dimensions 2", "resolution_km.csv",
        "counts_across.md --grids-in columns --dimensions 2",
        "quantities_down.txt --grids-in columns --refinement-ratio 2", "rich_squared.xlsx",
        "dot_target.xlsx", "julia_frame.txt", "key_value.txt", "spacer_rows.md --dimensions 2",
        "size_pairs.txt --refinement-ratio 2", "blasius.csv --out o"})
    expect(0, "gci --expect-order 2 --order-tolerance 1e-6 " + arguments,
           "");  // their values are exact
  expect(1, "gci side_only.csv --dimensions 2 --expect-order 2", "has order 1,");
  expect(2, "gci result_named_dT.csv", "--dimensions");
  expect(2, "gci time_history.dat", "one run in time");
  expect(2, "gci counts_across.md", "--grids-in");
  expect(2, "gci quantities_down.txt --refinement-ratio 2", "--grids-in");
  write("norm.csv", "h,L2 norm\n0.4,4.2\n0.2,1.8\n0.1,1.2\n");
  expect(0, "gci norm.csv", "--errors none");
}

BOOST_AUTO_TEST_CASE(cells_along_one_side_are_known_by_their_numbers_under_any_heading) {
  for (const char* table : {"Nr,Ntheta,error\n16,48,4\n32,96,2\n64,192,1\n",
                            "imax jmax error\n17 9 4\n33 17 2\n65 33 1\n",
                            "N,error,rate\n16,4,\n32,2,1.00\n64,1,1.00\n"}) {
    write("t", table);
    expect(1, "gci t --dimensions 2 --expect-order 2", "has order 1,");
  }
  write("totals", "N,nnz,error\n64,320,16\n256,1280,4\n1024,5120,1\n");
  expect(0, "gci totals --dimensions 2 --expect-order 2", "");
  write("doubling", "cells,error\n16,4\n32,2\n64,1\n");
  expect(0, "gci doubling --dimensions 2", "--dimensions 1");
  write("nodes", "nodes,error\n9x5,16\n17x9,4\n33x17,1\n");
  expect(0, "gci nodes", "may count nodes");
}

BOOST_AUTO_TEST_CASE(printed_tables_keep_every_row_and_say_where_their_grids_run) {
  write("keys", "h=4 E=16\nh=2 E=4 r=2\nh=1 E=1 r=2\n");
  write("frame",
        "┌──┬──┐\n│ h ┆ error │\n│ --- ┆ --- │\n│ f64 ┆ f64 │\n╞══╪══╡\n│ 4 ┆ 16 │\n│ 2 ┆ 4 │\n│ 1 "
        "┆ 1 │\n└──┴──┘\n");
  for (const std::string file : {"keys", "frame"})
    BOOST_TEST(result("gci --expect-order 2 " + file)["tables"][0]["rows"] == 3);
  write("across", "x,h=4,h=2,h=1\n0.2,36,24,21\n0.4,46,34,31\n");
  expect(2, "gci across", "--grids-in");
  expect(0, "gci across --grids-in columns --expect-order 2", "");
  write("yaml", "- h: 4\n  error: 16\n- h: 2\n  error: 4\n");
  expect(2, "gci yaml", "YAML, which is not read");
  expect(0, "converge --lambda 0.78 --pe 19 --at 0.5 --out o", "");
  BOOST_TEST(result("gci o/refinement.csv --data-set both")["series"].size() == 2U);
}

BOOST_AUTO_TEST_CASE(a_solid_fraction_gives_c_under_any_heading_and_in_an_inlet) {
  write("plain", "x,c\n0.1,0.7\n0.5,0.8\n0.9,0.1\n");
  const double lambda = result("fit --pe 19 plain")["lambda"];
  for (const std::string last : {"porosity,0.4", "phi,0.6"}) {
    const std::string value = last.substr(last.find(',')) + "\n";
    write("t", fmt::format("x,phi_small,{1}\n0.1,0.42{0}0.5,0.48{0}0.9,0.06{0}", value,
                           last.substr(0, last.find(','))));
    CHECK_NEAR(result("fit --pe 19 t")["lambda"], lambda, 1e-6);  // the fit's own tolerance
  }
  write("bag", "x,bag (g),small (g),total (g)\n0.1,5,75,105\n0.5,5,85,105\n0.9,5,15,105\n");
  expect(0, "fit --pe 19 bag", "--tare-column");
  write("inlet", "z,phi_small,phi_total\n-1,0.3,0.6\n0,0.3,0.6\n");
  CHECK_NEAR(result("solve --inlet inlet" + model)["intensity"],
             result("solve" + model)["intensity"], 2e-6);  // twice the default tolerance
}

BOOST_AUTO_TEST_CASE(no_column_that_could_change_the_answer_is_ignored) {
  for (const std::string arguments :
       {"solid_fractions.csv", "with_tare.csv", "sieve_sizes.csv --x-column 2 --c-column 4"})
    BOOST_TEST_CONTEXT(arguments)
  CHECK_NEAR(result("fit --pe 19 " + arguments)["lambda"], 0.78, 0.005);  // as above
  write("three.csv", "x,small (g),medium (g),large (g)\n0.1,6,2,2\n0.5,5,3,2\n0.9,1,2,7\n");
  expect(2, "fit three.csv", "'medium (g)' is a third class");
  for (const std::string file : {"slice_roundoff.csv", "front_and_back.csv", "t_geom_rect.dat",
                                 "t_block_default.dat", "t_repeat.dat", "c_sweep.txt --length 490"})
    expect(0, "score --max-error 1e-6 " + file + model, "");  // the files have six decimals
  // Both tables are the exponential profile at 11 points, whose straight pieces move I_d by under
  // 0.01.
  for (const std::string profile :
       {"line_velocity.csv", "line_velocity.csv --profile-columns 6,U:0",
        "ave_chunk_si.txt --depth 11 --position-unit m"})
    CHECK_NEAR(result("solve --profile " + profile + model)["intensity"], 0.4469, 0.01);
  expect(2, "solve --depth 11 --profile ave_chunk_si.txt" + model, "--position-unit");
}

BOOST_AUTO_TEST_CASE(what_a_file_says_of_itself_is_used_or_named) {
  for (const std::string file : {"pct_escaped_space.xlsx", "pct_pad.xlsx"})
    CHECK_NEAR(result("fit --length 490 " + file)["lambda"],
               result("fit --length 490 pct_literal.xlsx")["lambda"],
               1e-6);  // the fit's own tolerance
  expect(2, "gci date_dmmm.xlsx", "date");
  expect(0, "fit --length 490 hidden_rows.xlsx", "line 6: this row is hidden");
  for (const std::string file : {"formula_unsaved.xlsx", "formula_xlsxwriter.xlsx"})
    expect(0, "gci " + file, "never calculated");
  for (const std::string file : {"t_short.dat", "f_cut.xy"})
    expect(2, "score " + file + model, "cut off");
  expect(2, "gci records.json", "JSON, which is not read");
  expect(2, "score field.vtk" + model, "VTK file, which is not read");
  expect(2, "score matrix.csv" + model, "a row of x, z and c");
  expect(2, "dem analyse padded_box.dump.gz --time-step 2e-4 --feed-edge 20", "--gap");
  expect(2, "dem analyse clock_reset.dump.gz --feed-edge 0", "time goes back");
  expect(2, "dem analyse ." + silo, "give ./*");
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

}  // namespace heapseg::cli
