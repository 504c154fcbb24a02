#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>

#include "program.hpp"
#include "support/system/files.hpp"

namespace heapseg::cli {
namespace {

system::ProcessResult run_with_path(const std::filesystem::path& path,
                                    const std::vector<std::string>& arguments) {
  std::vector<std::string> command{"env", "PATH=" + path.string(), HEAPSEG_PROGRAM};
  command.insert(command.end(), arguments.begin(), arguments.end());
  return system::run_process(command);
}

/// The rule, worked out again from the numbers that the report gives.
std::string verdict_from(const nlohmann::json& numbers, const nlohmann::json& limits) {
  const auto number = [](const nlohmann::json& value, double absent) {
    return value.is_null() ? absent : value.get<double>();
  };
  const double measured = numbers.at("measured");
  const double uncertainty = number(numbers.at("uncertainty"), 0);
  const double margin = std::min(measured - number(limits.at("low"), -1e300),
                                 number(limits.at("high"), 1e300) - measured);
  if (margin >= uncertainty) return "reproduced";
  return -margin > uncertainty ? "differs" : "no_data";
}

void check_verdict(const nlohmann::json& claim, const std::string& page) {
  const std::string undecided = claim.at("undecided");
  BOOST_TEST(undecided.empty() == (claim.at("verdict") != "no_data"));
  BOOST_TEST(claim.at("measured").is_null() == (!undecided.empty() && undecided != "too_close"));
  if (claim.at("measured").is_null() || claim.at("verdict") == "misprint") return;
  BOOST_TEST(verdict_from(claim, claim.at("limits")) == claim.at("verdict").get<std::string>());
  for (const nlohmann::json& part : claim.at("parts")) {
    const std::string verdict = verdict_from(part, claim.at("limits"));
    BOOST_TEST((verdict == "reproduced" || claim.at("verdict") == verdict ||
                claim.at("verdict") == "differs"));
    if (!part.at("holds").get<bool>())
      BOOST_TEST(mentions(page, "<b>" + part.at("name").get<std::string>() + ":"));
  }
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
#ifndef HEAPSEG_WITH_QPDF
    if (entry.path().extension() == ".pdf") continue;  // It holds its date.
#endif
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
    BOOST_TEST(mentions(page, "id=\"" + claim.at("id").get<std::string>() + "\""));
    BOOST_TEST_CONTEXT(claim.at("id")) { check_verdict(claim, page); }
  }
  for (const nlohmann::json& figure : report.at("figures")) {
    BOOST_TEST(mentions(page, "<img alt=\"" + figure.at("name").get<std::string>() + "\""));
  }
}

BOOST_AUTO_TEST_CASE(a_topic_gives_its_verdict_and_its_figure) {
  const system::ScratchFolder folder;
  const system::ProcessResult result =
      run_heapseg({"reproduce", "--topic", "Mass", "--json"}, folder.path());
  BOOST_TEST_REQUIRE(result.status == 0, result.errors);
  const nlohmann::json report = nlohmann::json::parse(result.output);
  for (const nlohmann::json& claim : report.at("claims")) BOOST_TEST(claim.at("topic") == "mass");
  BOOST_TEST(report.at("findings").at(0).at("outcome") == "holds");
  BOOST_TEST(exists(folder.path() / "report/figures/mass.png"));
  BOOST_TEST(mentions(run_heapseg({"reproduce", "--topic", "mas"}).errors, "did you mean 'mass'"));
  // A run that cannot finish leaves no earlier verdict for CI to find.
  BOOST_TEST(
      run_with_path(folder.path(), {"reproduce", "--out", folder.path() / "report"}).status == 3);
  BOOST_TEST(!exists(folder.path() / "report/junit.xml"));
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
}  // namespace heapseg::cli
