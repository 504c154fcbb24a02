// Users' tables, read for a command. Reading prints its warnings, and keeps a record of how the
// file was read, which main.cpp adds to the command's result.
#pragma once

#include "tools/cli/command.hpp"
#include "tools/import/roles/reading.hpp"

namespace heapseg::cli {

/// --strict, which holds for every table that the command reads.
Flag strict_flag();
bool is_strict();

/// Hands the file's bytes to `use`, with the record for it to fill in.
void use_file(const std::filesystem::path& path,
              const std::function<void(std::string, roles::Reading&)>& use);

/// Reads the file, and hands its data sets to `use`.
void use_table(const std::filesystem::path& path,
               const std::function<void(std::vector<tables::Table>, roles::Reading&)>& use);

/// What interpret(data sets, arguments..., reading) makes of the file.
template <class Result, class... Parameters, class... Arguments>
Result read_as(const std::filesystem::path& path, Result (&interpret)(Parameters...),
               const Arguments&... arguments) {
  std::vector<Result> result;
  use_table(path, [&](std::vector<tables::Table> sets, roles::Reading& reading) {
    result.push_back(interpret(std::move(sets), arguments..., reading));
  });
  return std::move(result.front());
}

/// Keeps the record of a file that is no table.
void record_reading(roles::Reading reading);

/// Adds the records that have not been shown yet: as the list "tables" to the JSON, and as a line
/// each above the text. With `text_is_data`, those lines go to standard error instead.
void show_readings(Outcome& outcome, bool text_is_data = false);

}  // namespace heapseg::cli
