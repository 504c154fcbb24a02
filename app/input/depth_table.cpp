#include "app/input/depth_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "app/input/user_table.hpp"
#include "app/messages.hpp"
#include "heapseg/errors.hpp"
#include "tables/columns.hpp"
#include "tables/units.hpp"

namespace heapseg::app {
namespace {

using DepthRows = std::vector<DepthValue>;

constexpr std::size_t most_depth_rows = 100'000;
constexpr double widest_end_gap = 0.1 + 1e-9;

/// The columns of z and of the value.
std::pair<const tables::Column*, const tables::Column*> depth_columns(const tables::Table& table,
                                                                      const tables::Words& names) {
  if (table.rows() < 2 || table.rows() > most_depth_rows) {
    throw InputError(fmt::format("{} has {} rows; a profile needs from 2 to {}", table.source,
                                 table.rows(), most_depth_rows));
  }
  const std::string advice = fmt::format("head them 'z' and '{}'", names.front());
  tables::ColumnPicker picker(table);
  const tables::Column* z = picker.named(tables::depth_names());
  const tables::Column* value = picker.named(names);
  if (z == nullptr) z = &picker.next(value == nullptr ? 2 : 1, "z", advice);
  if (value == nullptr) value = &picker.next(1, names.front(), advice);
  return {z, value};
}

DepthRows rising_rows(const tables::Table& table, const tables::Column& column,
                      const std::vector<double>& values, std::optional<double> depth) {
  const std::vector<double> given = tables::scaled_positions(table, column, {depth, "--depth"});
  const tables::Heading heading = tables::split_heading(column.name);
  const bool downward = heading.name == "depth" && std::ranges::max(given) > 0;
  DepthRows rows;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    double z = downward ? -given[row] : given[row] - (heading.name == "height" ? 1 : 0);
    if (std::abs(z - std::round(z)) < 1e-9) z = std::round(z);
    if (z > 0 || (z < -1 && heading.unit.empty() && column.unit.empty()) || !std::isfinite(z)) {
      throw InputError(fmt::format(
          "{}: {} is {}, but z runs from -1 at the bottom of the layer to 0 at the surface. Other "
          "axes need a heading such as 'z (mm)', 'depth' or 'height'",
          table.place(row), tables::cited(column.name), column.values[row]));
    }
    rows.push_back({z, values[row]});
  }
  // Reversing first keeps the two sides of a jump in their places.
  if (rows.front().z > rows.back().z) std::ranges::reverse(rows);
  std::ranges::stable_sort(rows, {}, &DepthValue::z);
  return rows;
}

/// The row at z on the line through `near` and `far`, kept from 0 to `ceiling`.
DepthValue along(DepthValue near, DepthValue far, double z, double ceiling) {
  const double slope = far.z == near.z ? 0 : (far.value - near.value) / (far.z - near.z);
  return {z, std::clamp(near.value + slope * (z - near.z), 0.0, ceiling)};
}

DepthRows over_whole_layer(DepthRows rows, const std::string& source, double ceiling) {
  const std::string span =
      fmt::format("{} runs from z/δ = {:.4g} to {:.4g}", source, rows.front().z, rows.back().z);
  if (rows.front().z > widest_end_gap - 1 || rows.back().z < -widest_end_gap) {
    throw InputError(span + "; it must come within 0.1 of both -1 and 0");
  }
  if (rows.front().z == -1 && rows.back().z == 0) return rows;
  warn(span + "; it is cut or extended to run from -1 to 0");
  const auto inside = std::ranges::upper_bound(rows, -1.0, {}, &DepthValue::z);
  if (inside != rows.begin()) rows.erase(rows.begin(), inside - 1);
  if (rows.back().z < 0) rows.push_back(along(rows.back(), rows[rows.size() - 2], 0, ceiling));
  if (rows[0].z < -1) rows[0] = along(rows[0], rows[1], -1, ceiling);
  if (rows[0].z > -1) rows.insert(rows.begin(), along(rows[0], rows[1], -1, ceiling));
  return rows;
}

}  // namespace

VelocityProfile read_velocity_profile(const std::filesystem::path& path,
                                      std::optional<double> depth) {
  const tables::Table table = open_table(path);
  const auto [z, u] = depth_columns(table, {"u", "ux", "velocity", "speed", "v", "f"});
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (table.number(*u, row) >= 0) continue;
    throw InputError(fmt::format("{}: the velocity is {}; it must not be negative",
                                 table.place(row), u->values[row]));
  }
  return VelocityProfile::tabulated(
      over_whole_layer(rising_rows(table, *z, u->values, depth), table.source, HUGE_VAL));
}

Inlet read_inlet(const std::filesystem::path& path, std::optional<double> depth) {
  const tables::Table table = open_table(path);
  const auto [z, c] = depth_columns(table, tables::fraction_names());
  const std::vector<double> values = tables::fractions(table, *c, tables::in_percent(*c), 0);
  return Inlet::tabulated(over_whole_layer(rising_rows(table, *z, values, depth), table.source, 1));
}

}  // namespace heapseg::app
