#include "tools/import/roles/samples.hpp"

#include "tools/import/roles/composition.hpp"
#include "tools/import/roles/data_sets.hpp"

namespace heapseg::roles {
namespace {

/// How far outside the layer rounding may take a solver's position, and a ruler or a digitised
/// figure a measured one.
constexpr double rounding_slack = 1e-5;
constexpr double measuring_slack = 0.02;

constexpr std::string_view column_advice = "name the columns with --x-column and --c-column";

const Words& position_names() {
  static const Words names =
      "x xl xoverl position distance pos xcoordinate points0 pointsx coordinatex coord1"_words;
  return names;
}

const Words& error_bar_names() {
  static const Words names =
      "error err sigma σ sd std stdev stddev se sem stderr uncertainty errorbar dc cerr "
      "cerror csd cstd csigma sigmac standarddeviation standarderror ±"_words;
  return names;
}

/// Moves positions that are at most `slack` outside [low, low + 1] onto its ends.
void keep_within(std::vector<double>& positions, double low, double slack, const Table& table,
                 const Column& column, std::string_view rule, Reading& reading) {
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const double outside = std::abs(positions[row] - low - 0.5) - 0.5;
    if (outside <= 0) continue;
    const auto found = [&] {
      return fmt::format("{}: {} is {}", table.place(row), cited(column.name), column.values[row]);
    };
    if (!(outside <= slack)) reject("{}, but {}", found(), rule);
    if (outside > rounding_slack)
      reading.warn(found() + ", just outside the heap; it is moved to the edge");
    positions[row] = std::clamp(positions[row], low, low + 1);
  }
}

std::vector<double> streamwise_positions(const Table& table, const Column& column,
                                         const Scale& scale, double slack, Reading& reading) {
  auto [x, had_unit] = scaled_positions(table, column, scale, reading);
  const std::string advice =
      "If it is a length, head it 'x (mm)' or give --position-unit, with --length";
  keep_within(x, 0, slack, table, column,
              had_unit ? "that is outside the layer, from 0 to --length"
                       : "x/L runs from 0 to 1. " + advice,
              reading);
  if (const double last = std::ranges::max(x); last < 0.75)
    reading.warn(fmt::format("{} reaches only x/L = {:.3g}. {}", table.source, last,
                             had_unit ? "Check its unit" : advice));
  return std::move(x);
}

std::vector<double> depth_positions(const Table& table, const Column& column,
                                    const SampleChoices& choices, std::optional<double> depth,
                                    Reading& reading) {
  std::vector<double> z =
      scaled_positions(table, column, {depth, "--depth", choices.position_unit}, reading).values;
  const std::string heading = split_heading(column.name).name;
  const std::string_view axis =
      choices.z_axis ? choose("a z axis", *choices.z_axis, {"paper", "height", "depth", "flipped"})
      : std::ranges::max(z) > rounding_slack ? std::string_view(heading)
                                             : "paper";
  for (double& value : z) {
    value = axis == "height"    ? value - 1
            : axis == "depth"   ? -value
            : axis == "flipped" ? -1 - value
                                : value;
  }
  keep_within(
      z, -1, rounding_slack, table, column,
      "z/δ runs from -1 at the bottom to 0 at the surface. If z is upside down or starts at "
      "the bottom, give --z-axis depth or height; if it is a length, head it 'z (mm)'",
      reading);
  return z;
}

Table chosen_table(std::vector<Table> sets, DataSetChooser& chooser, const SampleChoices& choices,
                   Reading& reading) {
  Table table = chooser.choose(std::move(sets));
  leave_out_masked_rows(table, reading);
  const auto numeric = std::ranges::count_if(table.columns, &Column::numeric);
  const auto numbered = std::ranges::count_if(table.columns, [](const Column& column) {
    return parse_number(heading_value(column.name)).has_value();
  });
  const bool bare = numeric > 3 && std::ranges::none_of(table.columns, &Column::named);
  if (!choices.c_column && (numbered > 2 || bare))
    reject(
        "{} has {} columns and {}, as a matrix does. A field needs a row of x, z and c for each "
        "point; if it has those, {}",
        table.source, numeric, bare ? "no header" : "numbers as headings", column_advice);
  return table;
}

/// A solver has one value at a point. Elements that meet at a node may each give theirs, but those
/// are close nearly everywhere.
void refuse_pooled_samples(const std::vector<scoring::Sample>& samples, const std::string& source,
                           bool has_depth) {
  constexpr double close = 0.02;
  const auto place = [&](unsigned i) { return std::pair(samples[i].x, samples[i].z); };
  std::vector<unsigned> order(samples.size());
  std::iota(order.begin(), order.end(), 0);
  if (!std::ranges::is_sorted(order, {}, place)) std::ranges::sort(order, {}, place);
  std::size_t rivals = 0;
  for (std::size_t i = 1; i < samples.size(); ++i) {
    if (place(order[i]) == place(order[i - 1]) &&
        std::abs(samples[order[i]].c - samples[order[i - 1]].c) > close)
      ++rivals;
  }
  if (rivals < 2 || 5 * rivals < samples.size()) return;
  reject(
      "{} gives different values at the same points, as several times or curves do; give each a "
      "file of its own, or pool them with --data-set all{}",
      source,
      has_depth ? ". If another column is its z, name that with --z-column"
                : ". If it is a field, name its z with --z-column");
}

void add_error_bars(std::vector<fitting::Measurement>& deposit, const Table& table,
                    const std::vector<double>& bars, bool percent) {
  for (std::size_t row = 0; row < table.rows(); ++row) {
    deposit[row].error = bars[row] / (percent ? 100 : 1);
    if (deposit[row].error > 0 && deposit[row].error <= 1) continue;
    reject(
        "{}: the error bar is {}, but must be above 0 and at most {}; --error-column none leaves "
        "the bars out",
        table.place(row), std::isnan(bars[row]) ? "no number" : fmt::format("{}", bars[row]),
        percent ? "100 %" : "1");
  }
}

}  // namespace

std::vector<scoring::Sample> solver_samples(std::vector<Table> sets, const SampleChoices& choices,
                                            std::optional<double> length,
                                            std::optional<double> depth, Reading& reading) {
  DataSetChooser chooser(choices.data_set, reading);
  Table table = chosen_table(std::move(sets), chooser, choices, reading);
  ColumnPicker picker(table);
  Composition c = find_composition(picker, choices);
  const Column* x = picker.named(position_names(), choices.x_column);
  const bool only_two =
      picker.left().size() + (c.column != nullptr ? 1 : 0) + (x != nullptr ? 1 : 0) <= 2;
  const Column* z =
      only_two && !choices.z_column ? nullptr : picker.depth(choices.z_column, c.column);
  if (x == nullptr)
    x = &picker.next(c.column == nullptr && z == nullptr ? 2 : 1, "x", column_advice);
  if (z == nullptr && c.column == nullptr && !x->named && picker.left().size() == 2)
    z = &picker.next(2, "z", column_advice);
  if (c.column == nullptr) c.column = &picker.next(1, "the concentration", column_advice);
  chooser.narrow(table, {x, z});
  reading.count(table);
  picker.record(x, "x", reading);
  picker.record(z, "z", reading);

  const std::vector<double> along = streamwise_positions(
      table, *x, {length, "--length", choices.position_unit}, rounding_slack, reading);
  const std::vector<double> across =
      z != nullptr ? depth_positions(table, *z, choices, depth, reading) : std::vector<double>();
  const std::vector<double> values = small_fractions(table, c, picker, choices, reading);
  picker.record_unused(reading);
  const bool has_unused = !picker.left().empty();
  table.columns.clear();  // A large file would otherwise be held three times.
  std::vector<scoring::Sample> samples(table.rows());
  for (std::size_t row = 0; row < table.rows(); ++row)
    samples[row] = {along[row], across.empty() ? -1 : across[row], values[row]};
  if (choices.data_set == "all") return samples;
  if (across.empty() && has_unused && std::ranges::count(along, along[along.size() / 2]) > 2)
    reject("{} repeats its x, as a field does; name its z with --z-column", table.source);
  refuse_pooled_samples(samples, table.source, !across.empty());
  return samples;
}

std::vector<fitting::Measurement> measured_deposit(std::vector<Table> sets,
                                                   const SampleChoices& choices,
                                                   std::optional<double> length, Reading& reading) {
  DataSetChooser chooser(choices.data_set, reading);
  Table table = chosen_table(std::move(sets), chooser, choices, reading);
  ColumnPicker picker(table);
  const bool no_bars = choices.error_column == "none";
  const Column* x = picker.named(position_names(), choices.x_column);
  Composition c = find_composition(picker, choices);
  const Column* bars =
      picker.named(error_bar_names(), no_bars ? std::nullopt : choices.error_column);
  if (x == nullptr) x = &picker.next(c.column == nullptr ? 2 : 1, "x", column_advice);
  if (c.column == nullptr) c.column = &picker.next(1, "the concentration", column_advice);
  if (picker.named({"z", "zδ"}) != nullptr) {
    reject("{} has a column z, as a field does; a deposit has only x and c", table.source);
  }
  const Column& given = *c.column;
  if (bars == nullptr && !picker.left().empty() && !no_bars && given.errors.empty()) {
    if (!given.named && !choices.c_column) {
      bars = &picker.next(1, "the error bars", column_advice);
    } else {
      reading.warn(
          fmt::format("{} has columns that are not used, such as {}; name any error bars, tare or "
                      "total with --error-column, --tare-column or --total-column",
                      table.source, cited(picker.left()[0]->name)));
    }
  }
  chooser.narrow(table, {x});
  const auto is_missing = [&](std::size_t row) {
    return std::isnan(given.values[row]) &&
           is_among(plain_name(given.text(row)), {"", "na", "nan"});
  };
  leave_out_rows(table, is_missing, "without a value in " + cited(given.name), reading);
  require_within("the number of rows in " + table.source, static_cast<double>(table.rows()), 1,
                 fitting::most_fit_points);
  reading.count(table);
  picker.record(x, "x", reading);

  const std::vector<double> along = streamwise_positions(
      table, *x, {length, "--length", choices.position_unit}, measuring_slack, reading);
  const std::vector<double> values = small_fractions(table, c, picker, choices, reading);
  picker.record_unused(reading);
  std::vector<fitting::Measurement> deposit(table.rows());
  for (std::size_t row = 0; row < table.rows(); ++row) deposit[row] = {along[row], values[row]};
  if (no_bars) return deposit;

  // Error bars are in the concentration's unit unless they have their own.
  const bool percent = in_percent(given, choices.percent);
  const bool amounts = c.other != nullptr || c.total != nullptr;
  if (bars != nullptr ? holds_amounts(*bars) : amounts && !given.errors.empty()) {
    reading.warn(table.source +
                 ": the error bars are those of an amount, not of a fraction, and are left out");
  } else if (bars != nullptr && (bars->numeric() || !bars->texts.empty())) {
    picker.record(bars, "error bars", reading);
    add_error_bars(deposit, table, bars->values, in_percent(*bars, percent));
  } else if (!given.errors.empty()) {
    reading.use(given, "error bars, after ±");
    add_error_bars(deposit, table, given.errors, percent);
  }
  return deposit;
}

}  // namespace heapseg::roles
