#include "roles/composition.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "heapseg/errors.hpp"
#include "tables/units.hpp"

namespace heapseg::roles {
namespace {

/// A solver may overshoot 0 and 1, and noise may take a measurement past them. Beyond this it is
/// likelier that the column is in percent.
constexpr double overshoot = 0.5;

/// Two fractions that were rounded to two decimals still add up to 1 within this.
constexpr double rounded_sum = 0.0101;

bool names_small_grains(const tables::Column& column) {
  return tables::has_word(column.name, {"small", "fine", "fines"}) ||
         tables::is_among(tables::split_heading(column.name).name,
                          {"cs", "csmall", "ms", "msmall", "phis"});
}

bool names_large_grains(const tables::Column& column) {
  const std::string heading = tables::plain_name(column.name);
  return !names_small_grains(column) && heading.find("small") == heading.npos &&
         (heading.find("large") != heading.npos ||
          tables::has_word(column.name, {"coarse", "big"}) ||
          tables::is_among(tables::split_heading(column.name).name, {"cl", "ml", "phil"}));
}

/// The only one that is left and `accepts`, sizes and error bars aside; or null.
const tables::Column* only_column(const ColumnPicker& picker,
                                  bool (*accepts)(const tables::Column&)) {
  std::vector<const tables::Column*> columns = picker.left();
  std::erase_if(columns, [&](const tables::Column* column) {
    return !accepts(*column) || tables::is_unit_of(tables::Unit::Kind::length, column->unit) ||
           tables::has_word(column->name, {"d", "diameter", "radius", "size", "sd", "std", "err",
                                           "error", "sigma"});
  });
  return columns.size() == 1 ? columns[0] : nullptr;
}

bool counts_grains(const tables::Column& column) {
  return tables::has_word(column.name, {"n", "count", "counts", "number"}) &&
         std::ranges::any_of(column.values, [](double value) { return value > 1 + overshoot; });
}

/// Whether the two columns are fractions or percentages that make up the whole.
bool add_up_to_one(const tables::Column& small, const tables::Column& large, bool percent) {
  if (holds_amounts(small)) return false;
  for (std::size_t row = 0; row < small.values.size(); ++row) {
    if (std::abs((small.values[row] + large.values[row]) / (percent ? 100 : 1) - 1) > rounded_sum)
      return false;
  }
  return true;
}

std::vector<double> fractions_of_amounts(const tables::Table& table,
                                         const Composition& composition) {
  const tables::Column& part = *composition.column;
  const tables::Column& second =
      composition.other != nullptr ? *composition.other : *composition.total;
  const auto size = [](const tables::Column& column) {
    return tables::find_unit(column.unit).value_or(tables::Unit{.size = 1}).size;
  };
  if (part.unit != second.unit &&
      !(tables::find_unit(part.unit) && tables::find_unit(second.unit))) {
    throw InputError(fmt::format("{}: {} and {} need the same unit", table.source,
                                 tables::cited(part.name), tables::cited(second.name)));
  }
  std::vector<double> values;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const double amount = table.number(part, row) * size(part);
    const double whole =
        table.number(second, row) * size(second) + (composition.other != nullptr ? amount : 0);
    if (!(whole > 0 && std::abs(values.emplace_back(amount / whole) - 0.5) <= 0.5 + overshoot)) {
      throw InputError(
          fmt::format("{}: {} of a total of {} is no fraction", table.place(row), amount, whole));
    }
  }
  return values;
}

}  // namespace

Composition find_composition(ColumnPicker& picker, const SampleChoices& choices) {
  const tables::Column* named = picker.named(fraction_names(), choices.c_column);
  if (named != nullptr && !names_small_grains(*named) && !names_large_grains(*named) &&
      !holds_amounts(*named))
    return {named};
  if (named != nullptr && choices.c_column && !holds_amounts(*named)) return {named};
  const bool large_chosen = named != nullptr && names_large_grains(*named);
  const tables::Column* small =
      named != nullptr && !large_chosen ? named : only_column(picker, names_small_grains);
  const tables::Column* large = large_chosen ? named : only_column(picker, names_large_grains);
  picker.take(small);
  picker.take(large);
  const tables::Column* first = small != nullptr ? small : large;
  if (first == nullptr) return {};
  if (counts_grains(*first)) {
    throw InputError(tables::cited(first->name) +
                     " counts grains, but the model's c is a fraction by volume; give masses or "
                     "volumes, or name a column of fractions with --c-column");
  }
  if (small != nullptr && large != nullptr) {
    return {small,
            add_up_to_one(*small, *large, in_percent(*small, choices.percent)) ? nullptr : large};
  }
  if (!holds_amounts(*first)) return {first};
  const tables::Column* total = only_column(picker, [](const tables::Column& column) {
    return tables::has_word(column.name, {"total", "sum", "sample"}) && holds_amounts(column);
  });
  picker.take(total);
  return {.column = first, .total = total};
}

std::vector<double> small_fractions(const tables::Table& table, const Composition& composition,
                                    const ColumnPicker& picker, const SampleChoices& choices,
                                    Reading& reading) {
  const tables::Column& column = *composition.column;
  const bool amounts = composition.other != nullptr || composition.total != nullptr;
  const bool large = choices.species && !amounts ? tables::choose("a species", *choices.species,
                                                                  {"small", "large"}) == "large"
                                                 : names_large_grains(column);
  picker.record(
      &column,
      fmt::format("{} of {} grains", amounts ? "amount" : "fraction", large ? "large" : "small"),
      reading);
  picker.record(composition.other, "amount of large grains", reading);
  picker.record(composition.total, "amount of all grains", reading);
  std::vector<double> values =
      amounts ? fractions_of_amounts(table, composition)
              : fractions(table, column, in_percent(column, choices.percent), overshoot);
  for (double& value : values) value = large ? 1 - value : value;
  return values;
}

}  // namespace heapseg::roles
