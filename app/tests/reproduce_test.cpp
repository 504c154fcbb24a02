#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>
#include <sstream>

#include "program.hpp"
#include "system/files.hpp"

namespace heapseg::app {
namespace {

system::ProcessResult run_with_path(const std::filesystem::path& path,
                                    const std::vector<std::string>& arguments) {
  std::vector<std::string> command{"env", "PATH=" + path.string(), HEAPSEG_PROGRAM};
  command.insert(command.end(), arguments.begin(), arguments.end());
  return system::run_process(command);
}

/// A claim on several runs shows the value of one of them, and differs if any of them does.
void check_parts(const nlohmann::json& claim, const std::string& page) {
  const nlohmann::json& parts = claim.at("parts");
  BOOST_TEST(std::ranges::any_of(
      parts, [&](const auto& part) { return part.at("measured") == claim.at("measured"); }));
  bool all_hold = true;
  for (const nlohmann::json& part : parts) {
    if (part.at("holds").get<bool>()) continue;
    all_hold = false;
    BOOST_TEST(mentions(page, "<b>" + part.at("name").get<std::string>() + ":"));
  }
  BOOST_TEST(all_hold == (claim.at("verdict") == "reproduced"));
}

BOOST_AUTO_TEST_SUITE(reproduction)

BOOST_AUTO_TEST_CASE(the_report_is_whole_and_the_same_at_any_thread_count) {
  const system::ScratchFolder folder;
  const system::ProcessResult one =
      run_heapseg({"reproduce", "--out", "one", "--threads", "1", "--json"}, folder.path());
  BOOST_TEST_REQUIRE(one.status == 0, one.errors);
  const std::filesystem::path three_threads = HEAPSEG_TEST_REPORT;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(three_threads)) {
    if (!entry.is_regular_file()) continue;
    const std::filesystem::path file = relative(entry.path(), three_threads);
    BOOST_TEST((system::read_file(folder.path() / "one" / file) == system::read_file(entry.path())),
               file);
  }

  const nlohmann::json report = nlohmann::json::parse(one.output);
  const std::string page = system::read_file(folder.path() / "one/index.html");
  BOOST_TEST(report.at("format_version") == 1);
  BOOST_TEST(report.at("claims").size() >= 60U);
  for (const nlohmann::json& claim : report.at("claims")) {
    BOOST_TEST((claim.contains("where") && claim.contains("expected")));
    BOOST_TEST(claim.at("measured").is_null() == (claim.at("verdict") == "no_data"));
    BOOST_TEST(mentions(page, "id=\"" + claim.at("id").get<std::string>() + "\""));
    if (!claim.at("parts").empty()) check_parts(claim, page);
  }
  for (const nlohmann::json& figure : report.at("figures")) {
    BOOST_TEST(mentions(page, "<img alt=\"" + figure.at("name").get<std::string>() + "\""));
  }
}

BOOST_AUTO_TEST_CASE(the_manual_and_the_readme_show_todays_findings) {
  const std::string findings = system::read_file(HEAPSEG_TEST_REPORT "/findings.md");
  BOOST_TEST((system::read_file(HEAPSEG_SOURCE_DIR "/docs/findings.md") == findings),
             "docs/findings.md is stale; run ./ci/renew-baselines");
  // Each row of the README's table of findings is a row of that page.
  std::istringstream readme(system::read_file(HEAPSEG_SOURCE_DIR "/README.md"));
  std::string line;
  while (std::getline(readme, line) && !line.starts_with("| The paper finds")) {
  }
  int rows = 0;
  for (; std::getline(readme, line) && !line.empty(); ++rows) {
    BOOST_TEST(mentions(findings, line), "README.md is stale: " << line);
  }
  BOOST_TEST(rows > 3);
}

BOOST_AUTO_TEST_CASE(a_figure_redraws_alone_in_a_folder_of_any_name) {
  const system::ScratchFolder scratch;
  const std::filesystem::path folder = scratch.path() / "it's a \"$HOME\" `pwd`";
  BOOST_TEST_REQUIRE(run_heapseg({"figures", "8", "--out", folder}).status == 0);
  const std::string drawn = system::read_file(folder / "fig08.svg");
  for (const char* file : {"fig08.pdf", "fig08.svg", "fig08.png"})
    BOOST_TEST(remove(folder / file));
  const system::ProcessResult redrawn = system::run_process({"gnuplot", "fig08.gp"}, folder);
  BOOST_TEST(redrawn.status == 0);
  BOOST_TEST(redrawn.errors == "");
  BOOST_TEST((system::read_file(folder / "fig08.svg") == drawn));
  BOOST_TEST(system::read_file(folder / "fig08.pdf").starts_with("%PDF"));
}

BOOST_AUTO_TEST_CASE(a_missing_or_failing_gnuplot_gives_status_3) {
  const system::ScratchFolder folder;
  const std::filesystem::path out = folder.path() / "out";
  BOOST_TEST(run_with_path(folder.path(), {"reproduce", "--out", out}).status == 3);
  const system::ProcessResult missing =
      run_with_path(folder.path(), {"figures", "8", "--out", out});
  BOOST_TEST(missing.status == 3);
  BOOST_TEST(mentions(missing.errors, "cannot run 'gnuplot'"));
  // One fails aloud, and one claims success without drawing.
  for (const std::string body : {"echo broken >&2; exit 1", "exit 0"}) {
    system::write_file(folder.path() / "gnuplot", "#!/bin/sh\n" + body + "\n");
    permissions(folder.path() / "gnuplot", std::filesystem::perms::owner_all);
    BOOST_TEST(run_with_path(folder.path(), {"figures", "8", "--out", out}).status == 3);
    BOOST_TEST(is_empty(out));
  }
}

BOOST_AUTO_TEST_CASE(bad_usage_gives_status_2) {
  const system::ProcessResult result = run_heapseg({"figures", "13", "--out", "unused"});
  BOOST_TEST(result.status == 2);
  BOOST_TEST(mentions(result.errors, "no figure '13'"));
  BOOST_TEST(run_heapseg({"figures", "8", "--out", "/dev/null/figures"}).status == 2);
  BOOST_TEST(
      mentions(run_heapseg({"figures", "--width", "8.5", "--out", "unused"}).errors, "8.5cm"));
  BOOST_TEST(
      mentions(run_heapseg({"figures", "--format", "gif", "--out", "unused"}).errors, "'gif'"));
  BOOST_TEST(run_heapseg({"reproduce", "--threads", "-1"}).status == 2);
  BOOST_TEST(run_heapseg({}).status == 2);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace heapseg::app
