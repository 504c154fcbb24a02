#include "tools/import/sieves/sieve_stack.hpp"

#include "tools/import/roles/columns.hpp"
#include "tools/import/sieves/sieve_size.hpp"

namespace heapseg::prediction {
namespace {

using Sizes = std::vector<std::optional<SieveSize>>;
using ScaleKind = SieveScale::Kind;

bool holds_lengths(const Column& column) { return is_unit_of(Unit::Kind::length, unit_of(column)); }

bool names_mesh(const Column& column) {
  return has_word(column.full_name(), "no number mesh astm us tyler"_words) ||
         column.name.find('#') != std::string::npos;
}

/// How well the column serves for the sizes; 0 if it does not describe sieves at all.
int rank_of(const Column& column) {
  const std::string name = column.full_name();
  int sizes = 0;
  int spelt = 0;  // with more than a number
  for (const std::string& cell : column.cells) {
    if (cell.find_first_of("0123456789") == cell.npos || !is_size(cell)) continue;
    ++sizes;
    spelt += parse_number(cell) ? 0 : 1;
  }
  if (sizes < 2) return 0;
  if (has_word(name, "mean mid midpoint average wire"_words) && holds_lengths(column)) return 1;
  if (holds_lengths(column)) return unit_of(column).ends_with('m') ? 7 : 6;
  if (holds_amounts(column) || unit_of(column) == "%" ||
      has_word(name, "mass weight wt tare retained passing"_words))
    return 0;
  if (has_word(name, {"opening", "aperture"})) return 5;
  if (2 * spelt > sizes || has_word(name, {"phi", "φ", "Φ"})) return 4;
  if (has_word(name, {"mesh", "astm", "tyler"})) return 2;
  if (!has_word(name, "sieve size diameter screen d class range"_words)) return 0;
  return names_mesh(column) ? 2 : 3;
}

/// A plain number has had its decimal mark settled by the rest of the file.
Sizes sizes_in(const Column& column, SieveScale scale) {
  // Beside "2/4", "1/2" is a range too.
  const bool slash_parts = std::ranges::any_of(column.cells, [&](const std::string& cell) {
    return cell.find('/') != cell.npos && cell.find_first_not_of("0123456789.,/ m") == cell.npos &&
           parse_size(cell, scale).value_or(SieveSize()).upper > 0;
  });
  Sizes sizes;
  for (std::string cell : column.cells) {
    if (slash_parts) replace_all(cell, "/", "-");
    const double value = column.values[sizes.size()];
    const bool plain =
        parse_number(cell) && !std::isnan(value) && cell.find_first_of("/%") == cell.npos;
    sizes.push_back(parse_size(plain ? fmt::format("{:.9f}", value) : cell, scale));
  }
  return sizes;
}

/// From the user's word, or else the heading, or else the cells. `assumed` tells of the last.
SieveScale scale_of(const Table& table, const Column& column, const SieveChoices& choices,
                    Reading& reading, bool& assumed) {
  const std::string name = column.full_name();
  const std::string unit = choices.size_unit       ? lower_case(*choices.size_unit)
                           : holds_lengths(column) ? unit_of(column)
                                                   : "";
  const bool tyler = unit == "tyler" || (unit != "astm" && has_word(name, {"tyler"}));
  if (unit == "phi" || (unit.empty() && has_word(name, {"phi", "φ", "Φ"}))) return {ScaleKind::phi};
  const auto some = [&](bool SieveSize::*is) {
    return std::ranges::any_of(sizes_in(column, {.tyler = tyler}),
                               [&](const auto& size) { return size && (*size).*is; });
  };
  const auto has_number = [](const auto& size) {
    return size && size->is_bare && size->lower > 0 && size->lower < 6;
  };
  const bool may_be_numbers =
      std::ranges::any_of(sizes_in(column, {ScaleKind::astm, 1, tyler}), has_number);
  const bool in_inches = std::ranges::any_of(column.cells, [](const std::string& cell) {
    return cell.ends_with('"') ||
           (cell.find('/') != cell.npos &&
            parse_size(cell, {}).value_or(SieveSize{0, 1}).upper == 0 && parse_number(cell));
  });
  const bool numbered = is_among(unit, {"mesh", "astm", "tyler"}) ||
                        (unit.empty() && (some(&SieveSize::is_numbered) ||
                                          (may_be_numbers && (names_mesh(column) || in_inches))));
  if ((numbered || some(&SieveSize::is_numbered)) && !tyler && !choices.size_unit &&
      !has_word(name, {"astm", "us"})) {
    if (has_word(name, {"bs", "bss"}))
      reject("{}: British sieve numbers are not read; give the openings in mm", table.source);
    reading.warn(
        "the sieves are taken as US sieve numbers (ASTM E11); --size-unit names another scale, "
        "such as tyler or mm");
  }
  assumed = !choices.size_unit && (unit.empty() || in_inches) && some(&SieveSize::is_bare);
  if (numbered) return {tyler ? ScaleKind::tyler : ScaleKind::astm, 1, tyler};
  if (!unit.empty() || !assumed)
    return {ScaleKind::length, millimetres_in(unit.empty() ? "mm" : unit), tyler};
  const auto is_large = [](const auto& size) {
    return size && size->is_bare && size->lower + size->upper > 100;
  };
  const auto is_no_number = [](double value) {
    return !std::isnan(value) && value != 0 && (value < 3 || std::fmod(value, 1) != 0);
  };
  if (std::ranges::any_of(sizes_in(column, {}), is_large) ||
      std::ranges::any_of(column.values, [](double value) { return value > 40; }) ||
      (column.numeric() && std::ranges::none_of(column.values, is_no_number)))
    reject("{}: the sieves have no unit; give --size-unit mm, um, in, mesh, tyler or phi",
           table.source);
  reading.guess("the openings have no unit, and are taken as mm; see --size-unit");
  return {};
}

/// If `others` repeats `sizes` one row up or down, as "to" does "from", the two become ranges.
bool join_bounds(Sizes& sizes, const Sizes& others) {
  const auto end = [](const auto& size) { return size ? size->lower + size->upper : NAN; };
  std::array<std::size_t, 2> shifted{};
  double least = HUGE_VAL;
  for (std::size_t row = 0; row < sizes.size(); ++row) {
    least = std::fmin(least, std::fmin(end(sizes[row]), end(others[row])));
    if (row == 0 || end(sizes[row]) == end(others[row])) continue;
    shifted[0] += std::abs(end(sizes[row]) / end(others[row - 1]) - 1) < 0.02 ? 1 : 0;
    shifted[1] += std::abs(end(sizes[row - 1]) / end(others[row]) - 1) < 0.02 ? 1 : 0;
  }
  if (2 * std::ranges::max(shifted) < sizes.size() - 1) return false;
  for (std::size_t row = 0; row < sizes.size(); ++row) {
    const double low = std::fmin(end(sizes[row]), end(others[row]));
    const double high = std::fmax(end(sizes[row]), end(others[row]));
    // A range with one end is open: downward if that end is the least of all.
    if (!std::isnan(low))
      sizes[row] = low < high     ? SieveSize{low, high}
                   : low == least ? SieveSize{0, low}
                                  : SieveSize{low};
  }
  return true;
}

/// A column that gives most of the openings again, as sieve numbers do, must give them all.
void check_openings(const Table& table, const Sizes& sizes, const Column& other) {
  std::vector<std::size_t> odd;
  std::size_t most_alike = 0;
  for (const SieveScale scale : all_scales) {
    const Sizes again = sizes_in(other, scale);
    std::vector<std::size_t> unlike;
    std::size_t alike = 0;
    for (std::size_t row = 0; row < sizes.size(); ++row) {
      if (!sizes[row] || !again[row] || sizes[row]->lower * again[row]->lower == 0) continue;
      same_opening(sizes[row]->lower, again[row]->lower) ? void(++alike) : unlike.push_back(row);
    }
    if (alike > most_alike) std::tie(most_alike, odd) = std::pair(alike, unlike);
  }
  if (odd.empty() || most_alike <= 2 * odd.size()) return;
  reject(
      "{}: the sieve {} does not have an opening of {:g} mm; correct the row, or name the right "
      "column with --size-column",
      table.place(odd[0]), cited(other.cells[odd[0]]), sizes[odd[0]]->lower);
}

/// The size of each row, from the best column and any that holds the other ends of its ranges.
Sizes read_sizes(const Table& table, const SieveChoices& choices, SieveStack& stack,
                 Reading& reading, bool& assumed) {
  const Column* chosen = choices.size_column ? &table.column(*choices.size_column) : nullptr;
  std::vector<std::pair<int, const Column*>> ranked;
  for (const Column& column : table.columns)
    ranked.emplace_back(&column == chosen ? -9 : -rank_of(column), &column);
  std::ranges::sort(ranked);
  for (const auto& [rank, column] : ranked) {
    if (rank < 0 && !column->chosen == (column != chosen)) stack.columns.push_back(column);
  }
  if (stack.columns.empty())
    reject(
        "{} has no column of sieve openings. It needs a row for each sieve; name their column with "
        "--size-column",
        table.source);
  const Column& first = *stack.columns[0];
  const SieveScale scale = scale_of(table, first, choices, reading, assumed);
  Sizes sizes = sizes_in(first, scale);
  const Column* other_end = nullptr;
  for (const Column* column : std::span(stack.columns).subspan(1)) {
    if (rank_of(*column) == 1 || other_end != nullptr) continue;
    if (unit_of(*column) == unit_of(first) && join_bounds(sizes, sizes_in(*column, scale)))
      other_end = column;
    // Only a blank or infinity leaves a range open.
    for (std::size_t row = 0; other_end != nullptr && row < table.rows(); ++row) {
      for (const std::string& cell : {first.cells[row], column->cells[row]}) {
        if (!is_size(cell) && !is_among(plain_name(cell), {"", "inf", "infinity", "∞"}))
          sizes[row].reset();
      }
    }
    if (other_end == nullptr && chosen == nullptr) check_openings(table, sizes, *column);
  }
  reading.use(first, other_end != nullptr ? "one end of the range" : "opening");
  if (other_end != nullptr) reading.use(*other_end, "its other end");
  return sizes;
}

/// A row's size cells; or, if those are blank, its words.
std::string label_of(const Table& table, const SieveStack& stack, std::size_t row) {
  std::string label;
  const bool blank = stack.columns[0]->label(row).empty();
  for (const Column& column : table.columns) {
    if (!column.text(row).empty() && (blank || std::ranges::count(stack.columns, &column) > 0))
      label += (label.empty() ? "" : " ") + std::string(column.text(row));
  }
  return label;
}

/// Each row that is no sieve is named. It is refused if it may have been meant as one.
void leave_out_others(const Table& table, SieveStack& stack, const Sizes& sizes, Reading& reading) {
  const auto [top, bottom] = std::ranges::minmax(stack.sieves, {}, &Sieve::row);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (sizes[row]) continue;
    const std::string label = label_of(table, stack, row);
    const bool is_total = names_total(label);
    const bool is_known =
        is_total || has_word(label, {"loss", "initial", "modulus"}) ||
        (lower_case(label).starts_with('d') && label.find_first_of("123456789") == 1);  // D50
    const bool has_amount = std::ranges::any_of(table.columns, [&](const Column& column) {
      return !std::isnan(column.values[row]) && std::ranges::count(stack.columns, &column) == 0;
    });
    const bool inside = row > top.row && row < bottom.row;
    const bool is_next = row + 1 == top.row || row - 1 == bottom.row;
    const std::string& cell = stack.columns[0]->cells[row];
    if (has_amount && !is_known &&
        (inside || (is_next && cell.find_first_of("0123456789") != cell.npos)))
      refuse_size(table, stack, row);
    const double beside = (row < top.row ? top : bottom).lower;
    if (has_amount && !is_known && is_next && beside > 0)
      (beside == stack.sieves.front().lower ? stack.above_top : stack.below_finest) = row;
    if (is_total && !inside && !stack.total_row) stack.total_row = row;
    reading.warn(fmt::format("{}: {} is no sieve, and is {}", table.place(row),
                             cited(label.empty() ? cell : label),
                             stack.total_row == row ? "taken as the total" : "left out"));
  }
}

}  // namespace

std::string unit_of(const Column& column) {
  if (column.full_name().find('%') != std::string::npos ||
      has_word(column.name, {"percent", "percentage", "pct"}))
    return "%";
  return find_unit(column.name) ? lower_case(column.name) : split_heading(column.name).unit;
}

bool describes_sieves(const Column& column) { return rank_of(column) > 0; }

void refuse_size(const Table& table, const SieveStack& stack, std::size_t row) {
  const std::string& cell = stack.columns[0]->cells[row];
  reject(
      "{}: {} is no size, or no sieve of the series (see --size-unit; Tyler's is tyler). Write a "
      "size as 4.75 mm, 3/8\", No. 4 or 2-4 mm, and label the pan 'Pan' and a sum 'Total'",
      table.place(row), cited(cell.empty() ? label_of(table, stack, row) : cell));
}

SieveStack find_sieves(const Table& table, const SieveChoices& choices, Reading& reading) {
  SieveStack stack;
  bool assumed = false;
  Sizes sizes = read_sizes(table, choices, stack, reading, assumed);
  std::vector<Sieve>& sieves = stack.sieves;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (const auto pan = parse_size(label_of(table, stack, row), {});
        pan && pan->lower + pan->upper == 0)
      sizes[row] = pan;
    if (sizes[row]) sieves.push_back({sizes[row]->lower, sizes[row]->upper, row});
  }
  const auto place = [](const Sieve& sieve) {
    return sieve.lower > 0 ? sieve.lower : 0.999 * sieve.upper;
  };
  if (assumed && !std::ranges::is_sorted(sieves, {}, place) &&
      !std::ranges::is_sorted(sieves, std::greater(), place))
    reject("{}: the sieves are out of order as they are read; give --size-unit, or each its unit",
           table.source);
  std::ranges::stable_sort(sieves, std::greater(), place);
  if (sieves.size() < 2 && table.rows() > 2) refuse_size(table, stack, sizes[0] ? 1 : 0);
  if (sieves.size() < 2) reject("{} needs a row for each of two sieves or more", table.source);
  leave_out_others(table, stack, sizes, reading);
  for (std::size_t i = sieves.size() - 1; i-- > 0;) {
    const Sieve& finer = sieves[i + 1];
    if (sieves[i].lower == 0)
      sieves[i].lower = std::max(finer.lower, finer.upper);  // "<4" after "<2"
    if (sieves[i].lower <= finer.lower || finer.upper > 1.09 * sieves[i].lower)
      reject("{}: this size is listed twice, or overlaps that of line {}",
             table.place(finer.row.value_or(0)), table.lines[sieves[i].row.value_or(0)]);
    stack.has_ranges |= sieves[i].upper > 0;
  }
  if (sieves.front().upper > 0) sieves.insert(sieves.begin(), {sieves.front().upper});
  if (sieves.back().lower > 0) sieves.emplace_back();
  if (sieves.size() < 3) reject("{} needs a row for each of two sieves or more", table.source);
  return stack;
}

}  // namespace heapseg::prediction
