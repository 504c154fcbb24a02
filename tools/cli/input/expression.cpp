#include "tools/cli/input/expression.hpp"

#include <muParser.h>

#include <atomic>
#include <memory>
#include <numbers>

#include "heapseg/errors.hpp"
#include "support/text/words.hpp"

namespace heapseg::cli {
namespace {

/// A parser reads its variables through pointers, and keeps its stack between calls.
struct BoundParser {
  explicit BoundParser(const std::string& text) {
    parser.DefineVar("c", &c);
    parser.DefineVar("x", &x);
    parser.DefineVar("z", &z);
    // muParser's own _pi has only 13 digits, so that sin(_pi*c) would not vanish at c = 1.
    for (const char* name : {"pi", "_pi"}) parser.DefineConst(name, std::numbers::pi);
    parser.SetExpr(text);
  }

  double c = 0.5, x = 0.5, z = -0.5;
  mu::Parser parser;
};

/// What muParser would accept, or explain badly, and is no arithmetic of one value.
void refuse_other_than_arithmetic(std::string text) {
  for (const char* comparison : {"<=", ">=", "==", "!="}) replace_all(text, comparison, "<");
  if (text.find('=') != text.npos) throw InputError("give only the right side, without '='");
  if (text.find("**") != text.npos) throw InputError("write a power as c^2");
  if (text.find('"') != text.npos) throw InputError("it may hold no text in quotes");
}

std::size_t next_expression_id() {
  static std::atomic<std::size_t> count;
  return count++;
}

}  // namespace

Expression::Expression(std::string_view text) : text_(trimmed(text)), id_(next_expression_id()) {
  require_within("the length of the expression", static_cast<double>(text_.size()), 1, 2000);
  replace_all(text_, "−", "-");
  refuse_other_than_arithmetic(text_);
  const std::string unreadable = cited(text_) + " cannot be read: ";
  try {
    const BoundParser bound(text_);
    for (const auto& [name, address] : bound.parser.GetUsedVar()) {
      if (address == nullptr)
        throw InputError(cited(name) + " is an unknown variable; there are only c, x and z");
    }
    bound.parser.Eval();
    if (bound.parser.GetNumResults() != 1)
      throw InputError(unreadable + "it has several values; write decimals with a point");
  } catch (const mu::ParserError& error) {
    throw InputError(unreadable + error.GetMsg() +
                     " (write each product with *, as in c*(1-c)/(1+2*c); the functions include "
                     "exp, log, sqrt, abs, tanh, min and max)");
  }
}

double Expression::operator()(double c, double x, double z) const {
  thread_local std::vector<std::unique_ptr<BoundParser>> parsers;
  if (parsers.size() <= id_) parsers.resize(id_ + 1);
  if (!parsers[id_]) parsers[id_] = std::make_unique<BoundParser>(text_);
  BoundParser& bound = *parsers[id_];
  bound.c = c;
  bound.x = x;
  bound.z = z;
  return bound.parser.Eval();
}

std::string Expression::text_of(const Law& law) {
  const auto* const expression = law.target<Expression>();
  return expression == nullptr ? "" : expression->text_;
}

}  // namespace heapseg::cli
