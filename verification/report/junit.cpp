#include "verification/report/junit.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/system/json.hpp"
#include "support/text/words.hpp"
#include "verification/report/markup.hpp"

namespace heapseg::verification {
namespace {

/// XML 1.0, §2.2, allows no control character but white space, and neither U+FFFE nor U+FFFF.
std::string xml_text(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char byte) { return byte < ' ' && byte != '\n'; }, ' ');
  // JSON mends broken UTF-8.
  text = system::parse_json(system::json_text(nlohmann::json(text))).get<std::string>();
  for (const char* forbidden : {"\xEF\xBF\xBE", "\xEF\xBF\xBF"})
    replace_all(text, forbidden, "\uFFFD");
  return escape_markup(text);
}

std::string test_case_xml(const TestOutcome& test) {
  using enum TestOutcome::Result;
  std::string group = test.group;
  std::ranges::replace(group, '.', '_');  // Jenkins would take "eq3.5" for class 5 of package eq3.
  // An attribute loses its line ends, and GitLab shows only the element's text.
  const std::string body =
      test.result == passed
          ? fmt::format("<system-out>{}</system-out>", xml_text(test.message))
          : fmt::format(
                R"(<{0} message="{1}">{2}</{0}>)", test.result == failure ? "failure" : "skipped",
                xml_text(test.message.substr(0, test.message.find('\n'))), xml_text(test.message));
  return fmt::format("  <testcase classname=\"{}\" name=\"{}\" time=\"{:.3f}\">{}</testcase>\n",
                     xml_text(group), xml_text(test.name), test.seconds, body);
}

}  // namespace

std::string junit_xml(std::span<const TestOutcome> tests) {
  using enum TestOutcome::Result;
  std::string cases;
  double seconds = 0;
  for (const TestOutcome& test : tests) {
    cases += test_case_xml(test);
    seconds += test.seconds;
  }
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites time=\"{0:.3f}\">\n"
      "<testsuite name=\"heapseg\" tests=\"{1}\" failures=\"{2}\" errors=\"0\" skipped=\"{3}\" "
      "time=\"{0:.3f}\">\n{4}</testsuite>\n</testsuites>\n",
      seconds, tests.size(), std::ranges::count(tests, failure, &TestOutcome::result),
      std::ranges::count(tests, skipped, &TestOutcome::result), cases);
}

}  // namespace heapseg::verification
