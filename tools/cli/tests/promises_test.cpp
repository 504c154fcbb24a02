// The two promises: what a release offered keeps working, and what it stored still opens. The
// folder released/ holds that release's interface, and a small file of each format version.
#include <set>

#include "reference_data/read/summary.hpp"
#include "reference_data/read/summary_file.hpp"
#include "tools/particles/run/run_record.hpp"
#include "workbench.hpp"

namespace heapseg::cli {

const std::filesystem::path source_folder = HEAPSEG_SOURCE_DIR;

/// A workbench that holds a copy of the released files.
struct Released : Workbench {
  Released() {
    copy(source_folder / "tools/cli/tests/released", path(""),
         std::filesystem::copy_options::recursive);
    copy(source_folder / "docs/examples/deposit.csv", path(""));
  }

  [[nodiscard]] nlohmann::ordered_json promised(const char* part) const {
    return nlohmann::ordered_json::parse(read("interface.json")).at(part);
  }
};

namespace {

/// Adds the path of every field, such as "/claims/*/id", where * stands for any element of a list.
void gather_fields(const nlohmann::json& value, const std::string& path,
                   std::set<std::string>& paths) {
  paths.insert(path);
  if (!value.is_structured()) return;
  for (const auto& [key, inner] : value.items()) {
    gather_fields(inner, path + "/" + (value.is_array() ? "*" : key), paths);
  }
}

void check_fields(const nlohmann::json& output, const nlohmann::ordered_json& promised) {
  std::set<std::string> paths;
  gather_fields(output, "", paths);
  for (const std::string path : promised) BOOST_TEST(paths.contains(path), path << " is gone");
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(promises, Released)

BOOST_AUTO_TEST_CASE(every_command_keeps_its_flags) {
  const auto commands = promised("flags");
  for (const auto& [command, flags] : commands.items()) {
    const std::string help = run(command + " --help").output;
    for (const std::string flag : flags) {
      BOOST_TEST(mentions(help, flag + " "), command << " has lost " << flag);
    }
  }
}

BOOST_AUTO_TEST_CASE(every_command_keeps_its_json_fields, *boost::unit_test::label("lammps")) {
  const auto calls = promised("fields");
  for (const auto& [call, fields] : calls.items()) {
    BOOST_TEST_CONTEXT(call) check_fields(result(call), fields);
  }
}

BOOST_AUTO_TEST_CASE(the_report_keeps_its_version_fields_verdicts_and_claim_ids) {
  const auto report = nlohmann::json::parse(system::read_file(HEAPSEG_TEST_REPORT "/report.json"));
  BOOST_TEST(report.at("format_version") == 1);
  check_fields(report, promised("report_fields"));
  std::set<std::string> ids;
  for (const nlohmann::json& claim : report.at("claims")) {
    ids.insert(claim.at("id").get<std::string>());
    BOOST_TEST(report.at("summary").contains(claim.at("verdict").get<std::string>()));
  }
  BOOST_TEST(report.at("summary").size() == 5U);
  for (const std::string id : promised("claim_ids")) BOOST_TEST(ids.contains(id), id << " is gone");
}

BOOST_AUTO_TEST_CASE(a_case_file_of_version_1_opens) {
  CHECK_NEAR(result("solve --case case_1.toml")["lambda"], 0.19 * 490 / (11 * 11), 1e-12);
}

BOOST_AUTO_TEST_CASE(a_sweep_table_of_version_1_is_taken_over_whole) {
  const std::string sweep = "sweep --lambda 0.5,1 --pe 10 --tol 1e-4";
  BOOST_TEST(result(sweep + " --from sweep_1.csv --out again.csv")["reused"] == 2);
  BOOST_TEST(read("again.csv") == read("sweep_1.csv"));
}

BOOST_AUTO_TEST_CASE(a_summary_of_version_1_opens_whole) {
  const auto stored = nlohmann::json::parse(read("summary_1.json"));
  const particles::Summary summary =
      particles::parse_summary(read("summary_1.json"), "summary_1.json");
  BOOST_TEST(summary.bins.size() == stored["bins"]["rows"].size());
  BOOST_TEST(summary.stations.size() == stored["stations"]["rows"].size());
  for (const particles::MeasuredQuantity& quantity : particles::measured_quantities()) {
    if (!stored.contains(quantity.key)) continue;
    BOOST_TEST(stored[quantity.key]["value"] == (summary.measured.*quantity.member).value);
  }
}

BOOST_AUTO_TEST_CASE(run_folders_of_versions_1_and_2_resume_with_their_own_settings,
                     *boost::unit_test::label("lammps")) {
  copy(path("run_2"), path("run_1"), std::filesystem::copy_options::recursive);
  write("run_1/run.json", read("run_1.json"));
  for (const std::string folder : {"run_1", "run_2"}) {
    const nlohmann::json resumed = result(
        "dem run --small 4 --large 5 --volume-rate 12000 --width 100 --gap 15 --feed-width 15 "
        "--frozen-depth 15 --until 0.75 --out " +
        folder);
    BOOST_TEST(resumed["time"] == 0.75);
    BOOST_TEST(resumed["settings"]["drop_height"] == 50);
    BOOST_TEST(resumed["ledger"]["lost"] == 0);
    // Half a second of feed at their solid fraction of 0.6, half of it large, to within one grain.
    CHECK_NEAR(resumed["ledger"]["fed_volume"][1], 0.6 * 12000 * 0.5 / 2, 87.0);
  }
}

BOOST_AUTO_TEST_CASE(a_run_of_version_3_keeps_its_record) {
  write("run_3/run.json", read("run_3.json"));
  const auto stored = nlohmann::json::parse(read("run_3.json"));
  particles::write_run_record(path("run_3"), particles::read_run_record(path("run_3")));
  const auto rewritten = nlohmann::json::parse(read("run_3/run.json")).flatten();
  for (const auto fields = stored.flatten(); const auto& [key, value] : fields.items())
    BOOST_TEST((rewritten.at(key) == value || mentions(key, "version")), key);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::cli
