#include "tools/import/roles/composition.hpp"

namespace heapseg::roles {
namespace {

/// A solver may overshoot 0 and 1, and noise may take a measurement past them. Beyond this it is
/// likelier that the column is in percent.
constexpr double overshoot = 0.5;

/// Two fractions that were rounded to two decimals still add up to 1 within this.
constexpr double rounded_sum = 0.0101;

bool names_small_grains(const Column& column) {
  return has_word(column.name, {"small", "fine", "fines"}) ||
         is_among(split_heading(column.name).name, "cs csmall ms msmall phis"_words);
}

bool names_large_grains(const Column& column) {
  const std::string heading = plain_name(column.name);
  return !names_small_grains(column) && heading.find("small") == heading.npos &&
         (heading.find("large") != heading.npos || has_word(column.name, {"coarse", "big"}) ||
          is_among(split_heading(column.name).name, {"cl", "ml", "phil"}));
}

bool names_voids(const Column& column) {
  return has_word(column.name, "porosity void voidage air gas fluid"_words);
}

/// Whether the column, or the rest of it if it holds the voids, can be the solid fraction of which
/// `part` is one species.
bool packs(const Column& column, const Column& part) {
  const bool voids = names_voids(column);
  return std::ranges::equal(part.values, column.values, [voids](double own, double all) {
    return all > 0 && all < 1 && !(own > (voids ? 1 - all : all) + rounded_sum);
  });
}

/// The only one that is left and `accepts`, sizes and error bars aside; or null.
const Column* only_column(const ColumnPicker& picker, bool (*accepts)(const Column&)) {
  std::vector<const Column*> columns = picker.left();
  std::erase_if(columns, [&](const Column* column) {
    return !accepts(*column) ||
           (names_tare(*column) && column->name.find('+') == std::string::npos &&
            !has_word(column->name, {"with"})) ||
           is_unit_of(Unit::Kind::length, column->unit) ||
           has_word(column->name, "d diameter radius size sd std err error sigma"_words);
  });
  return columns.size() == 1 ? columns[0] : nullptr;
}

bool counts_grains(const Column& column) {
  return has_word(column.name, {"n", "count", "counts", "number"}) &&
         std::ranges::any_of(column.values, [](double value) { return value > 1 + overshoot; });
}

/// Whether the two columns are fractions or percentages that make up the whole.
bool add_up_to_one(const Column& small, const Column& large, bool percent) {
  if (holds_amounts(small)) return false;
  for (std::size_t row = 0; row < small.values.size(); ++row) {
    if (std::abs((small.values[row] + large.values[row]) / (percent ? 100 : 1) - 1) > rounded_sum)
      return false;
  }
  return true;
}

std::vector<double> fractions(const Table& table, const Column& column, bool percent,
                              bool any_value) {
  if (holds_amounts(column))
    reject(
        "{}: {} is an amount in {}, not a fraction. Give both species, headed 'small (g)' and "
        "'large (g)', or name a column of fractions with --c-column",
        table.source, cited(column.name), column.unit);
  std::vector<double> values(table.rows());
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const double given = table.number(column, row);
    values[row] = given / (percent ? 100 : 1);
    if (any_value || std::abs(values[row] - 0.5) <= 0.5 + overshoot) continue;
    throw InputError(
        fmt::format("{}: {} is {}, but a concentration is from 0 to {}{}", table.place(row),
                    cited(column.name), given, percent ? "100 %" : "1",
                    !percent && given > 0
                        ? ". Head percentages 'c (%)', and amounts 'small (g)' and 'large (g)'"
                        : ""));
  }
  return values;
}

double size_of_unit(const Column& column) {
  return find_unit(column.unit).value_or(Unit{.size = 1}).size;
}

std::vector<double> fractions_of_amounts(const Table& table, const Composition& composition) {
  const Column& part = *composition.column;
  const Column& second = composition.other != nullptr ? *composition.other : *composition.total;
  if (part.unit != second.unit && !(find_unit(part.unit) && find_unit(second.unit)))
    reject("{}: {} and {} need the same unit", table.source, cited(part.name), cited(second.name));
  std::vector<double> values;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const double tare = composition.tare != nullptr
                            ? table.number(*composition.tare, row) * size_of_unit(*composition.tare)
                            : 0;
    const double amount = table.number(part, row) * size_of_unit(part) - tare;
    const double given = table.number(second, row) * size_of_unit(second);
    const double whole = (names_voids(second) ? 1 - given : given) - tare +
                         (composition.other != nullptr ? amount : 0);
    if (!(whole > 0 && std::abs(values.emplace_back(amount / whole) - 0.5) <= 0.5 + overshoot))
      reject("{}: {} of a total of {} is no fraction", table.place(row), amount, whole);
  }
  return values;
}

Composition find_species(ColumnPicker& picker, const SampleChoices& choices) {
  const Column* named = picker.named(
      "c cs csmall concentration conc smallfraction small fines fraction phi φ alpha"_words,
      choices.c_column);
  // Beside "phi_small", "phi" is that of all grains.
  if (const Column* small = only_column(picker, names_small_grains);
      named != nullptr && small != nullptr && !choices.c_column &&
      small->name.starts_with(named->name) && packs(*named, *small)) {
    picker.take(small);
    return {.column = small, .total = named};
  }
  if (named != nullptr && !names_small_grains(*named) && !names_large_grains(*named) &&
      !holds_amounts(*named))
    return {named};
  if (named != nullptr && choices.c_column && !holds_amounts(*named)) return {named};
  const bool large_chosen = named != nullptr && names_large_grains(*named);
  const Column* small =
      named != nullptr && !large_chosen ? named : only_column(picker, names_small_grains);
  const Column* large = large_chosen ? named : only_column(picker, names_large_grains);
  picker.take(small);
  picker.take(large);
  const Column* first = small != nullptr ? small : large;
  if (first == nullptr) return {};
  if (counts_grains(*first))
    throw InputError(cited(first->name) +
                     " counts grains, but the model's c is a fraction by volume; give masses or "
                     "volumes, or name a column of fractions with --c-column");
  if (small != nullptr && large != nullptr)
    return {small,
            add_up_to_one(*small, *large, in_percent(*small, choices.percent)) ? nullptr : large};
  return {first};
}

/// Whether the columns, each with its sign, add up to `sum` in every row, to within 2 % of the
/// first.
bool balances(std::initializer_list<std::pair<const Column*, double>> terms, double sum = 0) {
  const std::vector<double>& first = terms.begin()->first->values;
  for (std::size_t row = 0; row < first.size(); ++row) {
    double rest = -sum;
    for (const auto& [column, sign] : terms)
      rest += column != nullptr ? sign * column->values[row] : 0;
    if (std::abs(rest) > 0.02 * std::max(first[row], sum)) return false;
  }
  return true;
}

bool includes_tare(const Column& column) {
  return column.name.find('+') != std::string::npos ||
         has_word(column.name, {"gross", "with", "tare"});
}

/// The amounts are net if they make up the difference of two other columns.
void take_gross_and_tare(ColumnPicker& picker, Composition& found) {
  const std::vector<const Column*> left = picker.left();
  for (const Column* tare : left) {
    for (const Column* gross : left) {
      if (!names_tare(*tare) || gross == tare || !includes_tare(*gross) || !found.checks.empty())
        continue;
      if (balances({{gross, 1}, {tare, -1}, {found.column, -1}, {found.other, -1}}))
        found.checks = {gross, tare};
    }
  }
  for (const Column* column : found.checks) picker.take(column);
}

/// Warns where a heading or an unused column suggests a tare or a total that was not allowed for.
void warn_of_other_readings(const Composition& composition, const ColumnPicker& picker,
                            const SampleChoices& choices, Reading& reading) {
  const Column& column = *composition.column;
  const std::string about = cited(column.name);
  if (holds_amounts(column) && includes_tare(column) && composition.tare == nullptr &&
      !choices.tare_column)
    reading.warn(about +
                 " seems to include a container, but no tare is taken off; give it a column, and "
                 "name that with --tare-column");
  if (composition.other != nullptr || composition.total != nullptr || choices.total_column) return;
  if (has_word(column.name, {"solid", "packing"}))
    reading.warn(about +
                 " is taken as a share of the grains; if it is one of the whole volume, name the "
                 "solid fraction of all grains with --total-column");
  for (const Column* other : picker.left()) {
    if (other->unit.empty() && packs(*other, column))
      reading.warn(cited(other->name) +
                   " is not used; if it is the solid fraction of all grains, give --total-column");
  }
}

}  // namespace

Composition find_composition(ColumnPicker& picker, const SampleChoices& choices) {
  const auto chosen = [&](const std::optional<std::string>& name) {
    return name && name != "none" ? picker.named({}, name) : nullptr;
  };
  const Column* tare = chosen(choices.tare_column);
  const Column* total = chosen(choices.total_column);
  Composition found = find_species(picker, choices);
  found.tare = tare;
  if (total != nullptr)
    return {found.column != nullptr
                ? found.column
                : &picker.next(1, "the concentration", "name it with --c-column"),
            nullptr, total, tare};
  if (found.column == nullptr || found.total != nullptr) return found;
  const Column& part = *found.column;
  const bool is_one_species =
      holds_amounts(part) || found.other != nullptr ||
      (!choices.c_column && (names_small_grains(part) || names_large_grains(part)));

  if (found.other != nullptr && !includes_tare(part)) take_gross_and_tare(picker, found);

  // Any other column of the same kind could change the fraction, so each must be explained.
  for (const Column* column : picker.left()) {
    if (!is_one_species || holds_amounts(*column) != holds_amounts(part) ||
        (!holds_amounts(part) && column->unit != part.unit) ||
        has_word(column->name, "sd std err error sigma uncertainty"_words))
      continue;
    const std::string about = cited(column->name);
    const auto [least, most] = std::ranges::minmax(column->values);
    const double least_amount = std::ranges::min(part.values) * size_of_unit(part);
    const bool small_constant =
        holds_amounts(part) && least == most && most * size_of_unit(*column) < least_amount;
    // It may be a tare or a balance's resolution. If no heading tells, it is named as unused.
    if (small_constant && !names_tare(*column) && !includes_tare(part)) continue;
    if (small_constant || names_tare(*column)) {
      if (found.tare != nullptr && found.tare->values != column->values)
        reject("{} is a second tare; give the net amounts", about);
      const bool exceeds = least * size_of_unit(*column) > least_amount;
      if (choices.tare_column || has_word(part.name, {"net"}) || (exceeds && !includes_tare(part)))
        continue;
      if (!includes_tare(part))
        reject(
            "{} may or may not be included in the amounts; give --tare-column with its name to "
            "take it off, or with none",
            about);
      picker.take(found.tare = column);
    } else if (choices.total_column) {
      continue;
    } else if (found.other != nullptr &&
               (names_voids(*column) || balances({{column, 1}, {&part, -1}, {found.other, -1}}))) {
      picker.take(found.checks.emplace_back(column));  // their sum, or the rest of the volume
    } else if (found.other == nullptr &&
               (names_voids(*column) ||
                has_word(column->name, "total tot sum sample all solid solids packing"_words))) {
      if (holds_amounts(part) || packs(*column, part)) picker.take(found.total = column);
    } else if (found.other != nullptr &&
               (holds_amounts(part) || balances({{column, 1}, {&part, 1}, {found.other, 1}},
                                                in_percent(part, choices.percent) ? 100 : 1))) {
      reject(
          "{} is a third class of grains or another total, and the model has two sizes. Give "
          "--total-column with the column of all grains, or with none to count only the small and "
          "the large",
          about);
    }
  }
  return found;
}

std::vector<double> small_fractions(const Table& table, const Composition& composition,
                                    const ColumnPicker& picker, const SampleChoices& choices,
                                    Reading& reading) {
  const Column& column = *composition.column;
  const bool amounts = composition.other != nullptr || composition.total != nullptr;
  const bool large = choices.species && !amounts
                         ? choose("a species", *choices.species, {"small", "large"}) == "large"
                         : names_large_grains(column);
  picker.record(
      &column,
      fmt::format("{} of {} grains", amounts ? "amount" : "fraction", large ? "large" : "small"),
      reading);
  picker.record(composition.other, "amount of large grains", reading);
  const bool voids = composition.total != nullptr && names_voids(*composition.total);
  picker.record(composition.total, voids ? "voids" : "amount of all grains", reading);
  picker.record(composition.tare, "tare", reading);
  for (const Column* check : composition.checks) picker.record(check, "a check", reading);
  warn_of_other_readings(composition, picker, choices, reading);
  std::vector<double> values =
      amounts ? fractions_of_amounts(table, composition)
              : fractions(table, column, in_percent(column, choices.percent), choices.any_value);
  for (double& value : values) value = large ? 1 - value : value;
  return values;
}

}  // namespace heapseg::roles
