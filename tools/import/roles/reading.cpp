#include "tools/import/roles/reading.hpp"

#include <algorithm>
#include <array>

namespace heapseg::roles {

namespace {

/// The headings, but for a unit, that --strict takes for a role that starts so. Other roles take
/// any.
constexpr std::array<std::pair<std::string_view, std::string_view>, 19> exact_names{
    {{"x", "x,xl"},
     {"z", "z,zδ"},
     {"zone", "zone,case"},
     {"data set", "zone,case,time,t"},
     {"velocity", "u"},
     {"fraction of", "c"},
     {"amount of", "small,large,total"},
     {"tare", "tare"},
     {"error bars", "error"},
     {"cell size", "h,dx,dy,dz,dt"},
     {"count of", "cells,n,nx,ny,nz"},
     {"level of", "level"},
     {"opening", "opening,sieve,size"},
     {"one end", "from,to,lower,upper"},
     {"retained", "retained,mass"},
     {"cumulative", "cumulative"},
     {"passing", "passing"},
     {"voids", ""},
     {"mask", ""}}};

}  // namespace

void Reading::use(const Column& column, std::string role, bool assumed) {
  std::string name = column.full_name();
  for (const auto& [start, names] : exact_names) {
    const bool applies = role == start || (start.size() > 4 && role.starts_with(start)) ||
                         role.starts_with(std::string(start) + ",");
    if (strict && applies && !column.chosen &&
        !is_among(split_heading(name).name, split_list(names)))
      guess(cited(name) + " would be taken as " + role +
            ". Name it with its flag (see --help), or head it " + cited(split_list(names)[0]));
  }
  const auto same = [&](const ColumnRole& known) {
    return known.name == name && known.role == role;
  };
  if (columns.size() >= most_table_columns || std::ranges::any_of(columns, same)) return;
  columns.push_back({std::move(name), std::move(role), column.unit, assumed});
}

void Reading::warn(std::string warning) {
  constexpr std::size_t most_warnings = 30;
  if (warnings.size() >= most_warnings || std::ranges::count(warnings, warning) > 0) return;
  warnings.push_back(std::move(warning));
}

void Reading::guess(std::string warning) {
  if (strict) throw InputError(file + ": --strict allows no guess, and this is one: " + warning);
  warn(std::move(warning));
}

std::vector<Table> Reading::take(TableFile read) {
  format = read.format;
  warnings = read.warnings;
  return std::move(read.sets);
}

void Reading::count(const Table& table) {
  if (!table.name.empty()) data_sets.push_back(table.name);
  rows += table.rows();
  if (table.transposed && !format.ends_with("transposed")) format += ", transposed";
}

}  // namespace heapseg::roles
