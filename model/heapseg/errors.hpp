#pragma once

#include <stdexcept>
#include <string_view>

namespace heapseg {

/// A mistake in what the user gave. The message names the value and what is allowed.
class InputError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// An iteration that made no progress.
class StallError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Throws InputError unless low <= value <= high. NaN is refused.
void require_within(std::string_view name, double value, double low, double high);

}  // namespace heapseg
