#include "tools/import/roles/data_sets.hpp"

#include <numbers>

namespace heapseg::roles {
namespace {

Table pooled(std::vector<Table> sets) {
  Table all = std::move(sets.front());
  all.name = "all";
  for (const Table& set : std::span(sets).subspan(1)) {
    if (!std::ranges::equal(all.columns, set.columns, [](const auto& first, const auto& other) {
          return first.name == other.name && first.unit == other.unit &&
                 first.errors.empty() == other.errors.empty();
        })) {
      reject("{}: this data set has other columns than the first, so they cannot be pooled",
             set.place(0));
    }
    for (std::size_t i = 0; i < all.columns.size(); ++i) {
      Column& column = all.columns[i];
      const Column& more = set.columns[i];
      for (const auto& [row, text] : more.texts) column.texts.emplace_back(all.rows() + row, text);
      column.values.insert(column.values.end(), more.values.begin(), more.values.end());
      column.errors.insert(column.errors.end(), more.errors.begin(), more.errors.end());
    }
    all.lines.insert(all.lines.end(), set.lines.begin(), set.lines.end());
  }
  return all;
}

/// Whether a quarter of the rows or more stand where another does.
bool positions_repeat(const std::vector<const Column*>& positions, std::size_t rows) {
  std::vector<double> keys(rows);
  double weight = 1;
  for (const Column* column : positions) {
    for (std::size_t row = 0; column != nullptr && row < rows; ++row) {
      if (!std::isnan(column->values[row])) keys[row] += weight * column->values[row];
    }
    weight *= std::numbers::pi;  // so that different points of a lattice get different keys
  }
  std::ranges::sort(keys);
  return 4 * static_cast<std::size_t>(keys.end() - std::unique(keys.begin(), keys.end())) >= rows;
}

}  // namespace

bool names_time(const Column& column) {
  return column.name != "T" &&
         is_among(heading_name(column.name),
                  "t time flowtime timestep step iteration iter frame snapshot"_words);
}

bool names_case(const Column& column) {
  return is_among(heading_name(column.name),
                  "case run zone curve series set dataset experiment scheme method solver model "
                  "element quantity variable"_words);
}

std::optional<std::size_t> DataSetChooser::pick(const std::vector<std::string>& names,
                                                const std::vector<double>& times) {
  if (wanted_ == "all") return {};
  if (const std::optional<std::string> wanted = std::exchange(wanted_, {})) {
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (lower_case(names[i]) == lower_case(*wanted) || fmt::format("{}", times[i]) == *wanted)
        return i;
    }
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (std::to_string(i + 1) == *wanted) return i;
    }
    reject("{} has no data set {}; {}", reading_.file, cited(*wanted),
           suggest(*wanted, {names.begin(), names.end()}));
  }
  const auto last = std::ranges::max_element(times);
  if (std::ranges::all_of(times, [](double time) { return std::isfinite(time); }) &&
      std::ranges::count(times, *last) == 1) {
    const auto index = static_cast<std::size_t>(last - times.begin());
    reading_.guess(fmt::format("{} holds {} times; only the last, {}, is used", reading_.file,
                               times.size(), cited(names[index])));
    return index;
  }
  std::string listed;
  for (std::size_t i = 0; i < std::min<std::size_t>(names.size(), 12); ++i)
    listed += (i > 0 ? ", " : "") + cited(names[i]);
  reject("{} holds {} data sets ({}); {}", reading_.file, names.size(), listed, advice_);
}

Table DataSetChooser::choose(std::vector<Table> sets) {
  if (sets.size() == 1) {
    if (wanted_ == sets[0].name) wanted_.reset();
    return std::move(sets[0]);
  }
  std::vector<std::string> names;
  std::vector<double> times;
  for (Table& set : sets) {
    if (set.name.empty())
      set.name =
          std::isnan(set.time) ? std::to_string(names.size() + 1) : fmt::format("t = {}", set.time);
    names.push_back(set.name);
    times.push_back(set.time);
  }
  const std::optional<std::size_t> index = pick(names, times);
  return index ? std::move(sets[*index]) : pooled(std::move(sets));
}

void DataSetChooser::narrow_by(Table& table, const Column& column, bool is_time) {
  std::map<std::string, std::size_t> places;
  std::vector<std::string> names;
  std::vector<double> times;
  std::vector<std::size_t> place_of_row;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    // A blank repeats the label above, as merged cells do.
    if (row > 0 && (column.values[row] == column.values[row - 1] || column.label(row).empty())) {
      place_of_row.push_back(place_of_row.back());
      continue;
    }
    const auto [place, is_new] = places.try_emplace(column.label(row), names.size());
    place_of_row.push_back(place->second);
    if (!is_new) continue;
    names.push_back(is_time ? column.name + " = " + place->first : place->first);
    times.push_back(is_time ? column.values[row] : std::nan(""));
    if (2 * names.size() > table.rows() || names.size() > 100'000)
      return;  // It labels rows, not data sets.
  }
  if (names.size() < 2 || places.contains("")) return;
  const std::optional<std::size_t> index = pick(names, times);
  if (!index) return;
  std::vector<std::size_t> kept;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (place_of_row[row] == index) kept.push_back(row);
  }
  reading_.use(column, "data set");
  table.name += (table.name.empty() ? "" : ", ") + names[*index];
  table.keep_rows(kept);
}

void DataSetChooser::narrow(Table& table, const std::vector<const Column*>& positions) {
  for (const Column& column : table.columns) {
    if (positions.empty() && !wanted_) break;  // A grid study may hold several series.
    const bool words = column.texts.size() == table.rows() &&
                       !has_word(column.name, "replicate rep repeat trial sample"_words);
    if (names_case(column) ||
        (words && !names_time(column) && positions_repeat(positions, table.rows())))
      narrow_by(table, column, false);
  }
  for (const Column& column : table.columns) {
    if (names_time(column)) narrow_by(table, column, true);
  }
  if (wanted_ && wanted_ != "all" && wanted_ != "1")
    reject("{} holds one data set, and none named {}", table.source, cited(*wanted_));
}

void leave_out_rows(Table& table, const std::function<bool(std::size_t)>& unwanted,
                    const std::string& described, Reading& reading) {
  std::vector<std::size_t> kept;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (!unwanted(row)) kept.push_back(row);
  }
  if (kept.size() == table.rows()) return;
  if (kept.empty()) reject("{} has only rows {}", table.source, described);
  reading.guess(fmt::format("{}: rows {} are left out ({} of {})", table.source, described,
                            table.rows() - kept.size(), table.rows()));
  table.keep_rows(kept);
}

}  // namespace heapseg::roles
