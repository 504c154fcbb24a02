#pragma once

#include <span>
#include <string>

namespace heapseg::verification {

struct TestOutcome {
  enum class Result { passed, failure, skipped };

  std::string group, name;
  Result result;
  std::string message;  ///< any bytes; those that XML cannot hold are replaced
  double seconds = 0;
};

/// The XML that CI services read.
std::string junit_xml(std::span<const TestOutcome> tests);

}  // namespace heapseg::verification
