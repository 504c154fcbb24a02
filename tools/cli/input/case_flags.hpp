// The flags that describe a case, shared by every command. docs/tools/solving.md lists them.
//
//   struct MyFlags { CaseFlags case_flags; std::string out; };
//   .flags = flags->case_flags.declare({{"--out", &flags->out, "..."}}),
//   const CaseDescription described = flags.case_flags.describe();
#pragma once

#include "tools/cli/command.hpp"
#include "tools/cli/input/case_description.hpp"

namespace heapseg::cli {

class CaseFlags {
 public:
  explicit CaseFlags(bool takes_flows = false) : takes_flows_(takes_flows) {}

  /// The command's `own` flags and then the case's. One of its own replaces the case's of that
  /// name, as --lambda does in `sweep`. Keys in `left_out` get no flag.
  std::vector<Flag> declare(std::vector<Flag> own, const Words& left_out = {});

  /// The case file overridden by the flags. Λ and Pe may be missing: see require_groups().
  /// `complete` adds the settings that a command's own flags stand for.
  [[nodiscard]] CaseDescription describe(const std::function<void(Settings&)>& complete = {}) const;

 private:
  bool takes_flows_;
  std::optional<std::string> file_;
  std::map<std::string_view, std::optional<std::string>> values_;
};

}  // namespace heapseg::cli
