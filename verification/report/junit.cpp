#include "verification/report/junit.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/system/json.hpp"
#include "verification/report/markup.hpp"

namespace heapseg::verification {
namespace {

std::string xml_text(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char byte) { return byte < ' ' && byte != '\n'; }, ' ');
  return escape_markup(system::parse_json(system::json_text(nlohmann::json(text)))
                           .get<std::string>());  // JSON mends broken UTF-8
}

}  // namespace

std::string junit_xml(std::span<const TestOutcome> tests) {
  using enum TestOutcome::Result;
  std::string xml = fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
      "<testsuite name=\"heapseg\" tests=\"{}\" failures=\"{}\" errors=\"0\" skipped=\"{}\">\n",
      tests.size(), std::ranges::count(tests, failure, &TestOutcome::result),
      std::ranges::count(tests, skipped, &TestOutcome::result));
  for (const auto& [group, name, result, message] : tests) {
    xml += fmt::format(R"(  <testcase classname="{}" name="{}">)", escape_markup(group),
                       escape_markup(name));
    xml += result == passed
               ? fmt::format("<system-out>{}</system-out>", xml_text(message))
               : fmt::format(R"(<{} message="{}"/>)", result == failure ? "failure" : "skipped",
                             xml_text(message));
    xml += "</testcase>\n";
  }
  return xml + "</testsuite>\n</testsuites>\n";
}

}  // namespace heapseg::verification
