// Parses the command line, and runs the command that it names.
#include <CLI/CLI.hpp>
#include <iostream>
#include <map>

#include "heapseg/errors.hpp"
#include "tools/cli/command.hpp"
#include "tools/cli/input/user_table.hpp"

namespace heapseg::cli {
namespace {

void add_flag(CLI::App& parser, const Flag& flag, bool* target) {
  parser.add_flag(flag.name, *target, flag.help);
}

template <class Value>
void add_flag(CLI::App& parser, const Flag& flag, Value* target) {
  CLI::Option* option = parser.add_option(flag.name, *target, flag.help)->required(flag.required);
  if (flag.repeats) option->allow_extra_args(false);
}

template <class Value>
void add_flag(CLI::App& parser, const Flag& flag, std::optional<Value>* target) {
  const auto assign = [target](const Value& value) { *target = value; };
  CLI::Option* option =
      parser.add_option_function<Value>(flag.name, assign, flag.help)->required(flag.required);
  if (flag.help.empty()) option->group("");
}

CLI::App* add_command(CLI::App& program, std::map<std::string, CLI::App*>& groups,
                      const Command& command) {
  CLI::App* parent = &program;
  std::string name = command.name;
  if (const std::size_t space = name.find(' '); space != std::string::npos) {
    CLI::App*& group = groups[name.substr(0, space)];
    if (group == nullptr) {
      group = program.add_subcommand(name.substr(0, space), group_summary(name.substr(0, space)));
      group->footer("Example:\n  " + command.example);
    }
    parent = group->require_subcommand(1);
    name.erase(0, space + 1);
  }
  CLI::App* parser = parent->add_subcommand(name, command.summary);
  parser->footer("Example:\n  " + command.example);
  for (const Flag& flag : command.flags) {
    std::visit([&](auto* target) { add_flag(*parser, flag, target); }, flag.target);
  }
  return parser;
}

int run(int count, char** arguments) {
  CLI::App program("Size segregation in a bounded heap: Fan et al. (2014), reproduced and verified",
                   "heapseg");
  program.set_version_flag("--version", "heapseg " HEAPSEG_VERSION);
  program.footer("Example:\n  heapseg solve --lambda 0.78 --pe 19");
  program.require_subcommand(0, 1);

  bool as_json = false;
  const Command* chosen = nullptr;
  const std::vector<Command> all = commands();
  std::map<std::string, CLI::App*> groups;
  for (const Command& command : all) {
    CLI::App* parser = add_command(program, groups, command);
    parser->add_flag("--json", as_json, "Print one JSON object instead of text");
    parser->callback([&chosen, &command] { chosen = &command; });
  }
  // CLI11 would read some of another program's arguments, such as [1,2], as lists.
  const auto named = count > 1 ? std::ranges::find(all, arguments[1], &Command::name) : all.end();
  char** const dashes = std::find(arguments, arguments + count, std::string_view("--"));
  if (named != all.end() && named->after_dashes != nullptr && dashes != arguments + count) {
    named->after_dashes->assign(dashes + 1, arguments + count);
    count = static_cast<int>(dashes - arguments);
  }
  try {
    program.parse(count, arguments);
  } catch (const CLI::ParseError& error) {
    if (dynamic_cast<const CLI::ExtrasError*>(&error) != nullptr &&
        std::string_view(error.what()).find("--geometry") != std::string_view::npos)
      throw InputError(
          "--geometry: only `heapseg solve` takes other flows; this command is for a heap");
    return program.exit(error) == 0 ? 0 : 2;
  }
  if (chosen == nullptr) {
    std::cerr << program.help();
    return 2;
  }

  Outcome outcome = chosen->run();
  show_readings(outcome);
  system::print_result(as_json ? system::json_text(outcome.json, 2) + "\n" : outcome.text);
  if (!outcome.tool_failure.empty()) std::cerr << "heapseg: " << outcome.tool_failure << "\n";
  return !outcome.passed ? 1 : outcome.tool_failure.empty() ? 0 : 3;
}

}  // namespace
}  // namespace heapseg::cli

int main(int count, char** arguments) {
  return heapseg::system::run_program([&] { return heapseg::cli::run(count, arguments); });
}
