#include "tools/import/roles/reading.hpp"

#include <algorithm>

namespace heapseg::roles {

void Reading::use(const tables::Column& column, std::string role, bool assumed) {
  std::string name = column.full_name();
  const auto same = [&](const ColumnRole& known) {
    return known.name == name && known.role == role;
  };
  if (columns.size() >= tables::most_table_columns || std::ranges::any_of(columns, same)) return;
  columns.push_back({std::move(name), std::move(role), column.unit, assumed});
}

void Reading::warn(std::string warning) {
  constexpr std::size_t most_warnings = 30;
  if (warnings.size() >= most_warnings || std::ranges::count(warnings, warning) > 0) return;
  warnings.push_back(std::move(warning));
}

void Reading::count(const tables::Table& table) {
  if (!table.name.empty()) data_sets.push_back(table.name);
  rows += table.rows();
  if (table.transposed && !format.ends_with("transposed")) format += ", transposed";
}

}  // namespace heapseg::roles
