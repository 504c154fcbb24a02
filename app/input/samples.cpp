#include "app/input/samples.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "heapseg/errors.hpp"
#include "tables/columns.hpp"
#include "tables/units.hpp"

namespace heapseg::app {
namespace {

/// A solver may overshoot 0 and 1, and noise may take a measurement past them. Beyond this it is
/// likelier that the column is in percent.
constexpr double overshoot = 0.5;

/// How far rounding may take a position outside the layer.
constexpr double position_slack = 1e-5;

constexpr std::string_view column_advice = "name the columns with --x-column and --c-column";

const tables::Words& position_names() {
  static const tables::Words names{"x",        "xl",  "xoverl",      "position",
                                   "distance", "pos", "xcoordinate", "points0"};
  return names;
}

const tables::Words& large_fraction_names() {
  static const tables::Words names{"cl", "clarge", "large", "largefraction", "coarse"};
  return names;
}

const tables::Words& error_bar_names() {
  static const tables::Words names{
      "error",         "err",    "sigma", "σ",      "sd",          "std",      "stdev",
      "stddev",        "se",     "sem",   "stderr", "uncertainty", "errorbar", "dc",
      "cerr",          "cerror", "csd",   "cstd",   "csigma",      "sigmac",   "standarddeviation",
      "standarderror", "±"};
  return names;
}

void add_common_flags(std::vector<Flag>& own, SampleFlags& flags) {
  own.insert(own.end(), {{"--x-column", &flags.x_column, "The name or number of the column of x"},
                         {"--c-column", &flags.c_column, "That of the concentration"},
                         {"--position-unit", &flags.position_unit,
                          "Such as mm, if positions are not scaled by L and δ"},
                         {"--percent", &flags.percent, "Concentrations are in percent"},
                         {"--species", &flags.species,
                          "Whose concentration it is: small (default) or large"}});
}

const tables::Column* named_fraction(tables::ColumnPicker& picker, const SampleFlags& flags) {
  const tables::Column* small = picker.named(tables::fraction_names(), flags.c_column);
  return small != nullptr ? small : picker.named(large_fraction_names());
}

/// Programs that think in three dimensions write y and z, of which the depth is the one that
/// varies or, if neither does, the one that is not 0.
const tables::Column* named_depth(tables::ColumnPicker& picker, const SampleFlags& flags) {
  tables::Words names = tables::depth_names();
  names.insert(names.end(), {"zcoordinate", "points2"});
  const tables::Column* z = picker.named(names, flags.z_column);
  if (flags.z_column) return z;
  const auto rank = [](const tables::Column* column) {
    if (column == nullptr) return 0;
    const auto [low, high] = std::ranges::minmax(column->values);
    return low < high ? 3 : low != 0 ? 2 : 1;
  };
  const tables::Column* y = picker.named({"y", "yδ", "ycoordinate", "points1"});
  return rank(y) > rank(z) ? y : z;
}

bool names_large_grains(const tables::Column& column) {
  const std::string heading = tables::plain_name(column.name);
  const auto says = [&](std::string_view word) { return heading.find(word) != heading.npos; };
  return tables::is_among(tables::split_heading(column.name).name, large_fraction_names()) ||
         (says("large") && !says("small"));
}

std::vector<double> small_fractions(const tables::Table& table, const tables::Column& column,
                                    const SampleFlags& flags) {
  std::vector<double> values =
      tables::fractions(table, column, tables::in_percent(column, flags.percent), overshoot);
  const bool large =
      flags.species ? tables::choose("a species", *flags.species, {"small", "large"}) == "large"
                    : names_large_grains(column);
  for (double& value : values) value = large ? 1 - value : value;
  return values;
}

void keep_within(std::vector<double>& positions, double low, const tables::Table& table,
                 const tables::Column& column, std::string_view rule) {
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (!(std::abs(positions[row] - low - 0.5) <= 0.5 + position_slack)) {
      throw InputError(fmt::format("{}: {} is {}, but {}", table.place(row),
                                   tables::cited(column.name), column.values[row], rule));
    }
    positions[row] = std::clamp(positions[row], low, low + 1);
  }
}

std::vector<double> streamwise_positions(const tables::Table& table, const tables::Column& column,
                                         const SampleFlags& flags, std::optional<double> length) {
  std::vector<double> x =
      tables::scaled_positions(table, column, {length, "--length", flags.position_unit});
  const bool has_unit = flags.position_unit || !column.unit.empty() ||
                        !tables::split_heading(column.name).unit.empty();
  const std::string advice =
      "If it is a length, head it 'x (mm)' or give --position-unit, with --length";
  keep_within(x, 0, table, column,
              has_unit ? "that is outside the layer, from 0 to --length"
                       : "x/L runs from 0 to 1. " + advice);
  if (const double last = std::ranges::max(x); last < 0.75) {
    warn(fmt::format("{} reaches only x/L = {:.3g}. {}", table.source, last,
                     has_unit ? "Check its unit" : advice));
  }
  return x;
}

std::vector<double> depth_positions(const tables::Table& table, const tables::Column& column,
                                    const SampleFlags& flags, std::optional<double> depth) {
  std::vector<double> z =
      tables::scaled_positions(table, column, {depth, "--depth", flags.position_unit});
  const std::string heading = tables::split_heading(column.name).name;
  const std::string_view axis =
      flags.z_axis
          ? tables::choose("a z axis", *flags.z_axis, {"paper", "height", "depth", "flipped"})
      : std::ranges::max(z) > position_slack ? std::string_view(heading)
                                             : "paper";
  for (double& value : z) {
    value = axis == "height"    ? value - 1
            : axis == "depth"   ? -value
            : axis == "flipped" ? -1 - value
                                : value;
  }
  keep_within(
      z, -1, table, column,
      "z/δ runs from -1 at the bottom to 0 at the surface. If z is upside down or starts at "
      "the bottom, give --z-axis depth or height; if it is a length, head it 'z (mm)'");
  return z;
}

/// Leaves out the rows in which `column` is blank or says that it has no value.
void drop_missing_rows(tables::Table& table, const tables::Column& column) {
  std::vector<std::size_t> kept;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const bool missing = std::isnan(column.values[row]) &&
                         tables::is_among(tables::plain_name(column.text(row)), {"", "na", "nan"});
    if (!missing) kept.push_back(row);
  }
  if (kept.size() == table.rows()) return;
  if (kept.empty())
    throw InputError(table.source + " has no values in " + tables::cited(column.name));
  warn(fmt::format("{}: rows without a value in {} are left out ({} of {})", table.source,
                   tables::cited(column.name), table.rows() - kept.size(), table.rows()));
  for (tables::Column& each : table.columns) {
    tables::Column rest{each.name, each.named, {}, {}, each.percent_signs, each.unit};
    for (const std::size_t row : kept) {
      if (!each.text(row).empty()) rest.texts.emplace_back(rest.values.size(), each.text(row));
      rest.values.push_back(each.values[row]);
    }
    each = std::move(rest);
  }
  for (std::size_t row = 0; row < kept.size(); ++row) table.lines[row] = table.lines[kept[row]];
  table.lines.resize(kept.size());
}

void refuse_nameless_columns(const tables::Table& table, const SampleFlags& flags) {
  const auto numeric = std::ranges::count_if(table.columns, &tables::Column::numeric);
  if (numeric <= 3 || flags.c_column || std::ranges::any_of(table.columns, &tables::Column::named))
    return;
  throw InputError(
      fmt::format("{} has {} columns and no header; {}", table.source, numeric, column_advice));
}

}  // namespace

std::vector<Flag> SampleFlags::declare_for_solver(std::vector<Flag> own) {
  add_common_flags(own, *this);
  own.push_back({"--z-column", &z_column, "The name or number of the column of z"});
  own.push_back({"--z-axis", &z_axis,
                 "From bottom to surface: paper (-1 to 0), height (0 to 1), depth (1 to 0) or "
                 "flipped (0 to -1)"});
  return own;
}

std::vector<Flag> SampleFlags::declare_for_measurements(std::vector<Flag> own) {
  add_common_flags(own, *this);
  own.push_back(
      {"--error-column", &error_column, "The column of c's standard deviations, or none"});
  return own;
}

std::vector<scoring::Sample> solver_samples(const tables::Table& table, const SampleFlags& flags,
                                            const HeapSizes& heap) {
  refuse_nameless_columns(table, flags);
  tables::ColumnPicker picker(table);
  const tables::Column* c = named_fraction(picker, flags);
  const tables::Column* x = picker.named(position_names(), flags.x_column);
  const bool only_two = picker.left() + (c != nullptr ? 1 : 0) + (x != nullptr ? 1 : 0) <= 2;
  const tables::Column* z = only_two && !flags.z_column ? nullptr : named_depth(picker, flags);
  if (x == nullptr) x = &picker.next(c == nullptr && z == nullptr ? 2 : 1, "x", column_advice);
  if (z == nullptr && c == nullptr && !x->named && picker.left() == 2)
    z = &picker.next(2, "z", column_advice);
  if (c == nullptr) c = &picker.next(1, "the concentration", column_advice);

  const std::vector<double> along = streamwise_positions(table, *x, flags, heap.length);
  const std::vector<double> across = z != nullptr ? depth_positions(table, *z, flags, heap.depth)
                                                  : std::vector<double>(table.rows(), -1);
  const std::vector<double> values = small_fractions(table, *c, flags);
  if (z == nullptr && picker.left() > 0 && std::ranges::count(along, along[along.size() / 2]) > 2) {
    throw InputError(table.source + " repeats its x, as a field does; name its z with --z-column");
  }
  std::vector<scoring::Sample> samples(table.rows());
  for (std::size_t row = 0; row < table.rows(); ++row)
    samples[row] = {along[row], across[row], values[row]};
  return samples;
}

std::vector<fitting::Measurement> measured_deposit(tables::Table table, const SampleFlags& flags,
                                                   std::optional<double> length) {
  require_within("the number of rows in " + table.source, static_cast<double>(table.rows()), 1,
                 fitting::most_fit_points);
  refuse_nameless_columns(table, flags);
  tables::ColumnPicker picker(table);
  const bool no_bars = flags.error_column == "none";
  const tables::Column* c = named_fraction(picker, flags);
  const tables::Column* x = picker.named(position_names(), flags.x_column);
  const tables::Column* bars =
      picker.named(error_bar_names(), no_bars ? std::nullopt : flags.error_column);
  if (x == nullptr) x = &picker.next(c == nullptr ? 2 : 1, "x", column_advice);
  if (c == nullptr) c = &picker.next(1, "the concentration", column_advice);
  if (picker.named({"z", "zδ"}) != nullptr) {
    throw InputError(table.source + " has a column z, as a field does; a deposit has only x and c");
  }
  if (bars == nullptr && picker.left() > 0 && !no_bars) {
    if (!c->named && !flags.c_column) {
      bars = &picker.next(1, "the error bars", column_advice);
    } else {
      warn(table.source +
           " has columns that are not used; name any error bars with --error-column");
    }
  }
  drop_missing_rows(table, *c);

  const std::vector<double> along = streamwise_positions(table, *x, flags, length);
  const std::vector<double> values = small_fractions(table, *c, flags);
  std::vector<fitting::Measurement> deposit(table.rows());
  for (std::size_t row = 0; row < table.rows(); ++row) deposit[row] = {along[row], values[row]};
  if (bars == nullptr || no_bars || (!bars->numeric() && bars->texts.empty())) return deposit;

  // Error bars are in the concentration's unit unless they have their own.
  const bool percent = tables::in_percent(*bars, tables::in_percent(*c, flags.percent));
  for (std::size_t row = 0; row < table.rows(); ++row) {
    deposit[row].error = table.number(*bars, row) / (percent ? 100 : 1);
    if (deposit[row].error > 0 && deposit[row].error <= 1) continue;
    throw InputError(
        fmt::format("{}: the error bar is {}, but must be above 0 and at most {}; "
                    "--error-column none leaves the bars out",
                    table.place(row), bars->values[row], percent ? "100 %" : "1"));
  }
  return deposit;
}

}  // namespace heapseg::app
