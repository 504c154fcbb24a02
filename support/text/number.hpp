// Numbers as programs print them and people type them.
#pragma once

#include <optional>
#include <string_view>

namespace heapseg {

struct Number {
  double value = 0;
  /// '.' or ',' if the spelling shows, or suggests, which is the decimal mark; otherwise 0.
  char decimal_mark = 0;
  /// "1,234" or "1.234": the value takes the mark as decimal, but it may group thousands.
  bool may_be_thousands = false;
  /// It ended in '%', and the value has been divided by 100.
  bool percent = false;
};

/// Reads 1.5, 1,5, +1.5e-3, 1.5D-3, 208896., 1,234.5, 1.234,5, 1 234, 1'234, 1/64 and 45%.
/// Anything else, NaN and infinity included, gives nothing.
std::optional<Number> parse_number(std::string_view text);

/// NaN, infinity, n/a or a spreadsheet's error such as #DIV/0!, where a number should have been.
bool is_failed_number(std::string_view text);

/// For a flag or a key, where no other number shows the decimal mark. "1.234" has a decimal point;
/// "1,234" and all that is no number throw InputError.
double typed_number(std::string_view text);
int typed_integer(std::string_view text);

}  // namespace heapseg
