#include "tools/import/roles/grid_parts.hpp"

namespace heapseg::roles {
namespace {

/// A rate that was computed from errors of two digits may be this far from the one that we compute.
constexpr double rate_rounding = 0.06;
/// A rate is sought among so many columns before it.
constexpr std::size_t farthest_source = 12;
/// The entries of derived_at(): how many take the values as errors, which is the ratio of two
/// changes, and all.
constexpr std::size_t error_ways = 3;
constexpr std::size_t ratio_of_changes = 5;
constexpr std::size_t all_ways = 11;

/// 0 is what programs print where they have no rate.
bool is_void(double value) { return std::isnan(value) || value == 0; }

/// The ways in which tables derive a column from the values at grid `i` and the coarser ones.
std::array<double, all_ways> derived_at(const Column& source, std::span<const GridRow> rows,
                                        std::size_t i) {
  const auto value = [&](std::size_t k) {
    return k < rows.size() ? source.values[rows[k].row] : unknown;
  };
  const double log_ratio =
      i + 1 < rows.size() ? std::log(rows[i + 1].size / rows[i].size) : unknown;
  const double fall = value(i + 1) / value(i);
  const double change = value(i) - value(i + 1);
  const double shrinking = (value(i + 1) - value(i + 2)) / change;
  return {std::log(fall) / log_ratio,
          std::log2(fall),
          fall,
          1 / fall,
          std::log(std::abs(shrinking)) / log_ratio,
          shrinking,
          change,
          change / value(i),
          100 * change / value(i),
          change / value(i + 1),
          100 * change / value(i + 1)};
}

/// Whether each of the column's values is derived from `source`, in one of the first `ways`.
bool is_derived_from(const Column& column, const Column& source, std::span<const GridRow> rows,
                     std::size_t ways) {
  // It may stand in the row of any of the grids that it is derived from.
  for (std::size_t shift = 0; shift < 3; ++shift) {
    std::array<bool, all_ways> fits{};
    std::fill_n(fits.begin(), ways, true);
    std::size_t compared = 0;
    for (std::size_t i = 0; i < rows.size() && std::ranges::count(fits, true) > 0; ++i) {
      const double given = std::abs(column.values[rows[i].row]);
      if (is_void(given)) continue;
      ++compared;
      const std::array<double, all_ways> derived =
          derived_at(source, rows, i >= shift ? i - shift : rows.size());
      for (std::size_t way = 0; way < ways; ++way)
        fits[way] &= std::abs(std::abs(derived[way]) - given) <= rate_rounding * given;
    }
    if (compared > 0 && std::ranges::count(fits, true) > 0) return true;
  }
  return false;
}

/// What the values of a column show, on the first series of the table.
class Evidence {
 public:
  Evidence(const Table& table, std::span<const GridRow> rows) : table_(table), rows_(rows) {}

  [[nodiscard]] bool lacks_an_end(const Column& column) const {
    return is_void(finest(column)) || is_void(coarsest(column));
  }

  [[nodiscard]] bool is_derived(const Column& column) const {
    const std::size_t index = index_of(column);
    for (std::size_t i = index - std::min(index, farthest_source);
         lacks_an_end(column) && i < index; ++i) {
      if (is_derived_from(column, table_.columns[i], rows_, all_ways)) return true;
    }
    return false;
  }

  /// Whether the next column gives the rate at which this one falls to 0.
  [[nodiscard]] bool has_rate_beside(const Column& column) const {
    const std::size_t next = index_of(column) + 1;
    return next < table_.columns.size() && lacks_an_end(table_.columns[next]) && falls(column) &&
           is_derived_from(table_.columns[next], column, rows_, error_ways);
  }

  /// Whether it is positive, and at least about halves over the series, as an error would.
  [[nodiscard]] bool falls(const Column& column) const {
    return finest(column) >= 0 && coarsest(column) >= 1.9 * finest(column);
  }

  /// Whether it follows a column of errors, and its finest value is within a quarter of their rate.
  [[nodiscard]] bool is_near_rate(const Column& column) const {
    if (index_of(column) == 0 || !names_error((&column - 1)->name)) return false;
    return std::abs(finest(column) / derived_at(*(&column - 1), rows_, 0)[0] - 1) <= 0.25;
  }

  [[nodiscard]] bool follows(const Column& column, std::string_view heading) const {
    return index_of(column) > 0 && (&column - 1)->name == heading;
  }

  [[nodiscard]] bool is_constant(const Column& column) const {
    return std::ranges::all_of(
        rows_, [&](GridRow grid) { return column.values[grid.row] == finest(column); });
  }

  /// Within a tenth, as the mean size of an unstructured mesh does.
  [[nodiscard]] bool goes_as_size(const Column& column) const {
    return std::ranges::all_of(rows_, [&](GridRow grid) {
      return std::abs(column.values[grid.row] / grid.size * rows_[0].size / finest(column) - 1) <
             0.1;
    });
  }
  /// Whether it rises by half or more with each refinement, as counts and costs do.
  [[nodiscard]] bool grows(const Column& column) const {
    return rows_.size() > 1 &&
           std::ranges::adjacent_find(rows_, [&](GridRow fine, GridRow coarse) {
             return !(column.values[coarse.row] > 0 &&
                      column.values[fine.row] >= 1.5 * column.values[coarse.row]);
           }) == rows_.end();
  }

  /// Whether its changes keep their sign, shrink and are modest, as those of a result are.
  [[nodiscard]] bool settles(const Column& column) const {
    return derived_at(column, rows_, 0)[ratio_of_changes] > 1.2 &&
           finest(column) < 1.5 * coarsest(column);
  }

 private:
  [[nodiscard]] std::size_t index_of(const Column& column) const {
    return static_cast<std::size_t>(&column - table_.columns.data());
  }
  [[nodiscard]] double finest(const Column& column) const {
    return column.values[rows_.front().row];
  }
  [[nodiscard]] double coarsest(const Column& column) const {
    return column.values[rows_.back().row];
  }

  const Table& table_;
  std::span<const GridRow> rows_;
};

/// A column of NaN, or of numbers in a spelling that is not read, must not pass for labels.
bool meant_as_numbers(const Column& column) {
  const auto is_attempt = [](const auto& cell) {
    const std::string& text = cell.second;
    return is_failed_number(text) ||
           (text.find_first_of("0123456789(-+") == 0 && text.find_first_of(".,") != text.npos);
  };
  return std::ranges::any_of(column.values, [](double value) { return !std::isnan(value); }) ||
         std::ranges::any_of(column.texts, is_attempt);
}

/// What a column holds, if that is no result; otherwise nothing.
std::string_view other_role(const Column& column, const Evidence& evidence) {
  const std::string& name = column.name;
  const bool whole = holds_whole_numbers(column, 1);
  // With fractions in them, "Id" and "NO" are an intensity and a gas, and number nothing.
  if ((names_label(name) && (whole || !is_among(heading_name(name), {"id", "no"}))) ||
      (column.counts_rows() && is_among(heading_name(name), {"", "i", "k", "l", "n", "step"})))
    return "label";
  if ((names_size(name) || holds_sizes(column) || heading_name(name) == "h2") &&
      (evidence.falls(column) || !evidence.settles(column)))
    return "size";
  if (has_word(name, "size spacing h dx dt step width length"_words) && !names_error(name) &&
      evidence.goes_as_size(column))
    return "size";
  // `score` writes where its error is largest, and how good its reference is.
  if (name == "at x" || name == "reference's L1" ||
      (name == "z" && evidence.follows(column, "at x")))
    return "remark";
  if (whole && names_count(name)) return "count";
  if (names_rate(name) || (heading_name(name) == "p" && evidence.is_near_rate(column)))
    return "rate";
  if (!names_error(name) && evidence.is_derived(column)) return "rate or change";
  if ((name.starts_with("Δ") || has_word(name, "change diff difference variation delta"_words)) &&
      evidence.lacks_an_end(column))
    return "change";
  const bool times = has_word(name, {"time", "times"}) || is_unit_of(Unit::Kind::time, column.unit);
  if (!names_error(name) && (names_cost(column) || (times && !evidence.settles(column))))
    return "cost";
  if (whole && column.named && !names_error(name) && evidence.grows(column)) return "cost";
  return (names_parameter(column) || names_reference(name)) && evidence.is_constant(column)
             ? "setting"
             : "";
}

/// "Epsilon" or "L2 norm" may be that of the error or of the solution, so the values must agree.
bool holds_errors(const Column& column, const Evidence& evidence) {
  return names_error(column.name) || evidence.has_rate_beside(column) ||
         (mentions_norm(column.name) && evidence.falls(column));
}

/// Each item is one column's name or, failing that, a list of names.
std::vector<const Column*> listed_columns(const Table& table,
                                          const std::vector<std::string>& lists) {
  std::vector<const Column*> columns;
  for (const std::string& list : lists) {
    const bool whole = std::ranges::count(table.columns, list, &Column::name) > 0;
    for (const std::string_view name : whole ? Words{list} : split_list(list))
      columns.push_back(&table.column(name));
  }
  return columns;
}

std::vector<const Column*> result_columns(const Table& table, const Grids& grids,
                                          const Evidence& evidence, Reading& reading) {
  std::vector<const Column*> columns;
  std::vector<const Column*> costs;
  std::vector<std::pair<const Column*, std::string_view>> others;
  for (const Column& column : table.columns) {
    if (std::ranges::count(grids.used, &column) > 0 || !meant_as_numbers(column)) continue;
    const std::string_view role = other_role(column, evidence);
    if (role.empty()) columns.push_back(&column);
    if (role == "cost") costs.push_back(&column);
    if (!role.empty()) others.emplace_back(&column, role);
  }
  if (columns.empty()) columns = costs;  // In a table of nothing else they are what is studied.
  std::string left_out;
  for (const auto& [column, role] : others) {
    if (std::ranges::count(columns, column) > 0) continue;
    reading.use(*column, fmt::format("{}, left out", role));
    // A rate or a change that the values bear out is no guess.
    if (!is_among(role, {"label", "count", "remark"}) &&
        !(is_among(column->name, {"change", "order"}) && evidence.is_derived(*column)) &&
        left_out.size() < 200)
      left_out += " " + cited(column->full_name());
  }
  if (columns.empty())
    reject("{}: this table has no results; name them with --columns", table.place(0));
  if (!left_out.empty())
    reading.guess(
        "taken for sizes, rates, costs or settings, and left out unless --columns names them:" +
        left_out);
  return columns;
}

}  // namespace

bool names_cost(const Column& column) {
  const std::string& name = column.name;
  const bool timed =
      has_word(name, {"time", "clock"}) &&
      has_word(name,
               "wall run solve solver solution total compute computation computational execution "
               "assembly setup"_words);
  // "Ram pressure" is a result.
  if (names_result(name) && has_word(name, {"ram"})) return false;
  return timed || is_among(lower_case(column.unit), "kb mb gb mib gib"_words) ||
         has_word(
             name,
             "cpu gpu cputime walltime wallclock runtime elapsed timing seconds sec secs memory "
             "mem ram iterations iteration iters iter its niter steps nsteps cost speedup cores "
             "procs threads"_words);
}

bool lacks_results(const Column& column) {
  return column.named && column.texts.empty() && !column.numeric() && !names_label(column.name) &&
         !names_rate(column.name) && !names_cost(column) &&
         !has_word(column.name,
                   "note notes comment comments remark remarks unnamed change time p"_words);
}

bool is_first_rate_of(const Column& rates, const Column& errors) {
  std::vector<GridRow> rows;
  for (std::size_t row = std::min<std::size_t>(rates.values.size(), 50); row-- > 0;)
    rows.push_back({std::exp2(-static_cast<double>(row)), row});
  return std::isnan(rates.values[0]) && is_derived_from(rates, errors, rows, 1);
}

std::vector<Quantity> find_quantities(const Table& table, const Grids& grids,
                                      const GridTableChoices& choices, Reading& reading) {
  const Evidence evidence(table, grids.groups.front().rows);
  const std::vector<const Column*> columns = choices.columns.empty()
                                                 ? result_columns(table, grids, evidence, reading)
                                                 : listed_columns(table, choices.columns);
  const std::string errors = lower_case(choices.errors.value_or("none"));
  std::vector<const Column*> marked;
  if (choices.errors && errors != "all" && errors != "none")
    marked = listed_columns(table, {*choices.errors});

  std::vector<Quantity> quantities;
  for (const Column* column : columns) {
    const bool is_error = choices.errors ? errors == "all" || std::ranges::count(marked, column) > 0
                                         : holds_errors(*column, evidence);
    std::string name = column->full_name();
    if (std::ranges::count(table.columns, name, &Column::full_name) > 1)
      name += fmt::format(" (column {})", column - table.columns.data() + 1);
    reading.use(*column, is_error ? "error" : "value");
    quantities.push_back({column, name, is_error});
  }
  return quantities;
}

}  // namespace heapseg::roles
