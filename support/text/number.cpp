#include "support/text/number.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <string>

#include "heapseg/errors.hpp"
#include "support/text/words.hpp"

namespace heapseg {
namespace {

bool all_digits(std::string_view text) {
  return std::ranges::all_of(text, [](char letter) { return letter >= '0' && letter <= '9'; });
}

/// One to three digits that do not start with 0, then groups of three, each after `separator`.
bool grouped_in_thousands(std::string_view digits, char separator) {
  const std::size_t lead = digits.find(separator);
  if (lead < 1 || lead > 3 || digits[0] == '0' || !all_digits(digits.substr(0, lead))) return false;
  for (digits.remove_prefix(lead); digits.size() >= 4; digits.remove_prefix(4)) {
    if (digits[0] != separator || !all_digits(digits.substr(1, 3))) return false;
  }
  return digits.empty();
}

/// Without sign, percent sign or fraction bar.
std::optional<Number> parse_magnitude(std::string_view text) {
  const std::string_view mantissa = text.substr(0, text.find_first_of("eEdD"));
  const std::string_view exponent = text.substr(mantissa.size());
  std::size_t mark = mantissa.find_last_of(".,");
  Number number;
  if (mark != mantissa.npos) {
    number.decimal_mark = mantissa[mark];
    if (mantissa.find(mantissa[mark]) != mark) {  // twice, so it groups and the other is decimal
      number.decimal_mark = mantissa[mark] == '.' ? ',' : '.';
      mark = mantissa.npos;
    } else {
      number.may_be_thousands = exponent.empty() && grouped_in_thousands(mantissa, mantissa[mark]);
    }
  }
  std::string plain(mantissa.substr(0, mark));
  if (const std::size_t gap = plain.find_first_of("., '_"); gap != plain.npos) {
    const char separator = plain[gap];
    if (!grouped_in_thousands(plain, separator)) return {};
    std::erase(plain, separator);
  }
  if (!all_digits(plain)) return {};
  if (mark != mantissa.npos) (plain += '.') += mantissa.substr(mark + 1);
  if (!exponent.empty()) (plain += 'e') += exponent.substr(1);
  const auto [end, error] =
      std::from_chars(plain.data(), plain.data() + plain.size(), number.value);
  if (end != plain.data() + plain.size()) return {};
  const bool underflow = error == std::errc::result_out_of_range && plain.find("e-") != plain.npos;
  return error == std::errc() || underflow ? std::optional(number) : std::nullopt;
}

/// A number as C prints it, which nearly all of a large file's are. This is only a short cut.
std::optional<Number> parse_plain(std::string_view text) {
  Number number;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number.value);
  if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(number.value))
    return {};
  if (text.find('.') == text.npos) return number;
  number.decimal_mark = '.';
  number.may_be_thousands =
      text.size() <= 8 && grouped_in_thousands(text.substr(text[0] == '-' ? 1 : 0), '.');
  return number;
}

/// "1/64". A leading zero, as in 01/02, marks a date.
std::optional<Number> parse_fraction(std::string_view top, std::string_view bottom) {
  if (!all_digits(top) || !all_digits(bottom) || top.starts_with('0')) return {};
  const std::optional<Number> numerator = parse_magnitude(top);
  const std::optional<Number> denominator = parse_magnitude(bottom);
  if (!numerator || !denominator || bottom.starts_with('0')) return {};
  return Number{numerator->value / denominator->value};
}

}  // namespace

std::optional<Number> parse_number(std::string_view text) {
  text = trimmed(text);
  if (text.empty() || text[0] > '9') return {};
  if (const std::optional<Number> plain = parse_plain(text)) return plain;
  // Fortran ends a whole number with its point, but a comma there parts it from the next: "3, 90".
  if (text.ends_with(',')) return {};
  const bool percent = text.ends_with('%');
  if (percent) text = trimmed(text.substr(0, text.size() - 1));
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  const std::size_t bar = text.find('/');
  std::optional<Number> number = bar == text.npos
                                     ? parse_magnitude(text)
                                     : parse_fraction(text.substr(0, bar), text.substr(bar + 1));
  if (!number) return {};
  number->value /= (negative ? -1 : 1) * (percent ? 100 : 1);
  number->percent = percent;
  return number;
}

bool is_failed_number(std::string_view text) {
  const std::string word = plain_name(text.substr(0, 12));
  // Some C libraries print nan(ind), nan(0x8000) or 1.#QNAN.
  return is_among(word, {"nan", "inf", "infinity", "na", "nanq", "nanind", "nansnan"}) ||
         word.starts_with("nan0") || text.find("1.#") < 2 ||
         (text.starts_with('#') && is_among(word, {"div0", "value", "ref", "num", "name", "null"}));
}

double typed_number(std::string_view text) {
  const std::optional<Number> number = parse_number(text);
  if (!number) throw InputError(cited(text) + " is not a finite number");
  if (number->may_be_thousands && number->decimal_mark == ',') {
    throw InputError(cited(text) + " is ambiguous; use a decimal point, or leave the comma out");
  }
  return number->value;
}

int typed_integer(std::string_view text) {
  const double value = typed_number(text);
  if (value != std::round(value) || std::abs(value) > 1e9) {
    throw InputError(cited(text) + " is not a whole number of at most nine digits");
  }
  return static_cast<int>(value);
}

}  // namespace heapseg
