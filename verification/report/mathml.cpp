#include "verification/report/mathml.hpp"

#include <fmt/core.h>

#include <cctype>
#include <map>
#include <stdexcept>
#include <utility>

#include "support/text/words.hpp"
#include "verification/report/markup.hpp"

namespace heapseg::verification {
namespace {

std::string element(std::string_view tag, std::string_view content,
                    std::string_view attributes = "") {
  return fmt::format("<{0}{2}>{1}</{0}>", tag, content, attributes);
}

std::string upright(std::string_view name) {
  return element("mi", name, R"( mathvariant="normal")");
}

/// Reads a formula from left to right, by recursive descent.
class Formula {
 public:
  explicit Formula(std::string_view latex) : rest_(latex) {}

  /// Up to the end of the formula or of the open group.
  std::string row() {
    std::string items;
    while (!(rest_ = trimmed(rest_)).empty() && !accept("}") && !accept("\\right")) {
      std::string item = atom();
      const bool has_subscript = accept("_");
      if (has_subscript) item += atom();
      if (accept("^")) {
        item = element(has_subscript ? "msubsup" : "msup", item.append(atom()));
      } else if (has_subscript) {
        item = element("msub", item);
      }
      items += item;
    }
    return element("mrow", items);
  }

 private:
  bool accept(std::string_view start) {
    if (!rest_.starts_with(start)) return false;
    rest_.remove_prefix(start.size());
    return true;
  }

  std::string_view take(std::size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string atom() {
    if ((rest_ = trimmed(rest_)).empty()) throw std::logic_error("a formula ends too soon");
    const bool is_signed = std::exchange(after_opening_, rest_.find_first_of("(,=") == 0);
    if (accept("{")) return row();
    if (accept("\\ ")) return R"(<mspace width="0.3em"/>)";
    if (accept("\\")) return command(take(rest_.find_first_not_of("abcdefghijklmnopqrstuvwxyzLP")));
    if (std::isdigit(rest_[0]) != 0)
      return element("mn", take(rest_.find_first_not_of("0123456789.")));
    if (std::isalpha(rest_[0]) != 0) return element("mi", take(1));
    if (accept("-")) return is_signed ? R"(<mo form="prefix">−</mo>)" : "<mo>−</mo>";
    if (accept("'")) return R"(<mo lspace="0" rspace="0">′</mo>)";
    if (rest_.find_first_of("/|") == 0) return element("mo", take(1), R"( lspace="0" rspace="0")");
    return element("mo", escape_markup(take(1)), R"( stretchy="false")");
  }

  std::string command(std::string_view name) {
    static const std::map<std::string_view, std::string_view> letters{
        {"alpha", "α"}, {"delta", "δ"}, {"gamma", "γ"}, {"nu", "ν"}, {"phi", "φ"}, {"pi", "π"}};
    static const std::map<std::string_view, std::string_view> capitals{
        {"Lambda", "Λ"}, {"Psi", "Ψ"}, {"partial", "∂"}, {"infty", "∞"}};
    static const std::map<std::string_view, std::string_view> operators{
        {"approx", "≈"}, {"int", "∫"}, {"le", "≤"}, {"pm", "±"}, {"sum", "∑"}, {"to", "→"}};
    if (letters.contains(name)) return element("mi", letters.at(name));
    if (capitals.contains(name)) return upright(capitals.at(name));
    if (operators.contains(name)) return element("mo", operators.at(name));
    if (is_among(name, {"cos", "exp", "ln", "tanh"}))
      return element("mo", name, R"( lspace="0.1em" rspace="0.15em")");
    if (name == "sqrt") return element("msqrt", atom());
    if (name == "bar" || name == "dot")
      return element("mover", atom() + (name == "bar" ? "<mo>¯</mo>" : "<mo>˙</mo>"),
                     R"( accent="true")");
    if (name == "frac") {
      const std::string numerator = atom();
      return element("mfrac", numerator + atom());
    }
    if (name == "mathrm" && accept("{")) {
      const std::string_view text = take(rest_.find('}'));
      accept("}");
      return upright(text);
    }
    if (name != "left") throw std::logic_error(fmt::format("formulas have no command \\{}", name));
    std::string fenced = element("mo", take(1));
    fenced += row();
    return element("mrow", fenced + element("mo", take(1)));
  }

  std::string_view rest_;
  bool after_opening_ = false;  ///< a minus is then a sign
};

}  // namespace

std::string mathml(std::string_view latex, bool is_display) {
  if (!is_display) return element("math", Formula(latex).row());
  std::string pieces(latex);
  replace_all(pieces, "\\qquad", "\f");
  std::string html;
  for (const std::string_view piece : split_list(pieces, '\f'))
    html += element("math", Formula(piece).row(), R"( displaystyle="true")") + "\n";
  return element("span", html, R"( class="equation")");
}

}  // namespace heapseg::verification
