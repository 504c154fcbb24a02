// `heapseg dem`, from end to end, on a heap of about a thousand grains.
#include <boost/test/unit_test.hpp>
#include <map>
#include <nlohmann/json.hpp>

#include "program.hpp"
#include "support/system/files.hpp"
#include "tools/particles/run/run_record.hpp"

namespace heapseg::cli {
namespace {

using DemWords = std::vector<std::string>;

/// With glibc, memory that LAMMPS reads before setting it is then not zero by luck.
constexpr const char* two_ranks =
    "env MALLOC_PERTURB_=165 mpirun --allow-run-as-root --oversubscribe --bind-to none "
    "--mca mpi_yield_when_idle 1 -np 2";

DemWords quickly(DemWords words) {
  words.insert(words.end(),
               {"--frozen-depth", "14", "--steps-per-contact", "10", "--closing-speed", "1500"});
  return words;
}

system::ProcessResult run_tiny_heap(const system::ScratchFolder& scratch, const DemWords& more,
                                    const std::string& volume_rate = "6000") {
  DemWords words{"dem", "run",           "3",         "--width", "70",           "--gap",
                 "9",   "--volume-rate", volume_rate, "--json",  "--feed-width", "12"};
  words.insert(words.end(), {"--contact-time", "0.002"});  // half the steps
  words.insert(words.end(), more.begin(), more.end());
  return run_heapseg(words, scratch.path());
}

nlohmann::json dem_result(const system::ProcessResult& result) {
  BOOST_TEST_REQUIRE(result.status == 0, result.errors);
  return nlohmann::json::parse(result.output);
}

void expect_dem_failure(const system::ProcessResult& result, int status, std::string_view part) {
  BOOST_TEST(result.status == status);
  BOOST_TEST(mentions(result.errors, part), result.errors);
}

/// Puts a run back to waiting, with a history in which it rose evenly, but for these changes of the
/// drop from end to end, which the layer follows. So small a heap is too noisy to be steady, or
/// periodic, by itself.
void rewrite_history(const std::filesystem::path& folder, const std::map<double, double>& drops) {
  particles::RunRecord record = particles::read_run_record(folder);
  record.measured_from = -1;
  for (particles::HeapSample& sample : record.samples) {
    const double height = record.settings.rise_velocity() * sample.time;
    const double drop = drops.contains(sample.time) ? drops.at(sample.time) : 0;
    sample = {sample.time, height + drop, height, 0.5, 0.5 - drop / 200};
  }
  particles::write_run_record(folder, record);
}

/// A stand-in for LAMMPS.
std::string shell_script(const system::ScratchFolder& scratch, const std::string& body) {
  const std::filesystem::path path = scratch.path() / "lammps.sh";
  system::write_file(path, "#!/bin/sh\n" + body + "\n");
  permissions(path, std::filesystem::perms::owner_all);
  return path.string();
}

}  // namespace

BOOST_AUTO_TEST_SUITE(dem_commands, *boost::unit_test::label("lammps"))

BOOST_AUTO_TEST_CASE(a_tiny_heap_is_filled_killed_resumed_and_analysed) {
  const system::ScratchFolder scratch;
  const auto run = [&](const std::string& seconds, DemWords more = {}) {
    more.insert(more.end(), {"--out", "a heap", "--longest-wait", "0.75", "--measure", seconds});
    return run_tiny_heap(scratch, quickly(more));
  };
  BOOST_TEST(dem_result(run("0.25"))["time"] == 1.25);

  // Killed once LAMMPS has written its files, and before they are recorded.
  const std::string killer =
      shell_script(scratch, "lmp \"$@\"; [ $2 != segment.lmp ] || kill -9 $PPID; exit");
  BOOST_TEST(run("1", {"--lammps", killer}).status == 128 + 9);
  const std::string first_try = system::read_file(scratch.path() / "a heap/lammps/end.dump");
  dem_result(run("0.5"));
  BOOST_TEST((system::read_file(scratch.path() / "a heap/state/000006.dump") == first_try));
  BOOST_TEST(!exists(scratch.path() / "a heap/state/000005.restart"));
  expect_dem_failure(run("1", {"--seed", "2"}), 2, "seed is 1, not 2");

  const nlohmann::json ledger = dem_result(run("1", {"--launcher", two_ranks}))["ledger"];
  BOOST_TEST(mentions(system::read_file(scratch.path() / "a heap/lammps/log.lammps"), "x cuts"));
  BOOST_TEST(ledger["lost"] == 0);
  BOOST_TEST(ledger["deleted"] > 0);
  BOOST_TEST(ledger["bed"].get<int>() + ledger["fed"].get<int>() ==
             ledger["present"].get<int>() + ledger["deleted"].get<int>());

  const nlohmann::json measured = dem_result(
      run_heapseg({"dem", "analyse", "a heap", "--out", "analysis", "--json"}, scratch.path()));
  BOOST_TEST(measured["frames"] == 100);
  // Q/TW, roughly, since one second is only four grains of rise.
  BOOST_TEST(measured["rise_velocity"]["value"].get<double>() == 6000.0 / (9 * 70),
             boost::test_tools::tolerance(0.2));
  BOOST_TEST(measured["diffusivity"]["value"] > 0);
  const nlohmann::json solved =
      dem_result(run_heapseg({"solve", "--case", "analysis/case.toml", "--json"}, scratch.path()));
  for (const std::string group : {"lambda", "pe"}) {
    BOOST_TEST(solved[group].get<double>() == measured["flux_" + group]["value"].get<double>(),
               boost::test_tools::tolerance(1e-4));  // the case file has six digits
  }
  for (const char* file : {"summary.json", "deposit.svg", "kinematics.pdf", "percolation.png"}) {
    BOOST_TEST(exists(scratch.path() / "analysis" / file), file);
  }

  const nlohmann::json reopened = dem_result(
      run_heapseg({"dem", "analyse", "analysis/summary.json", "--json"}, scratch.path()));
  CHECK_NEAR(reopened["flux_depth"]["value"], measured["flux_depth"]["value"],
             1e-3);  // five digits

  dem_result(run_heapseg({"dem", "analyse", "a heap", "--from", "1.2", "--out", "late", "--json"},
                         scratch.path()));
  const auto late = nlohmann::json::parse(system::read_file(scratch.path() / "late/summary.json"));
  BOOST_TEST((late["run"]["analysed_from"] == 1.2 && !late["run"].contains("analysed_to")));

  // A bed like this heap is fed from its first segment on.
  const nlohmann::json sorted = dem_result(run_tiny_heap(
      scratch, quickly({"--out", "next", "--first-bed", "late/summary.json", "--until", "0.25"})));
  BOOST_TEST(mentions(sorted["departures"].dump(), "a bed sorted like summary.json"));
  BOOST_TEST((sorted["ledger"]["fed"] > 0 && sorted["ledger"]["lost"] == 0));
}

BOOST_AUTO_TEST_CASE(a_stopped_run_is_taken_over_at_another_feed_rate) {
  const system::ScratchFolder scratch;
  const nlohmann::json first = dem_result(
      run_tiny_heap(scratch, {"--out", "first", "--until", "0.5", "--frozen-depth", "14"}));
  BOOST_TEST((first["time"] == 0.5 && first["measured_time"] == 0));
  const nlohmann::json second =
      dem_result(run_tiny_heap(scratch,
                               {"--out", "second", "--start-from", "first", "--until", "1",
                                "--closing-speed", "1500", "--frozen-depth", "16"},
                               "3000"));
  BOOST_TEST(mentions(second["command"].get<std::string>(), "--out first --until 0.5 && heapseg"));
  BOOST_TEST(mentions(second["departures"].dump(), "faster than 1500 mm/s"));
  // In 9 steps of 2/15 ms, such a pair crosses the skin of 1.8 mm.
  // Later releases of LAMMPS print this line with equals signs.
  const std::string log = system::read_file(scratch.path() / "second/lammps/log.lammps");
  BOOST_TEST((mentions(log, "every 10 steps, delay 0 steps, check no") ||
              mentions(log, "every = 10 steps, delay = 0 steps, check = no")));
  // Half of the solid is large grains; 19 mm³ is the largest of them. Beds pack to 0.5 to 0.7.
  const double solid = second["solid_due"];
  BOOST_TEST(std::abs(solid / (6000 * 0.25 + 3000 * 0.5) - 0.6) < 0.1);
  const double due = solid / 2;
  BOOST_TEST(std::abs(second["ledger"]["fed_volume"][1].get<double>() - due) < 19);
  expect_dem_failure(
      run_tiny_heap(scratch, {"--out", "x", "--start-from", "first", "--friction", "0.5"}), 2,
      "friction");
}

BOOST_AUTO_TEST_CASE(the_steady_stretch_or_the_whole_cycles_are_measured_and_earlier_frames_go) {
  const system::ScratchFolder scratch;
  const auto run = [&](const DemWords& more) {
    return dem_result(run_tiny_heap(scratch, quickly(more), "12000"));
  };
  const auto files_of_frames = [&](const char* name) {
    return std::ranges::distance(
        std::filesystem::directory_iterator(scratch.path() / name / "frames"));
  };
  const auto analyse = [&](const std::string& name) {
    dem_result(run_heapseg({"dem", "analyse", name, "--out", "out", "--json"}, scratch.path()));
    return nlohmann::json::parse(system::read_file(scratch.path() / "out/summary.json"));
  };
  // A turnover is 0.9 s here. A wait of 0.75 s from the first sample keeps the frames from 1 s on.
  run({"--out", "steady", "--longest-wait", "0.75", "--measure", "1.5"});
  BOOST_TEST(files_of_frames("steady") == 6);
  copy(scratch.path() / "steady", scratch.path() / "swings",
       std::filesystem::copy_options::recursive);

  rewrite_history(scratch.path() / "steady", {});
  const nlohmann::json steady =
      run({"--out", "steady", "--longest-wait", "0.75", "--measure", "0.75"});
  BOOST_TEST((steady["steady"] == true && steady["time"] == 2.5));
  BOOST_TEST(!mentions(steady["command"].get<std::string>(), "&&"));
  BOOST_TEST(files_of_frames("steady") == 3);  // what the steady test spans
  BOOST_TEST(analyse("steady")["frames"] == 75);

  rewrite_history(scratch.path() / "swings", {{1.25, 20}, {1.75, 20}, {2.25, 20}});
  const nlohmann::json swings = run({"--out", "swings", "--measure", "0.75"});
  BOOST_TEST((swings["steady"] == false && swings["time"] == 2.5));
  // It was resumed with another wait, so remaking it takes both commands.
  BOOST_TEST(mentions(swings["command"].get<std::string>(), "--until 2.5 && heapseg dem run"));
  BOOST_TEST(files_of_frames("swings") == 6);
  const nlohmann::json summary = analyse("swings");
  BOOST_TEST((summary["frames"] == 100 && summary["steady"] == false));
  BOOST_TEST((summary["run"]["analysed_from"] == 1.25 && summary["run"]["analysed_to"] == 2.25));
  BOOST_TEST((summary["run"]["cycles"]["count"] == 2 && summary["run"]["cycles"]["period"] == 0.5));
  BOOST_TEST(summary["history"]["rows"].back()[0] == 2.5);
  BOOST_TEST(exists(scratch.path() / "out/history.pdf"));
}

BOOST_AUTO_TEST_CASE(the_papers_method_runs_on_two_ranks_and_keeps_every_grain) {
  const system::ScratchFolder scratch;
  const nlohmann::json run = dem_result(run_tiny_heap(
      scratch, {"--out", "run", "--paper", "--steps-per-contact", "10", "--longest-wait", "0",
                "--measure", "0.25", "--launcher", two_ranks}));
  BOOST_TEST(mentions(system::read_file(scratch.path() / "run/lammps/log.lammps"), "on 2 procs"));
  BOOST_TEST(run["ledger"]["bed"] == 0);
  BOOST_TEST(run["ledger"]["present"] == run["ledger"]["fed"]);
}

BOOST_AUTO_TEST_CASE(bad_settings_and_a_broken_lammps_are_named) {
  const system::ScratchFolder scratch;
  const auto run = [&](const DemWords& more) { return run_tiny_heap(scratch, more); };
  expect_dem_failure(run_heapseg({"dem", "run", "10", "--out", "x"}, scratch.path()), 2, "Table 1");
  expect_dem_failure(run_heapseg({"dem", "run", "--out", "x"}, scratch.path()), 2, "--small");
  expect_dem_failure(run({"--out", "x", "--small", "3"}), 2, "large diameter");
  expect_dem_failure(run({"--out", "x", "--closing-speed", "1.5"}), 2, "closing speed (mm/s)");
  expect_dem_failure(run({"--out", "x", "--until", "0"}), 2, "--until");
  expect_dem_failure(run({"--out", "x", "--paper", "--drop-height", "30"}), 2, "shortcuts");
  expect_dem_failure(run({"--out", "x", "--first-bed", "row3"}), 2, "385 mm, not 58");
  expect_dem_failure(run({"--out", "x", "--first-bed", "row33"}), 2, "no stored heap");
  expect_dem_failure(run({"--out", "x", "--first-bed", "row3", "--paper"}), 2, "only one");
  BOOST_TEST(!exists(scratch.path() / "x"));
  expect_dem_failure(run({"--out", "x", "--lammps", "no-such-lammps"}), 3, "no-such-lammps");
  const std::string broken = shell_script(scratch, "echo 'ERROR: Unrecognized pair style'; exit 1");
  expect_dem_failure(run({"--out", "x", "--lammps", broken}), 3, "Unrecognized pair style");
  expect_dem_failure(run({"--out", "y", "--start-from", "x"}), 2, "no heap yet");
  expect_dem_failure(run({"--out", "."}), 2, "neither empty nor a run");
  expect_dem_failure(run_heapseg({"dem", "analyse", "x"}, scratch.path()), 2, "no frames yet");
}

BOOST_AUTO_TEST_CASE(a_lammps_with_another_contact_law_is_refused_before_the_run) {
  const system::ScratchFolder scratch;
  const auto run_after = [&](const std::string& edit) {
    const std::string lammps =
        shell_script(scratch, "sed -i '" + edit + "' contact.lmp; lmp \"$@\"");
    return run_tiny_heap(scratch, {"--out", "run", "--lammps", lammps});
  };
  expect_dem_failure(run_after(R"(s/"0 ${friction}/"0 0.0001/)"), 3,
                     "friction of 0.0001 between a small grain and a wall");
  expect_dem_failure(run_after("s/NULL ${damping}/NULL 0/"), 3,
                     "restitution of 1 between two small grains");
  BOOST_TEST(!exists(scratch.path() / "run/state"));
}

BOOST_AUTO_TEST_CASE(the_table_has_the_papers_nine_rows) {
  const nlohmann::json table = dem_result(run_heapseg({"dem", "table", "--json"}));
  BOOST_TEST(table["checks"].at(0)["measured"]["depth"]["value"] > 0);
  const nlohmann::json& rows = table["rows"];
  BOOST_TEST(rows.size() == 9U);
  BOOST_TEST(rows[6]["paper_percolation_length"] == 0.38);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::cli
