#include "tools/import/roles/depth_table.hpp"

#include "tools/import/roles/composition.hpp"
#include "tools/import/roles/data_sets.hpp"

namespace heapseg::roles {
namespace {

using DepthRows = std::vector<DepthValue>;

constexpr std::size_t most_depth_rows = 100'000;
constexpr double widest_end_gap = 0.1 + 1e-9;
/// How far outside the layer a ruler or a digitised figure may put a point.
constexpr double widest_overhang = 0.02;

struct DepthTable {
  Table table;
  const Column* z = nullptr;
  std::vector<double> values;
};

/// `kind` is "profile" for velocities, or "inlet" for fractions.
DepthTable depth_table(std::vector<Table> sets, std::string_view kind,
                       const ProfileChoices& choices, Reading& reading) {
  DataSetChooser chooser({}, reading, "give the profile a file of its own");
  DepthTable found{chooser.choose(std::move(sets))};
  auto& [table, z, values] = found;
  leave_out_masked_rows(table, reading);
  const bool inlet = kind == "inlet";
  const std::string advice = fmt::format(
      "head them 'z' and '{}', or name the two with --{}-columns", inlet ? "c" : "u", kind);
  const Words chosen = choices.columns ? split_list(*choices.columns) : Words{};
  if (choices.columns && chosen.size() != 2)
    throw InputError("a profile has two columns, as in z,u");
  ColumnPicker picker(table);
  Composition value{!chosen.empty() ? picker.named({}, std::string(chosen[1]))
                    : inlet         ? nullptr
                            : picker.named("u ux vx u0 xvelocity velocity speed v f"_words)};
  try {
    if (inlet && chosen.empty()) value = find_composition(picker, {});
  } catch (const InputError&) {
    throw InputError(table.source + ": an inlet needs net amounts of two sizes, or fractions; " +
                     advice);
  }
  z = chosen.empty() ? picker.named({"coord1"}) : picker.named({}, std::string(chosen[0]));
  if (z == nullptr) z = picker.depth({}, value.column);
  if (z == nullptr) z = &picker.next(value.column == nullptr ? 2 : 1, "z", advice);
  if (value.column == nullptr) value.column = &picker.next(1, inlet ? "c" : "u", advice);
  chooser.narrow(table, {z});
  if (table.rows() < 2 || table.rows() > most_depth_rows)
    reject("{} has {} rows; a profile needs from 2 to {}", table.source, table.rows(),
           most_depth_rows);
  reading.count(table);
  picker.record(z, "z", reading);
  if (inlet) values = small_fractions(table, value, picker, {}, reading);
  if (!inlet) picker.record(value.column, "velocity", reading);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (!inlet) values.push_back(table.number(*value.column, row));
    if (values[row] >= 0 && (!inlet || values[row] <= 1)) continue;
    throw InputError(
        fmt::format(fmt::runtime(inlet ? "{}: the fraction is {}, but must be from 0 to 1"
                                       : "{}: the velocity is {}; it must not be negative"),
                    table.place(row), values[row]));
  }
  picker.record_unused(reading);
  return found;
}

DepthRows rising_rows(const Table& table, const Column& column, const std::vector<double>& values,
                      const ProfileChoices& choices, Reading& reading) {
  const auto [given, had_unit] =
      scaled_positions(table, column, {choices.depth, "--depth", choices.unit}, reading);
  const std::string heading = split_heading(column.name).name;
  const bool downward = heading == "depth" && std::ranges::max(given) > widest_overhang;
  DepthRows rows;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    double z = downward ? -given[row] : given[row] - (heading == "height" ? 1 : 0);
    if (std::abs(z - std::round(z)) < 1e-9) z = std::round(z);
    if (z > widest_overhang || (z < -1 - widest_overhang && !had_unit) || !std::isfinite(z))
      reject(
          "{}: {} is {}, but z runs from -1 at the bottom of the layer to 0 at the surface. Other "
          "axes need a heading such as 'z (mm)', 'depth' or 'height', or --position-unit",
          table.place(row), cited(column.name), column.values[row]);
    if (z > 0)
      reading.warn(table.source + " has points just above the surface; they are moved onto it");
    rows.push_back({std::min(z, 0.0), values[row]});
  }
  // Reversing first keeps the two sides of a jump in their places.
  if (rows.front().z > rows.back().z) std::ranges::reverse(rows);
  const bool in_order = std::ranges::is_sorted(rows, {}, &DepthValue::z);
  std::ranges::stable_sort(rows, {}, &DepthValue::z);
  std::size_t repeats = 0;
  for (std::size_t i = 1; i < rows.size(); ++i) repeats += rows[i].z == rows[i - 1].z ? 1 : 0;
  if (!in_order && repeats >= 2 && 3 * repeats >= rows.size())
    reject(
        "{} goes over the same depths again, as several times or curves do; give the profile a "
        "file of its own",
        table.source);
  return rows;
}

/// The row at z on the line through `near` and `far`, kept from 0 to `ceiling`.
DepthValue along(DepthValue near, DepthValue far, double z, double ceiling) {
  const double slope = far.z == near.z ? 0 : (far.value - near.value) / (far.z - near.z);
  return {z, std::clamp(near.value + slope * (z - near.z), 0.0, ceiling)};
}

DepthRows over_whole_layer(DepthRows rows, const std::string& source, double ceiling,
                           Reading& reading) {
  const std::string span =
      fmt::format("{} runs from z/δ = {:.4g} to {:.4g}", source, rows.front().z, rows.back().z);
  if (rows.front().z > widest_end_gap - 1 || rows.back().z < -widest_end_gap)
    reject(
        "{}; it must come within 0.1 of both -1 and 0. If z is a length, give --position-unit, "
        "such as m, with --depth",
        span);
  if (rows.front().z == -1 && rows.back().z == 0) return rows;
  reading.warn(span + "; it is cut or extended to run from -1 to 0");
  const auto inside = std::ranges::upper_bound(rows, -1.0, {}, &DepthValue::z);
  if (inside != rows.begin()) rows.erase(rows.begin(), inside - 1);
  if (rows.back().z < 0) rows.push_back(along(rows.back(), rows[rows.size() - 2], 0, ceiling));
  if (rows[0].z < -1) rows[0] = along(rows[0], rows[1], -1, ceiling);
  if (rows[0].z > -1) rows.insert(rows.begin(), along(rows[0], rows[1], -1, ceiling));
  return rows;
}

}  // namespace

VelocityProfile velocity_profile(std::vector<Table> sets, const ProfileChoices& choices,
                                 Reading& reading) {
  const auto [table, z, u] = depth_table(std::move(sets), "profile", choices, reading);
  return VelocityProfile::tabulated(over_whole_layer(rising_rows(table, *z, u, choices, reading),
                                                     table.source, HUGE_VAL, reading));
}

Inlet inlet_profile(std::vector<Table> sets, const ProfileChoices& choices, Reading& reading) {
  const auto [table, z, values] = depth_table(std::move(sets), "inlet", choices, reading);
  return Inlet::tabulated(
      over_whole_layer(rising_rows(table, *z, values, choices, reading), table.source, 1, reading));
}

}  // namespace heapseg::roles
