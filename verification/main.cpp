// heapseg-report: the paper's suite as one program. It parses its few flags itself, so that the
// first report need not wait for CLI11 to compile.
#include <fmt/core.h>

#include <span>

#include "heapseg/errors.hpp"
#include "support/system/program.hpp"
#include "support/text/number.hpp"
#include "support/text/words.hpp"
#include "verification/report/reproduce.hpp"

namespace heapseg::verification {
namespace {

constexpr const char* usage =
    R"(Check every claim of the paper, and write the report with its figures
Usage: heapseg-report [OPTIONS]

  --out DIR          The folder to write (default: report)
  --only GLOB...     Run only the claims whose ids match, such as 'fig08.*'
  --topic NAME       Run one topic: mass, convergence, profiles or timescales
  --require GLOB...  Exit with 1 unless the claims that match are reproduced
  --threads N        How many threads (default: every core)
  --no-baselines     Do not compare with the regression baselines
  --json             Print report.json instead of text
)";

/// Each flag with the words that follow it. "--flag=word" is the same as "--flag word".
std::vector<std::pair<std::string, std::vector<std::string>>> flags_in(std::span<char*> words) {
  std::vector<std::pair<std::string, std::vector<std::string>>> flags;
  for (const std::string word : words) {
    const std::size_t equals = word.find('=');
    if (flags.empty() || word.starts_with("--")) {
      flags.emplace_back().first = word.substr(0, equals);
      if (equals != std::string::npos) flags.back().second = {word.substr(equals + 1)};
    } else {
      flags.back().second.push_back(word);
    }
  }
  return flags;
}

int run(std::span<char*> words) {
  ReportRequest request;
  bool as_json = false;
  for (const auto& [flag, values] : flags_in(words)) {
    if (flag == "--help" || flag == "-h") return system::print_result(usage), 0;
    const bool is_list = flag == "--only" || flag == "--require";
    const bool is_switch = flag == "--json" || flag == "--no-baselines";
    if (!is_list && !is_switch && !is_among(flag, {"--out", "--threads", "--topic"}))
      throw InputError(fmt::format("there is no flag {}; see --help", cited(flag)));
    if (is_switch != values.empty() || (!is_list && values.size() > 1))
      throw InputError(fmt::format("{} takes {} value", flag, is_switch ? "no" : "one"));
    if (is_list)
      std::ranges::copy(values,
                        std::back_inserter(flag == "--only" ? request.only : request.required));
    if (flag == "--out") request.out = values[0];
    if (flag == "--topic") request.topic = values[0];
    if (flag == "--threads") request.threads = typed_integer(values[0]);
    request.no_baselines |= flag == "--no-baselines";
    as_json |= flag == "--json";
  }
  WrittenReport report = write_report(request);
  if (!request.required.empty()) report.json["failures"] = report.lacking;
  for (const std::string& warning : report.warnings) system::warn(warning);
  for (const std::string& failure : report.lacking)
    fmt::print(stderr, "heapseg: failed: {}\n", failure);
  system::print_result(as_json ? system::json_text(report.json, 2) + "\n" : report.text);
  return report.passed ? 0 : 1;
}

}  // namespace
}  // namespace heapseg::verification

int main(int count, char** arguments) {
  return heapseg::system::run_program(
      [&] { return heapseg::verification::run(std::span(arguments, count).subspan(1)); });
}
