// Prints what was read from a file, as the plain CSV that --strict takes.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "support/text/text_table.hpp"
#include "tools/cli/input/user_table.hpp"
#include "tools/import/roles/data_sets.hpp"
#include "tools/import/sieves/sieve.hpp"
#include "tools/import/sieves/sieve_size.hpp"

namespace heapseg::cli {
namespace {

struct TableFlags {
  std::string file;
  std::optional<std::string> data_set;
};

bool speaks_of_sieves(const tables::Table& table) {
  return std::ranges::any_of(table.columns, [](const tables::Column& column) {
    return has_word(column.name, {"sieve", "opening", "retained", "passing"}) ||
           std::ranges::any_of(column.texts, [](const auto& cell) {
             const auto size = prediction::parse_size(cell.second, {});
             return size && size->lower + size->upper == 0;  // the pan
           });
  });
}

/// A sieve analysis is read as --sieve reads it, with its rows "#4" and "Total". Otherwise nothing.
std::vector<tables::Table> sieve_tables(const std::string& bytes, const TableFlags& flags,
                                        roles::Reading& reading) {
  std::vector<tables::Table> sets;
  try {
    tables::TableFile file =
        tables::parse_table_file(bytes, reading.file, {reading.strict, prediction::is_size});
    if (std::ranges::none_of(file.sets, speaks_of_sieves)) return {};
    sets = reading.take(std::move(file));
    roles::Reading whole{.file = reading.file};
    sets = {prediction::read_sieve_analysis(bytes, {.data_set = flags.data_set}, whole).table};
    whole.rows = 0;
    reading = whole;
  } catch (const InputError&) {  // Its cells can be shown even if its amounts cannot be used.
  }
  return sets;
}

/// With the unit that the column's numbers are in, and unlike any earlier heading.
std::string heading_of(const tables::Column& column, const std::vector<std::string>& earlier) {
  std::string heading = column.full_name();
  if (heading.starts_with('#')) heading = "number of " + std::string(trimmed(heading.substr(1)));
  if (column.cells.empty() && column.unit != tables::split_heading(column.name).unit)
    heading += " (" + column.unit + ")";
  return std::ranges::count(earlier, heading) > 0
             ? fmt::format("{} {}", heading, earlier.size() + 1)
             : heading;
}

records::Cell cell_of(const tables::Column& column, std::size_t row) {
  // A size such as 3/8" or "8 mesh" says more than its number.
  if (!column.cells.empty() && prediction::is_size(column.cells[row]) &&
      (!parse_number(column.cells[row]) || column.cells[row].find('/') != std::string::npos))
    return column.cells[row];
  if (std::isnan(column.values[row])) return std::string(column.text(row));
  if (!column.percent_signs) return records::Figures{column.values[row]};
  // "45 %" was read as 0.45. Dividing and multiplying leaves a rounding error in the last digit.
  return records::Figures{
      std::stod(fmt::format("{:.15g}", column.values[row] * (column.unit == "%" ? 100 : 1)))};
}

/// Several data sets are told apart by a first column "time" or "zone".
records::TextTable plain_table(const std::vector<tables::Table>& sets, roles::Reading& reading) {
  const bool timed =
      std::ranges::none_of(sets, [](const tables::Table& set) { return std::isnan(set.time); });
  records::TextTable plain;
  for (const tables::Table& set : sets) {
    records::TextTable part{.rows = std::vector<std::vector<records::Cell>>(set.rows())};
    const auto add = [&](std::string heading, const auto& cell) {
      part.headings.push_back(std::move(heading));
      for (std::size_t row = 0; row < set.rows(); ++row) part.rows[row].emplace_back(cell(row));
    };
    const std::string zone =
        set.name.empty() ? fmt::format("zone {}", &set - sets.data() + 1) : set.name;
    if (sets.size() > 1)
      add(timed ? "time" : "zone",
          [&](std::size_t) { return timed ? records::Cell(records::Figures{set.time}) : zone; });
    for (const tables::Column& column : set.columns) {
      add(heading_of(column, part.headings), [&](std::size_t row) { return cell_of(column, row); });
      if (column.errors.empty()) continue;
      add(heading_of({.name = "error"}, part.headings), [&](std::size_t row) {
        return records::Figures{column.errors[row] *
                                (column.percent_signs && column.unit == "%" ? 100 : 1)};
      });
    }
    if (!plain.rows.empty() && part.headings != plain.headings)
      throw InputError(
          set.place(0) +
          ": this data set has other columns than the first; choose one with --data-set");
    if (!set.length_unit.empty())
      reading.warn(
          fmt::format("the file gives its positions in {0}, which a CSV file does not; use it with "
                      "--position-unit {0}",
                      set.length_unit));
    plain.headings = std::move(part.headings);
    std::ranges::move(part.rows, std::back_inserter(plain.rows));
    reading.count(set);
  }
  return plain;
}

Outcome print_table(const TableFlags& flags) {
  records::TextTable plain;
  use_file(flags.file, [&](std::string bytes, roles::Reading& reading) {
    std::vector<tables::Table> sets = sieve_tables(bytes, flags, reading);
    if (sets.empty())
      sets =
          reading.take(tables::parse_table_file(std::move(bytes), reading.file, {reading.strict}));
    if (flags.data_set && sets.size() > 1)
      sets = {roles::DataSetChooser(flags.data_set, reading).choose(std::move(sets))};
    plain = plain_table(sets, reading);
  });
  Outcome outcome{.text = plain.csv(), .json = {{"columns", plain.headings}}};
  Json& rows = outcome.json["rows"];
  for (const std::vector<records::Cell>& row : plain.rows) {
    Json& cells = rows.emplace_back();
    for (const records::Cell& cell : row) {
      const auto* text = std::get_if<std::string>(&cell);
      cells.push_back(text == nullptr ? Json(std::get<records::Figures>(cell).value)
                      : text->empty() ? Json()
                                      : Json(*text));
    }
  }
  show_readings(outcome, /*text_is_data=*/true);
  return outcome;
}

}  // namespace

Command table_command() {
  const auto flags = std::make_shared<TableFlags>();
  return {
      .name = "table",
      .summary = "Print what is read from a table, as the plain CSV that --strict takes",
      .example = "heapseg table runs.xlsx > runs.csv",
      .flags = {{"FILE", &flags->file, "A table in any form that the other commands read", true},
                {"--data-set", &flags->data_set,
                 "One of its zones, times or sheets, by name or number (default: all)"}},
      .run = [flags] { return print_table(*flags); }};
}

}  // namespace heapseg::cli
