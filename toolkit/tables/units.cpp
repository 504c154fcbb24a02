#include "tables/units.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "heapseg/errors.hpp"
#include "tables/number.hpp"
#include "tables/words.hpp"

namespace heapseg::tables {
namespace {

struct Unit {
  std::string_view name;
  double size;
};

constexpr std::array<Unit, 6> length_units{
    {{"mm", 1}, {"cm", 10}, {"m", 1e3}, {"um", 1e-3}, {"in", 25.4}, {"ft", 304.8}}};
constexpr std::array<Unit, 3> time_units{{{"s", 1}, {"min", 60}, {"h", 3600}}};

/// One spelling for each unit: "µm" is "um", "metres" is "m", "m² s⁻¹" is "m2/s".
std::string usual_spelling(std::string_view unit) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 24> spellings{{
      {" ", ""},      {"^", ""},      {"*", ""},         {"·", ""},         {"²", "2"},
      {"⁻¹", "-1"},   {"µ", "u"},     {"μ", "u"},        {"microns", "um"}, {"micron", "um"},
      {"micro", "u"}, {"milli", "m"}, {"centi", "c"},    {"metres", "m"},   {"meters", "m"},
      {"metre", "m"}, {"meter", "m"}, {"inches", "in"},  {"inch", "in"},    {"sec", "s"},
      {"hr", "h"},    {"s-1", "/s"},  {"min-1", "/min"}, {"h-1", "/h"},
  }};
  std::string text = lower_case(unit.substr(0, 100));
  for (const auto& [from, to] : spellings) {
    for (std::size_t at = 0; (at = text.find(from)) != text.npos;)
      text.replace(at, from.size(), to);
  }
  return text;
}

std::optional<double> find_length_unit(std::string_view unit) {
  const auto* found = std::ranges::find(length_units, usual_spelling(unit), &Unit::name);
  return found == length_units.end() ? std::nullopt : std::optional(found->size);
}

/// The number ends before the first letter that starts no exponent.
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

}  // namespace

double millimetres_in(std::string_view unit) {
  if (const std::optional<double> size = find_length_unit(unit)) return *size;
  Words names;
  for (const Unit& known : length_units) names.push_back(known.name);
  throw InputError(cited(unit) + " is not a unit of length; " +
                   suggest(usual_spelling(unit), names));
}

double typed_length(std::string_view text) {
  const auto [number, unit] = split_quantity(text);
  return unit.empty() ? number : number * millimetres_in(unit);
}

double typed_area_rate(std::string_view text) {
  const auto [number, unit] = split_quantity(text);
  if (unit.empty()) return number;
  const std::string spelt = usual_spelling(unit);
  std::vector<std::string> names;
  for (const Unit& time : time_units) {
    for (const Unit& length : length_units) {
      names.push_back(std::string(length.name) + "2/" + std::string(time.name));
      if (names.back() == spelt) return number * length.size * length.size / time.size;
    }
  }
  const bool volume = spelt.find("3/") != spelt.npos || spelt.find("³") != spelt.npos;
  throw InputError(cited(unit) + " is not a unit of area per time" +
                   (volume ? " (divide a volume rate by the gap between the walls); " : "; ") +
                   suggest(spelt, Words(names.begin(), names.end())));
}

Heading split_heading(std::string_view heading) {
  const std::string text = lower_case(trimmed(heading));
  std::string_view name = text;
  std::string_view unit;
  const auto is_percent = [](std::string_view word) {
    return word.find('%') != word.npos || is_among(word, {"percent", "pct"});
  };
  if (const std::size_t open = text.find_last_of("([");
      open != text.npos && open > 0 && text.find_first_of(")]", open) == text.size() - 1) {
    unit = trimmed(name.substr(open + 1, text.size() - open - 2));
    name = name.substr(0, open);
  } else if (const std::size_t gap = text.find_last_of(" _/,");
             gap != text.npos &&
             (find_length_unit(name.substr(gap + 1)) || is_percent(name.substr(gap + 1)))) {
    unit = name.substr(gap + 1);
    name = name.substr(0, gap);
  } else if (text.ends_with('%') || text.starts_with('%')) {
    unit = "%";
  }
  if (!unit.empty() && name.ends_with(" in")) name.remove_suffix(3);
  if (is_percent(unit)) unit = "%";
  if (is_among(unit, {"-", "1", "x/l", "z/δ", "z/delta", "fraction", "dimensionless"})) unit = "";
  return {plain_name(name), std::string(unit)};
}

}  // namespace heapseg::tables
