// A command declares its flags and returns what to do once they are parsed. main.cpp does the
// parsing, adds --json, prints the outcome and turns exceptions into exit statuses.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>
#include "support/system/json.hpp"

#include "support/system/program.hpp"

namespace heapseg::cli {

using system::warn;
using Json = nlohmann::ordered_json;

struct Outcome {
  std::string text;    ///< the readable result, ending in a newline
  Json json;           ///< printed instead with --json; NaN and infinity become null
  bool passed = true;  ///< false gives exit status 1
  /// Why a tool did not do its part. The result is still printed, and the status is 3 unless it
  /// is 1.
  std::string tool_failure{};
};

/// Ends the text of a gate with "passed" or "failed", and sets `passed` and `failures` in the JSON.
/// Each failure also goes to standard error.
void conclude(Outcome& outcome, const std::vector<std::string>& failures);

/// A flag ("--out") or a positional argument ("FILE"), and the variable that receives it.
struct Flag {
  std::string name;
  std::variant<bool*, int*, double*, std::string*, std::optional<int>*, std::optional<double>*,
               std::optional<std::string>*, std::vector<std::string>*>
      target;
  std::string help;  ///< if empty, --help leaves the flag out
  bool required = false;
  bool repeats = false;  ///< Its list grows by one value each time that the flag is given.
};

struct Command {
  std::string name;  ///< "solve", or two words for a command in a group: "dem run"
  std::string summary;
  std::string example;
  std::vector<Flag> flags;
  /// Keeps the flags' variables alive, by holding a shared pointer to them.
  std::function<Outcome()> run;
  std::vector<std::string>* after_dashes = nullptr;  ///< receives all that follows "--", untouched
};

/// What --help says of "dem" and of "renew".
std::string group_summary(const std::string& group);

/// Every command, in the order of --help.
std::vector<Command> commands();

}  // namespace heapseg::cli
