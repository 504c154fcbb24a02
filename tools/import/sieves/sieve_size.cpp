#include "tools/import/sieves/sieve_size.hpp"

#include "tools/import/tables/units.hpp"

namespace heapseg::prediction {
namespace {

using namespace tables;
using Kind = SieveScale::Kind;

/// In mm, or 0. Tyler's sieves have the openings of ASTM E11 under other numbers.
double numbered_opening(double number, bool tyler) {
  static const std::map<double, double> astm{
      {3.5, 5.6},   {4, 4.75},    {5, 4},       {6, 3.35},    {7, 2.8},     {8, 2.36},
      {10, 2},      {12, 1.7},    {14, 1.4},    {16, 1.18},   {18, 1},      {20, 0.85},
      {25, 0.71},   {30, 0.6},    {35, 0.5},    {40, 0.425},  {45, 0.355},  {50, 0.3},
      {60, 0.25},   {70, 0.212},  {80, 0.18},   {100, 0.15},  {120, 0.125}, {140, 0.106},
      {170, 0.09},  {200, 0.075}, {230, 0.063}, {270, 0.053}, {325, 0.045}, {400, 0.038},
      {450, 0.032}, {500, 0.025}, {635, 0.02}};
  static const std::vector<double> tylers{3.5, 4,   5,   6,   7,   8,   9,   10,  12,  14,  16,
                                          20,  24,  28,  32,  35,  42,  48,  60,  65,  80,  100,
                                          115, 150, 170, 200, 250, 270, 325, 400, 450, 500, 635};
  if (!tyler) return astm.contains(number) ? astm.at(number) : 0;
  const auto rank = std::ranges::find(tylers, number) - tylers.begin();
  if (rank < std::ssize(astm)) return std::next(astm.begin(), rank)->second;
  return number == 3 ? 6.7 : number == 2.5 ? 8 : 0;
}

struct Term {
  Number number;
  std::string_view unit;  ///< of length, "#", "tyler" or "phi"; empty if it has none
};

/// Takes blanks, and then the first of `words` that `text` starts with.
std::string_view take(std::string_view& text, std::initializer_list<std::string_view> words) {
  text = trimmed(text);
  for (const std::string_view word : words) {
    if (text.starts_with(word)) return text.remove_prefix(word.size()), word;
  }
  return "";
}

std::string_view take_run(std::string_view& text, std::string_view letters) {
  const std::string_view run = text.substr(0, text.find_first_not_of(letters));
  text.remove_prefix(run.size());
  return run;
}

/// Only a proper fraction in halves, quarters and so on is one. "2/4" is a range, as in EN 12620.
double take_fraction(std::string_view& text) {
  std::string_view rest = text;
  const double value = parse_number(take_run(rest, "0123456789/")).value_or(Number{}).value;
  const std::string_view spelt = text.substr(0, text.size() - rest.size());
  const std::size_t bar = spelt.find('/');
  if (bar == spelt.npos || !(value > 0 && value < 1) || spelt[bar - 1] % 2 == 0 ||
      std::fmod(value * 256, 1) != 0 || rest.find_first_of(".,") == 0)
    return 0;
  text = rest;
  return value;
}

std::optional<Term> take_term(std::string_view& text, bool is_signed) {
  Term term;
  for (std::string_view mark; !(mark = take(text, {"#", "no.", "no", "nr.", "nr", "n°", "nº", "n.º",
                                                   "n.°", "mesh", "astm", "us", "tyler"}))
                                   .empty();)
    term.unit = mark == "tyler" || term.unit == "tyler" ? "tyler" : "#";
  const double sign = is_signed && take(text, {"-", "+"}) == "-" ? -1 : 1;
  if (term.number.value = take_fraction(text); term.number.value == 0) {
    const char* const start = text.data();
    take_run(text, "0123456789.,");
    if (text.starts_with('e') && !take(text, {"e-", "e+", "e"}).empty())
      take_run(text, "0123456789");
    const std::optional<Number> number = parse_number({start, text.data()});
    if (!number) return {};
    term.number = *number;
    std::string_view rest = text;
    if (number->decimal_mark == 0 && !take_run(rest, " -").empty()) {
      const double fraction = take_fraction(rest);
      if (fraction > 0) text = rest;
      term.number.value += fraction;
    }
  }
  term.number.value *= sign;
  std::string_view rest = text;
  take_run(rest, " -");  // ASTM writes "9.5-mm".
  const std::string_view unit = take_run(rest, "abcdefghiklmnoprstuy.#");
  const bool marks_next =
      is_among(unit, {"#", "mesh"}) && trimmed(rest).find_first_of("0123456789") == 0;
  if (term.unit.empty() && !marks_next &&
      (is_among(unit, {"#", "mesh", "tyler", "phi"}) || is_unit_of(Unit::Kind::length, unit))) {
    term.unit = unit == "mesh" ? "#" : unit;
    text = rest;
  }
  return term;
}

/// In mm; NaN for a number that its series lacks.
double opening_of(Term term, SieveScale scale) {
  const double value = term.number.value;
  const bool bare = term.unit.empty();
  if (bare ? scale.kind == Kind::phi : term.unit == "phi") return std::exp2(-value);
  if (bare ? scale.kind != Kind::length : is_among(term.unit, {"#", "tyler"})) {
    const double opening = numbered_opening(value, scale.tyler || term.unit == "tyler");
    // Above the numbered sieves the series goes on in inches.
    return opening > 0                                           ? opening
           : bare && value <= 3 && std::fmod(value * 16, 1) == 0 ? 25.4 * value
                                                                 : NAN;
  }
  const double unit = bare ? scale.millimetres : millimetres_in(term.unit);
  const bool thousands =
      unit < 0.01 && term.number.may_be_thousands && term.number.decimal_mark == ',';
  return value * unit * (thousands ? 1000 : 1);
}

std::optional<SieveSize> parse_class(std::string_view text, SieveScale scale) {
  const bool is_signed = scale.kind == Kind::phi || text.ends_with("phi");
  std::string_view sign = take(text, {"<", ">"});
  if (sign.empty() && !is_signed) sign = take(text, {"-", "+"});
  if (!take(text, {"under", "below", "passing", "through", "minus"}).empty()) sign = "-";
  take(text, {"=", "over", "above", "plus"});
  std::optional<Term> first = take_term(text, is_signed);
  if (!first) return {};
  SieveSize size{opening_of(*first, scale), 0, first->unit.empty(),
                 is_among(first->unit, {"#", "tyler"})};
  if (is_among(trimmed(text), {"", "+"})) {
    if (sign == "-" || sign == (is_signed ? ">" : "<"))
      std::swap(size.lower, size.upper);  // phi falls with size
  } else {
    const bool joined = !take(text, {"-", "to", "/", "x", "×", "+", "~", "...", "…", "<"}).empty();
    if (joined) take(text, {"<", "+"});
    std::optional<Term> second = take_term(text, is_signed);
    if (!second || !trimmed(text).empty()) return {};
    // A unit holds for both ends of a range. Two units may give one opening twice.
    const bool twice = !first->unit.empty() && !second->unit.empty() && first->unit != second->unit;
    if (first->unit.empty()) first->unit = second->unit;
    if (second->unit.empty()) second->unit = first->unit;
    const double one = opening_of(*first, scale);
    const double other = opening_of(*second, scale);
    if (twice && same_opening(one, other))
      return SieveSize{second->unit.ends_with('m') ? other : one};
    if (!joined || one == other || std::isnan(one + other)) return {};
    size = {std::min(one, other), std::max(one, other), first->unit.empty(),
            is_among(first->unit, {"#", "tyler"})};
  }
  return size.lower + size.upper < 1e6 ? std::optional(size) : std::nullopt;
}

bool is_pan(std::string_view text) {
  return is_among(plain_name(text),
                  "bottom base receiver boden schale auffangschale fond fondo fundo"_words) ||
         (has_word(text, {"pan"}) && text.find_first_of("0123456789") == text.npos &&
          !has_word(text, {"total"}));
}

}  // namespace

bool same_opening(double one, double other) {
  return std::abs(std::log(one / other)) < 0.09 || one == other;
}

std::optional<SieveSize> parse_size(std::string_view cell, SieveScale scale) {
  std::string spelt = lower_case(cell);
  static const Words twins = split_list(
      "½| 1/2|¼| 1/4|¾| 3/4|⅜| 3/8|⅝| 5/8|\"|in |″|in |''|in "
      "|'||*||≤|<|≥|>|№|#|\x7F|#|µm|um|μm|um|µ|um|μ|um|sieve||φ|phi|Φ|phi|ϕ|phi",
      '|');
  for (std::size_t i = 0; i < twins.size(); i += 2)
    replace_all(spelt, twins[i], " " + std::string(twins[i + 1]));
  const std::string_view text = trimmed(spelt);
  const std::size_t open = text.ends_with(')') ? text.find('(') : text.npos;
  const std::string_view outer = trimmed(text.substr(0, open));
  const std::string_view inner =
      open == text.npos ? "" : text.substr(open + 1, text.size() - open - 2);
  if (is_pan(outer) || inner == "pan") return SieveSize{};
  if (open == text.npos) return parse_class(text, scale);
  // One of the two gives the unit, and the other may be bare.
  for (const SieveScale other : all_scales) {
    const std::optional<SieveSize> one = parse_class(outer, other);
    const std::optional<SieveSize> two = parse_class(inner, other);
    if (!one || !two || (one->is_bare && two->is_bare) || !same_opening(one->lower, two->lower) ||
        !same_opening(one->upper, two->upper))
      continue;
    const SieveSize& metric = inner.ends_with('m') || one->is_numbered ? *two : *one;
    return SieveSize{metric.lower, metric.upper};
  }
  return {};
}

bool is_size(std::string_view cell) {
  return cell.size() <= 60 && std::ranges::any_of(all_scales, [&](SieveScale scale) {
           return parse_size(cell, scale).has_value();
         });
}

}  // namespace heapseg::prediction
