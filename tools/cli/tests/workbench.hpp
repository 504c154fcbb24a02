#pragma once

#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>
#include <sstream>

#include "program.hpp"
#include "support/system/files.hpp"
#include "tools/import/tables/table.hpp"

namespace heapseg::cli {

/// The first data set of a file that the program wrote.
inline tables::Table read_table(const std::filesystem::path& path) {
  return tables::read_table_file(path).sets.front();
}

/// An empty folder in which to write files and run the program. Arguments are split at spaces.
class Workbench {
 public:
  void write(const std::string& name, std::string_view text) const {
    system::write_file(path(name), text);
  }
  [[nodiscard]] std::string read(const std::string& name) const {
    return system::read_file(path(name));
  }
  [[nodiscard]] std::filesystem::path path(const std::string& name) const {
    return folder_.path() / name;
  }

  [[nodiscard]] system::ProcessResult run(const std::string& arguments) const {
    std::string word;
    std::vector<std::string> words;
    for (std::istringstream stream(arguments); stream >> word;) words.push_back(word);
    return run_heapseg(words, folder_.path());
  }

  /// What a successful run prints with --json.
  [[nodiscard]] nlohmann::json result(const std::string& arguments) const {
    const system::ProcessResult done = run(arguments + " --json");
    BOOST_REQUIRE_MESSAGE(done.status == 0, arguments + ": " + done.errors);
    return nlohmann::json::parse(done.output);
  }

  /// The run ends with `status`, and standard error has `cause` in it.
  void expect(int status, const std::string& arguments, const std::string& cause) const {
    const system::ProcessResult done = run(arguments);
    BOOST_CHECK_MESSAGE(done.status == status && mentions(done.errors, cause),
                        arguments << " gave " << done.status << ": " << done.errors);
  }

 private:
  system::ScratchFolder folder_;
};

}  // namespace heapseg::cli
