#include "tools/import/tables/units.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <optional>

#include "heapseg/errors.hpp"
#include "support/text/number.hpp"
#include "support/text/words.hpp"

namespace heapseg::tables {
namespace {

constexpr std::array<Unit, 17> known_units{{{"km", Unit::Kind::length, 1e6},
                                            {"mm", Unit::Kind::length, 1},
                                            {"cm", Unit::Kind::length, 10},
                                            {"m", Unit::Kind::length, 1e3},
                                            {"um", Unit::Kind::length, 1e-3},
                                            {"nm", Unit::Kind::length, 1e-6},
                                            {"in", Unit::Kind::length, 25.4},
                                            {"ft", Unit::Kind::length, 304.8},
                                            {"s", Unit::Kind::time, 1},
                                            {"min", Unit::Kind::time, 60},
                                            {"h", Unit::Kind::time, 3600},
                                            {"ms", Unit::Kind::time, 1e-3},
                                            {"us", Unit::Kind::time, 1e-6},
                                            {"ns", Unit::Kind::time, 1e-9},
                                            {"g", Unit::Kind::mass, 1},
                                            {"kg", Unit::Kind::mass, 1e3},
                                            {"mg", Unit::Kind::mass, 1e-3}}};

/// One spelling for each unit: "µm" is "um", "metres" is "m", "m² s⁻¹" is "m2/s".
std::string usual_spelling(std::string_view unit) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 35> spellings{{
      {".", ""},        {" ", ""},        {"^", ""},       {"*", ""},         {"·", ""},
      {"²", "2"},       {"⁻¹", "-1"},     {"µ", "u"},      {"μ", "u"},        {"microns", "um"},
      {"micron", "um"}, {"micro", "u"},   {"milli", "m"},  {"centi", "c"},    {"metres", "m"},
      {"meters", "m"},  {"metre", "m"},   {"meter", "m"},  {"inches", "in"},  {"inch", "in"},
      {"feet", "ft"},   {"seconds", "s"}, {"second", "s"}, {"sec", "s"},      {"minutes", "min"},
      {"hours", "h"},   {"hour", "h"},    {"hrs", "h"},    {"kilo", "k"},     {"grams", "g"},
      {"gram", "g"},    {"hr", "h"},      {"s-1", "/s"},   {"min-1", "/min"}, {"h-1", "/h"},
  }};
  std::string text = lower_case(unit.substr(0, 100));
  for (const auto& [from, to] : spellings) replace_all(text, from, to);
  return text;
}

/// A length to the `power`, per time, in mm and s.
double typed_rate(std::string_view text, int power, const std::string& kind) {
  const auto [number, unit] = split_quantity(text);
  if (unit.empty()) return number;
  std::vector<std::pair<std::string, double>> amounts;
  for (const Unit& length : known_units) {
    if (length.kind != Unit::Kind::length) continue;
    amounts.emplace_back(std::string(length.name) + std::to_string(power),
                         std::pow(length.size, power));
  }
  if (power == 3) amounts.insert(amounts.end(), {{"l", 1e6}, {"ml", 1e3}});
  std::string spelt = usual_spelling(unit);
  replace_all(spelt, "³", "3");
  std::vector<std::string> names;
  for (const Unit& time : known_units) {
    if (time.kind != Unit::Kind::time) continue;
    for (const auto& [name, size] : amounts) {
      names.push_back(name + "/" + std::string(time.name));
      if (names.back() == spelt) return number * size / time.size;
    }
  }
  throw InputError(cited(unit) + " is not a unit of " + kind + "; " +
                   suggest(spelt, Words(names.begin(), names.end())));
}

}  // namespace

std::pair<double, std::string_view> split_quantity(std::string_view text) {
  text = trimmed(text);
  std::size_t end = 0;
  while ((end = text.find_first_not_of("0123456789+-., ", end)) != text.npos) {
    const bool exponent = std::string_view("eEdD").find(text[end]) != text.npos &&
                          text.find_first_of("0123456789+-", end) == end + 1;
    if (!exponent) break;
    ++end;
  }
  const std::string_view number = end == 0 ? text : text.substr(0, end);
  return {typed_number(number), text.substr(number.size())};
}

std::optional<Unit> find_unit(std::string_view spelling) {
  const auto* found = std::ranges::find(known_units, spelling, &Unit::name);
  if (found == known_units.end())
    found = std::ranges::find(known_units, usual_spelling(spelling), &Unit::name);
  return found == known_units.end() ? std::nullopt : std::optional(*found);
}

bool is_unit_of(Unit::Kind kind, std::string_view spelling) {
  const std::optional<Unit> unit = find_unit(spelling);
  return unit && unit->kind == kind;
}

double millimetres_in(std::string_view unit) {
  if (const auto found = find_unit(unit); found && found->kind == Unit::Kind::length)
    return found->size;
  Words names;
  for (const Unit& known : known_units) {
    if (known.kind == Unit::Kind::length) names.push_back(known.name);
  }
  throw InputError(cited(unit) + " is not a unit of length; " +
                   suggest(usual_spelling(unit), names));
}

double typed_length(std::string_view text) {
  const auto [number, unit] = split_quantity(text);
  return unit.empty() ? number : number * millimetres_in(unit);
}

double typed_area_rate(std::string_view text) {
  return typed_rate(text, 2,
                    text.find("3/") != text.npos || text.find("³") != text.npos
                        ? "area per time (divide a volume rate by the gap between the walls, or by "
                          "the circumference of a cone's feed)"
                        : "area per time");
}

double typed_volume_rate(std::string_view text, std::optional<std::string_view> bulk_density) {
  const auto grams_per = [](std::string_view unit) {  // "kg/h" gives 1000 and "h"
    static const std::map<std::string, double> grams{
        {"g", 1}, {"kg", 1e3}, {"t", 1e6}, {"tonne", 1e6}, {"tonnes", 1e6}, {"lb", 453.59237}};
    const std::string spelt = unit == "tph" ? "t/h" : usual_spelling(unit);
    const auto mass = grams.find(spelt.substr(0, spelt.find('/')));
    return std::pair(mass == grams.end() ? 0 : mass->second, spelt.substr(spelt.find('/') + 1));
  };
  const auto [number, unit] = split_quantity(text);
  const auto [grams, time] = grams_per(unit);
  if (grams == 0) return typed_rate(text, 3, "volume per time");
  if (!bulk_density) throw InputError(cited(text) + " is a mass rate, which needs --bulk-density");
  const auto [density, density_unit] = split_quantity(*bulk_density);
  const auto [density_grams, volume] = grams_per(density_unit.empty() ? "kg/m3" : density_unit);
  const double grams_per_mm3 =
      density * density_grams /
      typed_rate("1" + (volume == "cc" ? "cm3" : volume) + "/s", 3, "density");
  require_within("--bulk-density in kg/m³ (give a unit, as in 1.5g/cm3)", grams_per_mm3 * 1e6, 20,
                 2e4);
  return number * grams / grams_per_mm3 * typed_rate("1mm3/" + time, 3, "mass per time");
}

Heading split_heading(std::string_view heading) {
  const std::string text = lower_case(trimmed(heading));
  std::string name = text;
  std::string unit;
  const auto is_percent = [](std::string_view word) {
    return word.find('%') != word.npos || is_among(word, {"percent", "pct"});
  };
  const std::size_t open = text.find_last_of("([");
  const std::size_t close = text.find_first_of(")]", open);
  std::string bracketed;
  if (close != text.npos) bracketed = trimmed(text.substr(open + 1, close - open - 1));
  if (bracketed.starts_with("in ")) bracketed.erase(0, 3);
  // Without brackets no unit of time is sought: "c_s" is not in seconds.
  const std::size_t gap = text.find_last_of(" _/,");
  const std::string last = gap == text.npos ? "" : text.substr(gap + 1);
  if (close != text.npos && open > 0 && (close + 1 == text.size() || find_unit(bracketed))) {
    unit = bracketed;
    name.erase(open, close - open + 1);
  } else if (is_unit_of(Unit::Kind::length, last) || is_unit_of(Unit::Kind::mass, last) ||
             is_percent(last)) {
    unit = last;
    name.erase(gap);
    if (name.ends_with(" in") || name.ends_with("_in")) name.erase(gap - 3);
  } else if (text.ends_with('%') || text.starts_with('%')) {
    unit = "%";
  }
  if (is_percent(unit)) unit = "%";
  if (is_among(unit, {"-", "1", "x/l", "z/δ", "z/delta", "fraction", "dimensionless"})) unit = "";
  return {plain_name(name), unit};
}

}  // namespace heapseg::tables
