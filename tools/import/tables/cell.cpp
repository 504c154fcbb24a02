#include "tools/import/tables/cell.hpp"

#include <cctype>

#include "tools/import/tables/units.hpp"

namespace heapseg::tables {
namespace {

constexpr std::size_t longest_number_cell = 100;

std::string_view without_emphasis(std::string_view text) {
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    text = trimmed(text);
    for (const std::string_view mark : {"*", "_", "`", "$", "~", "≈", "†"}) {
      if (text.starts_with(mark)) text.remove_prefix(mark.size());
      if (text.ends_with(mark)) text.remove_suffix(mark.size());
    }
  }
  return text;
}

/// One spelling of products and powers, without blanks: "1.5 × 10⁻³" becomes "1.5x10^-3".
std::string in_plain_operators(std::string_view text) {
  constexpr std::array<std::string_view, 11> raised{"⁰", "¹", "²", "³", "⁴", "⁵",
                                                    "⁶", "⁷", "⁸", "⁹", "⁻"};
  std::string plain(text);
  for (std::size_t i = 0; i < raised.size(); ++i) {
    replace_all(plain, raised[i], std::string{'^', "0123456789-"[i], '\n'});
  }
  replace_all(plain, "\n^", "");
  for (const char* times : {"×", "X", "·", "⋅"}) replace_all(plain, times, "x");
  for (const char* part : {"\n", "{", "}"}) replace_all(plain, part, "");
  replace_all(plain, "*10^", "x10^");
  replace_all(plain, " x", "x");
  replace_all(plain, "x ", "x");
  return plain;
}

bool is_whole(const Number& number) { return number.value == std::round(number.value); }

/// A number, a power or a product of whole numbers.
std::optional<NumberCell> parse_arithmetic(std::string_view text) {
  if (const auto number = parse_number(text)) return NumberCell{*number};
  std::string plain = in_plain_operators(text);
  if (const std::size_t ten = plain.find("x10^"); ten != plain.npos) {
    const auto number = parse_number(plain.replace(ten, 4, "e"));
    return number ? std::optional(NumberCell{*number}) : std::nullopt;
  }
  const bool reciprocal = plain.starts_with("1/") && plain.find('^') != plain.npos;
  NumberCell cell{{1}};
  for (const std::string_view term :
       split_list(std::string_view(plain).substr(reciprocal ? 2 : 0), 'x')) {
    const std::size_t raise = term.find('^');
    const auto base = parse_number(term.substr(0, raise));
    const auto power = raise == term.npos ? Number{1} : parse_number(term.substr(raise + 1));
    if (!base || !power || !is_whole(*base) || !is_whole(*power) || base->value < 1) return {};
    cell.number.value *= std::pow(base->value, reciprocal ? -power->value : power->value);
    if (!reciprocal && power->value >= 1 && power->value <= 4) {
      cell.factors.insert(cell.factors.end(), static_cast<std::size_t>(power->value), base->value);
    }
  }
  return std::isfinite(cell.number.value) ? std::optional(cell) : std::nullopt;
}

/// After a blank any short word may be a unit. Without one it must be known, for "1a" is a label.
std::optional<NumberCell> parse_quantity(std::string_view text) {
  text = without_emphasis(text);
  if (std::optional<NumberCell> cell = parse_arithmetic(text)) return cell;
  const std::size_t blank = text.rfind(' ');
  const std::size_t digit = text.find_last_of("0123456789");
  if (digit == text.npos) return {};
  for (const std::size_t split : {digit + 1, blank}) {
    if (split >= text.size()) continue;
    const std::string_view unit = trimmed(text.substr(split));
    const auto first = static_cast<unsigned char>(unit[0]);
    const bool word = split == blank && unit.size() <= 10 && (std::isalpha(first) || first >= 128);
    if (!word && multiplier_of(unit) == 0 && !find_unit(unit) && unit != "°") continue;
    std::optional<NumberCell> cell = parse_arithmetic(without_emphasis(text.substr(0, split)));
    if (!cell || cell->number.percent) continue;  // "95 % interval" is a heading
    cell->unit = unit;
    return cell;
  }
  return {};
}

/// In "72 ± 2 %" and "0.7 ± 2.0 %" both parts are percentages. "0.72 ± 2 %" may instead be a
/// fraction with a relative error, and is not read.
std::optional<NumberCell> parse_with_error(std::string_view value, std::string_view error) {
  std::optional<NumberCell> cell = parse_quantity(value);
  const std::optional<NumberCell> bar = parse_quantity(error);
  if (!cell || !bar || (!cell->unit.empty() && cell->unit != bar->unit)) return {};
  cell->unit = bar->unit;
  cell->error = bar->number.value;
  if (cell->number.percent && !bar->number.percent) cell->error /= 100;
  if (!cell->number.percent && bar->number.percent) {
    cell->number.value /= 100;
    if (cell->number.value <= 0.01 && value.find('.') != value.npos &&
        error.find('.') == error.npos)
      return {};
    cell->number.percent = true;
  }
  return cell;
}

}  // namespace

std::optional<NumberCell> parse_cell(std::string_view text) {
  if (text.empty() || std::isalpha(static_cast<unsigned char>(text[0])) != 0) return {};
  if (const std::optional<Number> number = parse_number(text)) return NumberCell{*number};
  text = without_emphasis(text);
  if (text.starts_with('(') && text.ends_with(')') &&
      text.find(',') != text.npos) {  // a grid's shape, as in (40, 80)
    std::string product(text.substr(1, text.size() - 2));
    replace_all(product, ",", "x");
    replace_all(product, " ", "");
    std::optional<NumberCell> cell = parse_arithmetic(product);
    if (cell) cell->is_shape = true;
    return cell;
  }
  if (text.size() > longest_number_cell || text.substr(0, 1).find_first_of("0123456789+-.") != 0)
    return {};
  if (const std::size_t open = text.find_first_of("(["); open != text.npos) {
    if (text.back() != ')' && text.back() != ']') return {};
    const std::string_view remark = text.substr(open + 1, text.size() - open - 2);
    if (text[open - 1] != ' ' && remark.find_first_of("+-") == 0) {  // an exponent, as in 1.5(-3)
      const auto number =
          parse_number(std::string(text.substr(0, open)) + "e" + std::string(remark));
      if (number && !number->percent) return NumberCell{*number};
    }
    if (!remark.starts_with("±")) return parse_cell(text.substr(0, open));
    return parse_with_error(text.substr(0, open), remark.substr(std::string_view("±").size()));
  }
  for (const std::string_view sign : {"±", "+/-", "+-"}) {
    const std::size_t at = text.find(sign);
    if (at != text.npos) return parse_with_error(text.substr(0, at), text.substr(at + sign.size()));
  }
  return parse_quantity(text);
}

double multiplier_of(std::string_view suffix) {
  if (suffix.empty()) return 0;
  if (is_among(suffix, {"k", "K", "thousand"})) return 1e3;
  if (is_among(suffix, "M Mio Mio. mio mln million Million"_words)) return 1e6;
  return is_among(suffix, {"G", "B", "billion"}) ? 1e9 : 0;
}

bool is_blank_cell(std::string_view text) { return text.find_first_not_of('-') == text.npos; }

}  // namespace heapseg::tables
