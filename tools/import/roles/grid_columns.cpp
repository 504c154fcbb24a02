#include "tools/import/roles/grid_parts.hpp"

#include "tools/import/roles/data_sets.hpp"
#include "tools/import/tables/cell.hpp"

namespace heapseg::roles {
namespace {

using Kind = GridColumn::Kind;

/// The column's different values but 0, in rising order.
std::vector<double> distinct_values(const Column& column) {
  std::vector<double> values = column.values;
  std::erase_if(values, [](double value) { return std::isnan(value) || value == 0; });
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

bool numbers_grids(const Column& column) {
  const std::vector<double> values = distinct_values(column);
  return holds_whole_numbers(column, 1) && !values.empty() &&
         values.back() - values.front() + 1 == static_cast<double>(values.size());
}

/// "Mesh size" and "resolution" may head sizes or counts.
bool names_either(const Column& column) {
  return is_among(heading_name(column.name), "size meshsize gridsize resolution mesh grid"_words);
}

bool holds_counts(const Column& column) {
  if (holds_sizes(column) ||
      (column.counts_rows() && (column.values[0] == 0 || heading_name(column.name) != "n")))
    return false;
  return names_count(column.name) || column.dimensions > 0 ||
         (column.abbreviated && (names_either(column) || !column.named));
}

bool holds_levels(const Column& column) {
  return holds_whole_numbers(column, 1) &&
         (names_level(column.name)
              ? std::ranges::all_of(distinct_values(column),
                                    [](double level) { return level < 32; })
              : is_among(heading_name(column.name), {"l", "r"}) && numbers_grids(column));
}

bool heads_one_grid(const Column& column) {
  return parse_cell(heading_value(column.name)).has_value();
}

/// The first column of numbers that `accepts` and that varies; or null.
const Column* first_varying(const Table& table, bool (*accepts)(const Column&)) {
  const auto found = std::ranges::find_if(table.columns, [&](const Column& column) {
    return column.numeric() && !heads_one_grid(column) && accepts(column) &&
           (table.rows() < 2 || distinct_values(column).size() > 1 || names_level(column.name));
  });
  return found == table.columns.end() ? nullptr : &*found;
}

/// The p with which one column goes as the other to the power p, from their ranges.
double power_between(const Column& column, const Column& base) {
  const auto log_range = [](const std::vector<double>& values) {
    return values.size() < 2 ? unknown : std::log(values.back() / values.front());
  };
  return log_range(distinct_values(column)) / log_range(distinct_values(base));
}

bool rises_evenly(const std::vector<double>& values) {
  return values.size() > 2 && std::ranges::adjacent_find(values, [&](double low, double high) {
                                return std::abs((high - low) / (values[1] - values[0]) - 1) > 0.01;
                              }) == values.end();
}

/// Whether it rises in small or equal steps, as the times of one run do and the grids of a study do
/// not.
bool is_a_history(const Column& column) {
  const std::vector<double> values = distinct_values(column);
  return (rises_evenly(values) && values.size() > 8) ||
         (names_time(column) && values.size() > 3 &&
          values.back() < 1.5 * values[values.size() - 2]);
}

/// How much each of the values exceeds the one before, as a factor.
std::vector<double> steps_of(std::vector<double> values) {
  std::adjacent_difference(values.begin(), values.end(), values.begin(), std::divides());
  return {values.begin() + (values.empty() ? 0 : 1), values.end()};
}

/// Whether the table shows that it counts the cells along one side, and not all of them.
bool counts_one_side(const Table& table, const Column& column, int dimensions) {
  const std::string name = heading_name(column.name);
  if (column.dimensions > 0) return false;
  if (is_among(name, {"nx", "ny", "nz"}) ||
      has_word(column.name, "side diameter direction across divisions"_words))
    return true;
  const std::vector<double> steps = steps_of(distinct_values(column));
  // "N" may be either. "Cells" and "DOFs" are totals, and so is what grows as a halved grid does.
  const bool slow = !steps.empty() && steps.back() < 0.9 * std::exp2(dimensions);
  const bool open = slow && (name.size() <= 2 || !names_count(column.name));
  return std::ranges::any_of(table.columns, [&](const Column& other) {
    const double power = power_between(other, column);
    if (&other == &column) return false;
    // A time step or an area may go as one over all the cells.
    if (names_size(other.name))
      return std::abs(power - 1) < 0.1 &&
             (open || (slow && is_among(heading_name(other.name), {"h", "dx", "Δx"})));
    if (holds_counts(other) && power > 1.6) return power < 3.2;
    if (!open) return false;
    // The table's own rate is that of one side, or another side is refined in step with this one.
    if (names_rate(other.name) && &other != table.columns.data())
      return std::abs(std::abs(other.values.back()) / power_between(*(&other - 1), column) - 1) <
             0.15;
    return holds_whole_numbers(other, 2) && !names_cost(other) && std::abs(power - 1) < 0.06;
  });
}

/// How far the column that is nearest to a power of N - `less` is from being one: the spread of its
/// local orders.
double misfit_of_power_law(const Table& table, const Column& counts, double less) {
  std::vector<double> sides = distinct_values(counts);
  for (double& side : sides) side -= less;
  double misfit = HUGE_VAL;
  for (const Column& column : table.columns) {
    std::vector<double> orders = steps_of(distinct_values(column));
    if (!names_error(column.name) || orders.size() < 2 || orders.size() + 1 != sides.size())
      continue;
    std::ranges::reverse(orders);  // The least error is that of the largest count.
    std::ranges::transform(orders, steps_of(sides), orders.begin(), [](double fall, double ratio) {
      return std::log(fall) / std::log(ratio);
    });
    misfit = std::fmin(misfit, std::ranges::max(orders) / std::ranges::min(orders) - 1);
  }
  return misfit;
}

/// Whether the counts are of nodes: the errors are a power of N - 1, or else N - 1 is refined by
/// one ratio; and the same is not so for N. The root of a total is the N of a square grid, so an
/// oblong one fits only nearly.
bool counts_nodes(const Table& table, const Column& column, int dimensions) {
  if (dimensions == 1) {
    constexpr double exact = 1e-3;  // errors of three or four digits
    const double as_cells = misfit_of_power_law(table, column, 0);
    const double as_nodes = misfit_of_power_law(table, column, 1);
    if (std::min(as_cells, as_nodes) < std::min(exact, 0.1 * std::max(as_cells, as_nodes)))
      return as_nodes < as_cells;
    if (has_word(column.name, {"cells", "elements", "intervals"})) return false;
  }
  const auto unevenness = [&](double less) {
    std::vector<double> sides = distinct_values(column);
    for (double& side : sides) side = std::pow(side, 1.0 / dimensions) - less;
    if (sides.size() < 3 || sides[0] <= 0) return unknown;
    const auto [least, most] = std::ranges::minmax(steps_of(sides));
    return most / least - 1;
  };
  if (dimensions == 1 && has_word(column.name, {"nodes", "vertices"}) && unevenness(0) > 1e-9)
    return true;
  return unevenness(1) < (dimensions == 1 ? 1e-9 : 0.1 * unevenness(0) - 1e-9);
}

/// Why a column that no heading calls sizes cannot be taken for them; empty if nothing is against
/// it. Grids are refined by ratios that are alike, and from 1.1 to √10 or a round 4, 5 or 10.
/// Results that converge differ less and less, and errors often fall faster.
std::string_view evidence_against(const Table& table, const Column& column, bool as_counts) {
  if (names_error(column.name) ||
      (&column != &table.columns.back() && is_first_rate_of(*(&column + 1), column)))
    return "it holds errors";
  if (!as_counts && is_a_history(column))
    return "it steps through one run in time, and a grid study needs a row for each run";
  if (!column.named) return "";
  if (names_rate(column.name)) return "it holds rates";
  if (names_cost(column) && !(as_counts && has_word(column.name, {"steps", "nsteps"})))
    return "it holds timings or other costs";
  if (holds_levels(column) || numbers_grids(column)) return "it only numbers the grids";
  if (as_counts) return holds_whole_numbers(column, 1) ? "" : "it holds fractions";
  if (names_result(column.name)) return "it holds results";
  const std::vector<double> values = distinct_values(column);
  if (values.size() < 2) return "";
  const auto [least, most] = std::ranges::minmax(steps_of(values));
  const bool steep = most > 3.2 && std::abs(most - 4) > 0.01 && std::abs(most - 5) > 0.01 &&
                     std::abs(most - 10) > 0.01;
  const bool few =
      values.size() <= 8;  // In a long series, such as 1/10, 1/11 ..., the steps shrink.
  const bool uneven = few && (least < 1.099 || std::log(most) > 2.7 * std::log(least));
  return values[0] < 0 || steep || uneven ? "its steps are not those of a refinement" : "";
}

/// Whether three headings are those of grids, such as "40", "h=0.1", "Cd coarse" or "u_32"; or the
/// table has no header, and labels its rows with words that name no grids.
bool may_run_across(const Table& table) {
  Column suffixes;
  for (const Column& column : table.columns) {
    const auto suffix =
        parse_number(column.name.substr(column.name.find_last_not_of("0123456789") + 1));
    if (column.named && suffix && suffix->value >= 8) suffixes.values.push_back(suffix->value);
  }
  const std::vector<double> steps = steps_of(distinct_values(suffixes));
  if (steps.size() >= 2 && std::ranges::count(steps, 2.0) == std::ssize(steps)) return true;
  const Column& first = table.columns.front();
  const bool labelled = !first.named && first.texts.size() == table.rows() &&
                        std::ranges::none_of(first.texts, [](const auto& cell) {
                          const std::string label = lower_case(cell.second);
                          return is_among(label, {"a", "b", "c"}) || is_grid_label(label) ||
                                 label.find_first_of("0123456789") != label.npos;
                        });
  return std::ranges::count_if(table.columns, [&](const Column& column) {
           return column.named ? heads_one_grid(column) || is_grid_label(column.name)
                               : labelled && column.numeric();
         }) >= 3;
}

GridColumn counts_in(const Table& table, const Column& column, const GridTableChoices& choices,
                     Reading& reading, bool assumed = false) {
  const int shown =
      is_among(heading_name(column.name), {"1h", "intervals"}) ? 1 : column.dimensions;
  int dimensions = choices.dimensions.value_or(shown);
  const std::string about = fmt::format("{}: {}", table.source, cited(column.name));
  if (dimensions > 1 && !choices.cells_column && counts_one_side(table, column, dimensions)) {
    reading.guess(about +
                  " counts the cells along one side, and is taken so; if it counts them all, name "
                  "it with --cells-column");
    dimensions = 1;
  }
  const std::vector<double> steps = steps_of(distinct_values(column));
  if (dimensions > 1 && column.dimensions == 0 && !choices.cells_column && steps.size() > 1 &&
      std::ranges::count(steps, 2.0) == std::ssize(steps))
    reading.warn(about +
                 " is taken to count all cells, but doubles as the cells along one side do; for "
                 "those give --dimensions 1");
  const bool nodes =
      dimensions > 0 && !choices.cells_column && counts_nodes(table, column, dimensions);
  if (nodes)
    reading.guess(
        about +
        (dimensions == 1
             ? " counts nodes, by its heading or its numbers, so h is taken as 1/(N - 1); "
               "--cells-column takes it as it is"
             : " may count nodes, for its root less 1 is refined by one ratio. That changes the "
               "order; name the cells with --cells-column or their sizes with --size-column, or "
               "give --refinement-ratio"));
  if (!nodes && dimensions == 1 && !choices.cells_column &&
      has_word(column.name, {"nodes", "vertices", "points"}))
    reading.warn(about +
                 " is taken to count cells; if h is 1/(N - 1), give the table a column of h");
  if (dimensions == 0 && !choices.refinement_ratio)
    reject(
        "{}: {} counts cells, so --dimensions is needed: 1 for cells along one side, 2 or 3 for "
        "all the cells of a grid",
        table.source, cited(column.name));
  if (column.dimensions > 0 && dimensions != column.dimensions)
    reject(
        "{}: the cells of {} are products that are refined in {} directions, not {}; leave out "
        "--dimensions",
        table.source, cited(column.name), column.dimensions, dimensions);
  reading.use(column,
              dimensions > 0 ? fmt::format("count of cells in {}-D", dimensions) : "count of cells",
              assumed);
  return {Kind::counts, &column, dimensions, nodes && dimensions == 1};
}

GridColumn assumed_grid_column(const Table& table, const GridTableChoices& choices,
                               Reading& reading) {
  const auto is_candidate = [](const Column& column) {
    return !names_parameter(column) || !holds_whole_numbers(column, 1);
  };
  const Column* first = first_varying(table, is_candidate);
  constexpr std::string_view advice =
      "Give --refinement-ratio R if each grid is R times finer than the one before; or "
      "--size-column NAME; or --cells-column NAME with --dimensions N";
  if (first == nullptr) reject("{} has no column of cell sizes. {}", table.source, advice);
  const bool as_counts = choices.dimensions.has_value();
  std::string_view against = evidence_against(table, *first, as_counts);
  if (std::ranges::count_if(table.columns, &Column::numeric) < 2)
    against = "it is the only column of numbers";
  if (against.empty() && table.transposed && first != &table.columns.front())
    against = "it holds results";
  if (as_counts ? holds_sizes(*first)
                : holds_whole_numbers(*first, names_label(first->name) ? 1 : 2) &&
                      !holds_levels(*first) && !names_error(first->name) && !names_cost(*first))
    reject(
        "{}: cannot tell whether {} holds cell sizes or counts, or only numbers the grids. {}. A "
        "column's number serves as its name",
        table.source, cited(first->name), advice);
  if (!against.empty())
    reject("{} has no column of cell {}: {} is none, for {}. {}", table.source,
           as_counts ? "counts" : "sizes", cited(first->name), against, advice);
  if (as_counts) return counts_in(table, *first, choices, reading, true);
  reading.use(*first, "cell size", true);
  return {Kind::sizes, first};
}

}  // namespace

bool holds_sizes(const Column& column) {
  if (heading_name(column.name) == "step") return !numbers_grids(column);
  const std::vector<double> values = distinct_values(column);
  // A "Time Step" of 1, 2, 3 ... or 10, 20, 30 ... counts the steps of one run.
  if (names_time(column) && holds_whole_numbers(column, 1) && values.size() > 4 &&
      rises_evenly(values))
    return false;
  // Grids that differ by less than 15 % in all are no refinement, whatever the heading.
  if (column.dimensions > 0 || (values.size() > 2 && values.back() < 1.15 * values.front()))
    return false;
  return names_size(column.name) ||
         (names_either(column) && (find_unit(column.unit) || is_among(column.unit, {"deg", "°"}) ||
                                   !holds_whole_numbers(column, 1)));
}

bool holds_whole_numbers(const Column& column, double least) {
  return std::ranges::none_of(column.values, [least](double value) {
    return value > 0 && (value < least || value != std::round(value));
  });
}

bool names_parameter(const Column& column) {
  const std::string name = heading_name(column.name);
  return is_among(name, "degree deg polydeg polynomialdegree cfl courant re reynolds"_words) ||
         (is_among(name, {"p", "k", "order"}) && holds_whole_numbers(column, 1) &&
          std::ranges::all_of(column.values, [](double value) { return value <= 20; }));
}

bool names_reference(std::string_view label) {
  return has_word(label,
                  "exact reference ref experiment experimental exp measured measurement analytic "
                  "analytical theory theoretical benchmark literature dns al extrapolated "
                  "extrapolation extrap richardson limit ∞ order rate gci expected"_words);
}

GridColumn find_grid_column(const Table& table, const GridTableChoices& choices, Reading& reading) {
  if (choices.size_column && (choices.cells_column || choices.dimensions))
    throw InputError("give either --size-column, or --cells-column with --dimensions");
  const Column* size =
      choices.size_column ? &table.column(*choices.size_column) : first_varying(table, holds_sizes);
  const Column* count = choices.cells_column ? &table.column(*choices.cells_column)
                                             : first_varying(table, holds_counts);
  // A size falls as a count rises. "dT" that hardly changes is a result.
  if (size != nullptr && count != nullptr && !choices.size_column &&
      power_between(*size, *count) < 0.15)
    size = nullptr;
  if (size != nullptr && !choices.cells_column &&
      (!choices.dimensions || (count == nullptr && choices.refinement_ratio))) {
    reading.use(*size, "cell size");
    return {Kind::sizes, size};
  }
  if (count != nullptr) return counts_in(table, *count, choices, reading);
  if (!choices.grids_in && may_run_across(table))
    reject(
        "{}: the grids may run across the columns. Say where they are, with --grids-in columns or "
        "--grids-in rows; grids that the table does not measure also need --refinement-ratio",
        table.source);
  if (!choices.refinement_ratio) return assumed_grid_column(table, choices, reading);
  const Column* levels = first_varying(table, holds_levels);
  if (levels == nullptr) return {};
  reading.use(*levels, "level of refinement");
  return {Kind::levels, levels};
}

}  // namespace heapseg::roles
