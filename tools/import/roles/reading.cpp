#include "tools/import/roles/reading.hpp"

namespace heapseg::roles {

void Reading::use(const Column& column, std::string role, bool assumed) {
  // The start of a role, and the headings that --strict takes for it. Other roles take any.
  static const Words exact = split_list(
      "x;x xl;z;z zδ;zone;zone case;data set;zone case time t;velocity;u;fraction of;c;tare;tare;"
      "amount of;small large total;error bars;error;cell size;h dx dy dz dt;level of;level;"
      "count of;cells n nx ny nz;opening;opening sieve size;one end;from to lower "
      "upper;voids;voids;"
      "retained;retained mass;cumulative;cumulative;passing;passing;mask;valid",
      ';');
  std::string name = column.full_name();
  for (std::size_t i = 0; strict && !column.chosen && i < exact.size(); i += 2) {
    const Words names = split_list(exact[i + 1], ' ');
    const bool applies = role == exact[i] || (exact[i].size() > 1 && role.starts_with(exact[i]));
    if (applies && !is_among(split_heading(name).name, names))
      guess(
          fmt::format("{} would be taken as {}. Name it with its flag (see --help), or head it {}",
                      cited(name), role, cited(names[0])));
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
