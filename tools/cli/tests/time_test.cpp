#include "workbench.hpp"

namespace heapseg::cli {

BOOST_FIXTURE_TEST_SUITE(solve_in_time, Workbench)

// The first row of reference_data/transient_solutions.csv, within the default tolerance.
BOOST_AUTO_TEST_CASE(start_up_meets_the_independent_solution) {
  const nlohmann::json found = result("solve --lambda 0.78 --pe 19 --time 1");
  BOOST_TEST(found["error_estimate"] <= 1e-4);
  int i = 0;
  for (const double c : {0.6940281, 0.7736621, 0.6819899, 0.5982715, 0.5402648})
    CHECK_NEAR(found["deposit"]["c"][i++], c, 1e-4);
}

// The second row of reference_data/transient_solutions.csv, within the tolerance. δL/2q is 5 s.
BOOST_AUTO_TEST_CASE(flags_case_files_and_seconds_give_one_run) {
  write("feed.csv", "t,c\n0,0.5\n1,0.2\n");
  write("seconds.csv", "\xEF\xBB\xBFTime (s);c (%)\r\n0;50,0\r\n5,0;20\r\n");
  write("run.toml", "lambda = 0.4\npe = 10\ntime = 2\nfeed = 'feed.csv'\ninitial = 0.5\n");
  for (const std::string call : {"--lambda 0.4 --pe 10 --time 2 --feed feed.csv", "--case run.toml",
                                 "--lambda 0.4 --pe 10 --length 1m --depth 10 --feed-rate 1000 "
                                 "--time 10s --feed seconds.csv"}) {
    const nlohmann::json found = result("solve --profile linear --tol 1e-3 " + call);
    CHECK_NEAR(found["deposit"]["c"][2], 0.3954989, 1e-3);
    const nlohmann::json& history = found["history"];
    BOOST_TEST((history["t"].front() == 0 && history["t"].back() == 2));
    CHECK_NEAR(history["mean"].front(), 0.5, 1e-12);  // rounding
    CHECK_NEAR(history["intensity"].back(), found["intensity"], 1e-3);
    CHECK_NEAR(found["balance"]["fed"], (0.35 + 0.2) / 2, 1e-12);
  }
}

BOOST_AUTO_TEST_CASE(many_sizes_take_one_share_or_all_and_are_drawn) {
  write("one.csv", "t,c\n0,0.2\n1,0.6\n");
  write("all.csv", "t,c_1,c_2,c_3\n0,0.2,0.2,0.6\n1,0.6,0.1,0.3\n");
  const std::string call =
      "solve --lambda 0.5 --pe 5 --diameters 1,2,3 --fractions 20,20,60 --time 2 --nx 32 --nz 16 ";
  CHECK_NEAR(result(call + "--feed one.csv --initial 0.6")["intensity"],
             result(call + "--feed all.csv --initial 0.6,0.1,0.3 --out run")["intensity"], 1e-12);
  BOOST_TEST(read_table(path("run/history.csv")).rows() == 201U);
  BOOST_TEST(read_table(path("run/buried.csv")).columns.size() == 5U);
  BOOST_TEST(exists(path("run/history.pdf")));
  BOOST_TEST(mentions(read("run/layer.gif"), "NETSCAPE2.0"));  // the mark of an animation
}

BOOST_AUTO_TEST_CASE(what_time_cannot_take_is_refused_by_name) {
  write("falling.csv", "t,c\n1,0.5\n0,0.2\n");
  write("percent.csv", "t,c\n0,50\n");
  for (const auto& [flags, cause] :
       std::vector<std::array<std::string, 2>>{{"--time 1 --geometry drum", "a drum cannot"},
                                               {"--time -1", "--time"},
                                               {"--time 30s", "--feed-rate"},
                                               {"--time 3mm", "not a unit of time"},
                                               {"--initial 0.3", "needs --time"},
                                               {"--time 1 --initial stedy", "'steady'"},
                                               {"--time 1 --inlet inverted", "--inlet"},
                                               {"--time 1 --feed falling.csv", "line 3"},
                                               {"--time 1 --feed percent.csv", "% sign"}})
    expect(2, "solve --lambda 1 --pe 10 " + flags, cause);
  expect(2, "converge --lambda 1 --pe 10 --time 1", "--time");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::cli
