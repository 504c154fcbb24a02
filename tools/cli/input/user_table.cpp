#include "tools/cli/input/user_table.hpp"

#include <fmt/core.h>

#include <utility>

#include "heapseg/errors.hpp"
#include "support/text/words.hpp"

namespace heapseg::cli {
namespace {

bool& strictness() {
  static bool strict = false;
  return strict;
}

std::vector<roles::Reading>& unshown_readings() {
  static std::vector<roles::Reading> readings;
  return readings;
}

std::string reading_sentence(const roles::Reading& reading) {
  constexpr std::size_t most_listed = 12;
  std::string text = fmt::format("Read {} ({})", reading.file, reading.format);
  if (reading.rows > 0) text += fmt::format(": {} rows", reading.rows);
  if (reading.data_sets.size() == 1) text += " of " + cited(reading.data_sets[0]);
  if (reading.data_sets.size() > 1)
    text += fmt::format(" in {} data sets", reading.data_sets.size());
  for (std::size_t i = 0; i < std::min(reading.columns.size(), most_listed); ++i) {
    const roles::ColumnRole& column = reading.columns[i];
    text += fmt::format("; {} {} {}", cited(column.name), column.assumed ? "assumed to be" : "as",
                        column.role);
    if (!column.unit.empty() && lower_case(column.name).find(column.unit) == std::string::npos)
      text += " in " + column.unit;
  }
  return text + (reading.columns.size() > most_listed ? " ...\n" : ".\n");
}

Json reading_fields(const roles::Reading& reading) {
  Json columns = Json::array();
  for (const roles::ColumnRole& column : reading.columns) {
    columns.push_back({{"name", column.name},
                       {"role", column.role},
                       {"unit", column.unit},
                       {"assumed", column.assumed}});
  }
  return {{"file", reading.file}, {"format", reading.format}, {"data_sets", reading.data_sets},
          {"rows", reading.rows}, {"columns", columns},       {"warnings", reading.warnings}};
}

}  // namespace

Flag strict_flag() {
  return {"--strict", &strictness(),
          "Read only plain CSV files, as `heapseg table` writes them, and make no guess"};
}

bool is_strict() { return strictness(); }

void use_file(const std::filesystem::path& path,
              const std::function<void(std::string, roles::Reading&)>& use) {
  roles::Reading reading{.file = path.string(), .strict = is_strict()};
  const auto print_warnings = [&] {
    for (const std::string& warning : reading.warnings) warn(warning);
  };
  try {
    use(tables::read_table_bytes(path), reading);
  } catch (const InputError&) {
    print_warnings();  // They may explain the error.
    throw;
  }
  print_warnings();
  record_reading(std::move(reading));
}

void use_table(const std::filesystem::path& path,
               const std::function<void(std::vector<tables::Table>, roles::Reading&)>& use) {
  use_file(path, [&](std::string bytes, roles::Reading& reading) {
    use(reading.take(tables::parse_table_file(std::move(bytes), reading.file, {reading.strict})),
        reading);
  });
}

void record_reading(roles::Reading reading) { unshown_readings().push_back(std::move(reading)); }

void show_readings(Outcome& outcome, bool text_is_data) {
  std::string lines;
  for (const roles::Reading& reading : std::exchange(unshown_readings(), {})) {
    outcome.json["tables"].push_back(reading_fields(reading));
    lines += reading_sentence(reading);
  }
  if (text_is_data) {
    fmt::print(stderr, "{}", lines);
  } else if (!lines.empty()) {
    outcome.text = lines + "\n" + outcome.text;
  }
}

}  // namespace heapseg::cli
