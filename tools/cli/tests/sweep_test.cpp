#include "heapseg/solve.hpp"
#include "workbench.hpp"

namespace heapseg::cli {
namespace {

struct SweepFolder {
  /// 6 by 7 points.
  system::ProcessResult sweep(const std::string& out,
                              const std::vector<std::string>& more = {}) const {
    std::vector<std::string> arguments{"sweep",  "--lambda", "0.1:1.5:6", "--pe",
                                       "2:40:7", "--json",   "--out",     out};
    arguments.insert(arguments.end(), more.begin(), more.end());
    return run_heapseg(arguments, folder.path());
  }
  [[nodiscard]] std::string text(const std::string& name) const {
    return system::read_file(folder.path() / name);
  }

  system::ScratchFolder folder;
};

int reused_by(const system::ProcessResult& result) {
  return nlohmann::json::parse(result.output).at("reused");
}

BOOST_FIXTURE_TEST_SUITE(sweeping, SweepFolder)

BOOST_AUTO_TEST_CASE(rows_are_single_solves_at_any_thread_count) {
  BOOST_TEST_REQUIRE(sweep("one.csv", {"--threads", "1"}).status == 0);
  BOOST_TEST_REQUIRE(sweep("<five.csv", {"--threads", "5"}).status == 0);
  BOOST_TEST(text("one.csv") == text("<five.csv"));
  BOOST_TEST(exists(folder.path() / "_five_intensity.png"));
  BOOST_TEST(!exists(folder.path() / "one.csv.partial"));
  const tables::Table table = read_table(folder.path() / "one.csv");
  BOOST_TEST_REQUIRE(table.rows() == 42U);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const Groups groups{table.column("lambda").values[row], table.column("pe").values[row]};
    BOOST_TEST(table.column("intensity").values[row] == solve({groups}).intensity);
  }
}

BOOST_AUTO_TEST_CASE(a_journal_cut_in_mid_line_is_resumed) {
  sweep("whole.csv");
  std::string cut = text("whole.csv");
  cut.resize(cut.rfind('\n', cut.size() - 2) + 20);
  system::write_file(folder.path() / "again.csv.partial", cut);
  const system::ProcessResult other = sweep("again.csv", {"--inlet", "0.4"});
  BOOST_TEST(other.status == 2);
  BOOST_TEST(mentions(other.errors, "another case"));
  BOOST_TEST(reused_by(sweep("again.csv")) == 41);
  BOOST_TEST(text("again.csv") == text("whole.csv"));
}

BOOST_AUTO_TEST_CASE(rows_of_different_flux_laws_are_never_mixed) {
  const auto with_laws = [&](const std::string& asymmetry, const std::string& ratio,
                             std::vector<std::string> more) {
    more.insert(more.end(), {"--asymmetry", asymmetry, "--diffusion", "grain", "--size-ratio",
                             ratio, "--shard", "1/21"});
    return sweep("laws.csv", more);
  };
  BOOST_TEST_REQUIRE(with_laws("0.4", "2", {}).status == 0);
  const Case first{{0.1, 2},
                   VelocityProfile::exponential(),
                   Inlet::uniform(),
                   Diffusion::grain,
                   Percolation::shear,
                   0.4,
                   2};
  BOOST_TEST(read_table(folder.path() / "laws.csv").column("intensity").values.at(0) ==
             solve(first).intensity);
  BOOST_TEST(reused_by(with_laws("0.4", "2", {"--from", "laws.csv"})) == 2);
  BOOST_TEST(mentions(with_laws("0.5", "2", {"--from", "laws.csv"}).errors, "another case"));
  BOOST_TEST(mentions(with_laws("0.4", "3", {"--from", "laws.csv"}).errors, "another case"));
}

BOOST_AUTO_TEST_CASE(shards_in_either_numbering_add_up_to_the_whole) {
  sweep("whole.csv");
  for (const std::string index : {"0", "1", "2", "3"})
    sweep(index + ".csv", {"--shard", index + "/3"});
  BOOST_TEST(text("0.csv") == text("3.csv"));
  BOOST_TEST(read_table(folder.path() / "1.csv").rows() == 14U);
  BOOST_TEST(reused_by(sweep("joined.csv", {"--from", "1.csv", "2.csv", "3.csv"})) == 42);
  BOOST_TEST(text("joined.csv") == text("whole.csv"));
}

BOOST_AUTO_TEST_CASE(a_point_that_misses_is_flagged_and_the_rest_kept) {
  BOOST_TEST(
      run_heapseg({"sweep", "--lambda", "0,2", "--pe", "150", "--tol", "1e-12", "--out", "map.csv"},
                  folder.path())
          .status == 1);
  const tables::Table table = read_table(folder.path() / "map.csv");
  BOOST_TEST(table.column("converged").values == std::vector<double>({1, 0}));
  BOOST_TEST(table.column("error_estimate").values.at(1) > 1e-12);
}

BOOST_AUTO_TEST_CASE(bad_ranges_are_refused_before_anything_is_written) {
  for (const auto& [range, cause] :
       {std::pair("0:1:5", "positive"), std::pair("1:2", "first:last:count"),
        std::pair("1:2000:5", "lambda is 2000"), std::pair("1:2:0", "count")}) {
    const system::ProcessResult result =
        run_heapseg({"sweep", "--lambda", range, "--pe", "5", "--out", "map.csv"}, folder.path());
    BOOST_TEST(result.status == 2);
    BOOST_TEST(mentions(result.errors, cause), result.errors);
  }
  BOOST_TEST(sweep("map.csv", {"--shard", "4/3"}).status == 2);
  BOOST_TEST(is_empty(folder.path()));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace heapseg::cli
