// Every table here follows a power law exactly, so the right order is known.
#include "tools/import/roles/grid_table.hpp"

#include <fmt/core.h>

#include "heapseg/errors.hpp"
#include "support/testing/checks.hpp"

namespace heapseg::roles {
namespace {

/// Each series as "zone/name order", and "missing" if a value is; or the refusal.
std::string orders_in(const std::string& text, const GridTableChoices& choices = {}) {
  try {
    Reading reading;
    const GridTable table = study_table(tables::parse_table_file(text, "t").sets, choices, reading);
    std::string found;
    for (const auto& [zone, name, study] : table.studies) {
      found += fmt::format("{}{}{}{} {:.1f}", found.empty() ? "" : "; ", zone,
                           zone.empty() ? "" : "/", name, study.finest.order);
    }
    return found + (table.missing.empty() ? "" : "; missing");
  } catch (const InputError& error) {
    return std::string("refused: ") + error.what();
  }
}

void expect_study_refused(const std::string& text, std::string_view cause,
                          const GridTableChoices& choices = {}) {
  const std::string found = orders_in(text, choices);
  BOOST_CHECK_MESSAGE(found.starts_with("refused") && mentions(found, cause),
                      text + "gave: " + found);
}

const GridTableChoices halved{.refinement_ratio = 2};
const GridTableChoices in_1d{.dimensions = 1};
const GridTableChoices in_2d{.dimensions = 2};

}  // namespace

BOOST_AUTO_TEST_SUITE(grid_tables)

BOOST_AUTO_TEST_CASE(a_table_without_sizes_needs_the_ratio) {
  const std::vector<std::pair<std::string, std::string>> tables{
      {"L2,H1\n0.16,0.4\n0.04,0.2\n0.01,0.1\n", "L2 2.0; H1 1.0"},
      {"u v\n0.256 0.064\n0.016 0.008\n0.001 0.001\n", "u 4.0; v 3.0"},
      {"0.016 -\n0.004 2.0\n0.001 2.0\n", "column 1 2.0"},
      {"u\tv\n1.16\t0.0064\n1.04\t0.0032\n1.01\t0.0016\n", "u 2.0; v 1.0"},
      {"|Result|Run A|Run B|Run C|\n|-|-|-|-|\n|f|17|5|2|\n|g|5|3|2|\n", "f 2.0; g 1.0"},
      {"id,I_d\n7,0.56\n8,0.44\n9,0.41\n", "I_d 2.0"},
      {"error\n0.016\n0.004\n0.001\n", "error 2.0"},
      {"mesh,Nu,St\ncoarse,5.6,0.26\nmedium,4.4,0.22\nfine,4.1,0.2\nexact,4,0.18\n",
       "Nu 2.0; St 1.0"},
      {"|Mesh|Cd|\n|-|-|\n|Fine|0.3025|\n|Medium|0.31|\n|Coarse|0.34|\n", "Cd 2.0"},
      {"level,error\n3,0.001\n0,0.064\n2,0.004\n", "error 2.0"},
      {"cycle L2\n0 0.016\n1 0.004\n2 0.001\n", "L2 2.0"},
      {"Grid,f\n1,17\n2,5\n3,2\n", "f 2.0"},
      {"Grid    f\nMesh 1  17\nMesh 2  5\nMesh 3  2\n", "f 2.0"},
      {"scheme,error\nA,0.4\nA,0.2\nA,0.1\nB,0.16\nB,0.04\nB,0.01\n", "A/error 1.0; B/error 2.0"},
      {",Mesh 1,Mesh 2,Mesh 3,GCI,Exact\ndrag,17,5,2,1,1\n", "drag 2.0"},
      {"           Coarse  Medium  Fine\nLift force   17      5      2\nDrag         5       3     "
       " 2\n",
       "Lift force 2.0; Drag 1.0"}};
  for (const auto& [text, orders] : tables) {
    expect_study_refused(text, "--refinement-ratio");
    BOOST_TEST(orders_in(text, halved) == orders);
  }
  BOOST_TEST(orders_in("error\n0.001\n0.004\n", {.refinement_ratio = 0.5}) == "error 2.0");
  BOOST_TEST(orders_in("cells,f\n1600,2\n400,5\n100,17\n", halved) == "f 2.0");
  expect_study_refused("h,f\n9,82\n3,10\n1,2\n", "does not bear out", halved);
}

BOOST_AUTO_TEST_CASE(sizes_and_counts_are_found_by_heading_or_spelling) {
  BOOST_TEST(orders_in("Mesh,f\n8x8,17\n16x16,5\n32x32,2\n") == "f 2.0");
  BOOST_TEST(orders_in("grid  f\n10³  17\n20³  5\n40³  2\n") == "f 2.0");
  BOOST_TEST(orders_in("Mesh,f\n250k,17\n1M,5\n4M,2\n", in_2d) == "f 2.0");
  BOOST_TEST(orders_in("Mesh size,f\n2 mm,17\n1 mm,5\n500 µm,2\n") == "f 2.0");
  BOOST_TEST(orders_in("dt      f\n2 ms    17\n1 ms    5\n500 us  2\n") == "f 2.0");
  BOOST_TEST(orders_in("Cells (M),f\n0.25,17\n1,5\n4,2\n", in_2d) == "f 2.0");
  BOOST_TEST(orders_in("cycle # cells # dofs f\n0 4 9 17\n1 16 25 5\n2 64 81 2\n", in_2d) ==
             "f 2.0");
  BOOST_TEST(
      orders_in("\\multicolumn{2}{c}{n cells} & f \\\\\n0 & 4 & 17\\\\\n1 & 16 & 5\\\\\n2 & 64 & 2",
                in_2d) == "f 2.0");
  BOOST_TEST(orders_in("1/h,f\n8,17\n16,5\n32,2\n") == "f 2.0");
  BOOST_TEST(orders_in("dt,dx,f\n0.1,4,17\n0.1,2,5\n0.1,1,2\n") == "f 2.0");
  BOOST_TEST(orders_in("tau,f\n0.4,17\n0.2,5\n0.1,2\n") == "f 2.0");
  BOOST_TEST(orders_in("h,0.4,0.2,0.1\nf,17,5,2\ng,5,3,2\n") == "f 2.0; g 1.0");
  BOOST_TEST(orders_in("|N|8|16|32|\n|-|-|-|-|\n|error|16|4|1|\n|rate|-|2|2|\n", in_1d) ==
             "error 2.0");
  BOOST_TEST(orders_in("|  |h=0.4|h=0.2|h=0.1|\n|-|-|-|-|\n|f|17|5|2|\n") == "f 2.0");
  BOOST_TEST(orders_in(",Coarse,Medium,Fine\nCells,250k,1M,4M\nTime,20 s,3 min,1 h\nf,17,5,2\n",
                       in_2d) == "f 2.0");
  expect_study_refused("Mesh,f\n8x8,17\n16x16,5\n32x32,2\n", "2 directions", in_1d);
  expect_study_refused("Mesh,Nu,St\nA,5.6,0.26\nB,4.4,0.22\nC,4.1,0.2\n", "fractions", in_2d);
}

BOOST_AUTO_TEST_CASE(rates_costs_and_changes_are_no_results) {
  for (const std::string heading :
       {"EOC", "conv. rate", "p", "ratio", "L2 order", "error ratio", "slope", "alpha", ""}) {
    BOOST_TEST(orders_in("h,error," + heading + "\n0.4,0.017,\n0.2,0.004,2.09\n0.1,0.001,2.00\n") ==
               "error 2.0");
  }
  for (const std::string heading :
       {"CPU time", "Time (s)", "t [min]", "wall_time", "iterations", "Memory (MB)", "cpuTime"}) {
    BOOST_TEST(orders_in("h,f," + heading + "\n4,17,0.5\n2,5,0.4\n1,2,7.5\n") == "f 2.0");
  }
  BOOST_TEST(orders_in("h,f,% change,exact\n4,17,-,1\n2,5,70.6,1\n1,2,60,1\n") == "f 2.0");
  BOOST_TEST(orders_in("h,p,flow rate,settling time\n4,17,5,4.6\n2,5,3,3.4\n1,2,2,3.1\n") ==
             "p 2.0; flow rate 1.0; settling time 2.0");
  BOOST_TEST(orders_in("h,L2 norm,e_max\n4,4.6,0.4\n2,3.4,0.2\n1,3.1,0.05\n") ==
             "L2 norm 2.0; e_max 2.0");
}

BOOST_AUTO_TEST_CASE(aligned_headings_may_span_and_first_rows_be_short) {
  const std::string orders = "L2 2.0; H1 1.0";
  BOOST_TEST(orders_in("  N     L2         H1\n  8  0.16       0.4\n 16  0.04  2.0  0.2  1.0\n 32  "
                       "0.01  2.0  0.1  1.0\n",
                       in_1d) == orders);
  BOOST_TEST(orders_in("N L2 rate H1 rate\n8 0.16 0.4\n16 0.04 2.0 0.2 1.0\n32 0.01 2.0 0.1 1.0\n",
                       in_1d) == orders);
  BOOST_TEST(orders_in("N L2 H1\n8 0.16 0.4\n16 0.04 (2.0) 0.2 (1.0)\n32 0.01 (2.0) 0.1 (1.0)\n",
                       in_1d) == orders);
  BOOST_TEST(orders_in("N,L2,H1,rate\n8,0.16,0.4\n16,0.04,0.2,1.0\n32,0.01,0.1,1.0\n", in_1d) ==
             orders);
  BOOST_TEST(orders_in("    N    L2   H1\n0   8  0.16  0.4\n1  16  0.04  0.2\n2  32  0.01  0.1\n",
                       in_1d) == orders);
  BOOST_TEST(orders_in("┌────┬──────┬─────┐\n│ N  │ L2   │ H1  │\n├────┼──────┼─────┤\n│ 8  │ 0.16 "
                       "│ 0.4 │\n│ 16 │ 0.04 │ 0.2 │\n",
                       in_1d) == orders);
  BOOST_TEST(orders_in("Cycle 0:\n   Number of active cells: 4\n\n"
                       "n cells          H1                  L2\n"
                       "0     4 4.000e-01    -    - 1.600e-01    -    -\n"
                       "1    16 2.000e-01 2.00 1.00 4.000e-02 4.00 2.00\n"
                       "2    64 1.000e-01 2.00 1.00 1.000e-02 4.00 2.00\n",
                       in_2d) == "H1 1.0; L2 2.0");
  BOOST_TEST(orders_in("cell size   L2 error       H1 error\n      0.4  1.6e-01    -  4.0e-01    "
                       "-\n      0.2  4.0e-02 2.00  2.0e-01 1.00\n") ==
             "L2 error 2.0; H1 error 1.0");
}

BOOST_AUTO_TEST_CASE(two_rows_of_headings_tell_series_apart) {
  BOOST_TEST(orders_in("l2\nrho               v\nerror     EOC     error     EOC\n1.6e-01   -      "
                       " 4.0e-01   -\n4.0e-02   2.00    2.0e-01   1.00\n\n"
                       "mean      2.00    mean      1.00\n----------\n"
                       "linf\nrho               v\nerror     EOC     error     EOC\n8.0e-01   -    "
                       "   4.0e-01   -\n1.0e-01   3.00    2.0e-01   1.00\n",
                       halved) ==
             "l2/rho error 2.0; l2/v error 1.0; linf/rho error 3.0; linf/v error 1.0");
  BOOST_TEST(orders_in(R"(\begin{table}\caption{On 3 grids} \begin{tabular}{@{}l*{4}{c}@{}} \toprule
      \multirow{2}{*}{$\Delta x$} & \multicolumn{2}{c}{$u$} & \multicolumn{2}{c}{\textbf{v}} \\ \cmidrule(lr){2-3}
      & error & rate & error & rate \\ \midrule  % 1 & 2 \\
      $\frac{1}{8}$ & $1.6 \times 10^{-1}$ & -- & \num{0.4} & -- \\[2pt]
      $2^{-4}$ & $4{.}0\cdot10^{-2}$ & 2.0 & \textbf{0.2} & 1.0 \\ \bottomrule
      \end{tabular} \end{table})") == "u error 2.0; v error 1.0");
  BOOST_TEST(orders_in("a,,b,\nh,error,h,error\n4,16,9,9\n2,4,3,3\n1,1,,\n") ==
             "a error 2.0; b error 1.0");
}

BOOST_AUTO_TEST_CASE(stacked_cases_are_never_pooled) {
  BOOST_TEST(orders_in("p,h,error\n1,2,4\n1,1,1\n2,2,8\n2,1,1\n") ==
             "p = 1/error 2.0; p = 2/error 3.0");
  BOOST_TEST(orders_in("scheme,h,error\nA,2,4\nA,1,1\nB,9,9\nB,3,3\n") ==
             "A/error 2.0; B/error 1.0");
  BOOST_TEST(orders_in("time,h,error\n1,2,4\n1,1,1\n5,2,8\n5,1,1\n") ==
             "time = 1/error 2.0; time = 5/error 3.0");
  BOOST_TEST(orders_in("# upwind\n2 2 \n1 1\n# central\n2 4\n1 1\n", {.errors = "all"}) ==
             "upwind/column 2 1.0; central/column 2 2.0");
  const std::string two = "# A\n|h|error|\n|-|-|\n|2|4|\n|1|1|\n\n# B\n|Re|Ma|\n|-|-|\n|100|0.3|\n";
  expect_study_refused(two, "--data-set");
  BOOST_TEST(orders_in(two, {.data_set = "A"}) == "A/error 2.0");
}

BOOST_AUTO_TEST_CASE(a_missing_value_is_never_passed_over) {
  for (const char* text :
       {"h,error\n4,16\n2,4\n1,\n", "h,error\n4,16\n2,4\n1,-\n", "h,error\n4,16\n2,4\n1\n",
        "h error\n4 16\n2 4\n1\n", "h error\n4 16\n2 4\n1 crashed\n",
        "|h|error|\n|-|-|\n|4|16|\n|2|4|\n|1|\n", "h,error,H1\n4,16,\n2,4,\n",
        "mesh,h,error\ncoarse,4,16\nmedium,2,4\nfine,,\n", "mesh,h,error\na,4,16\nb,2,4\nc,,1\n",
        "mesh,h,error\ncoarse,4,16\nmedium,2,4\nfine,running,running\n",
        "h,error,p\n8,64,65\n4,16,17\n2,4,5\n1,1,\n", "h,error\n4,16\n2,4\nfailed,failed\n",
        "h,error\n4,16\n2,4\nabout 1,1\n"}) {
    const std::string found = orders_in(text);
    BOOST_CHECK_MESSAGE(found.starts_with("refused") || found.ends_with("missing"), text + found);
  }
  for (const std::string row :
       {"experiment,,0.9", "Ghia et al. (1982),-,0.9", "wind tunnel,,0.9", "d,exact,1"}) {
    BOOST_TEST(orders_in("mesh,h,f\na,4,17\nb,2,5\nc,1,2\n" + row) == "f 2.0");
  }
}

BOOST_AUTO_TEST_CASE(the_errors_tell_nodes_from_cells_and_a_time_step_makes_no_side) {
  BOOST_TEST(orders_in("N,error\n5,0.04\n9,0.01234568\n17,0.003460208\n", in_1d) == "error 2.0");
  BOOST_TEST(orders_in("nodes,error\n11,0.09\n16,0.04\n31,0.01\n", in_1d) == "error 2.0");
  BOOST_TEST(orders_in("cells,dt,error\n64,0.16,0.08\n256,0.04,0.02\n1024,0.01,0.005\n", in_2d) ==
             "error 2.0");
  BOOST_TEST(orders_in("cells per diameter,error\n20,0.09\n30,0.06\n45,0.04\n", in_2d) ==
             "error 1.0");
  expect_study_refused("y,u_32,u_64,u_128\n0.1,17,5,2\n0.2,18,6,3\n0.4,19,7,4\n", "--grids-in");
  expect_study_refused("Time Step,cd\n1,1.55\n2,1.45\n3,1.38\n4,1.33\n5,1.31\n", "Time Step");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::roles
