#pragma once

#include <string>

#include "heapseg/case.hpp"

namespace heapseg::cli {

/// Arithmetic in c, x and z, as typed, which muParser evaluates. Safe to call from many threads.
class Expression {
 public:
  /// Throws InputError unless the text is one arithmetic expression in those variables.
  explicit Expression(std::string_view text);

  double operator()(double c, double x, double z) const;

  /// The text of a law that is an Expression, and otherwise nothing.
  static std::string text_of(const Law& law);

 private:
  std::string text_;
  std::size_t id_;  ///< of its parser, of which each thread has its own
};

}  // namespace heapseg::cli
