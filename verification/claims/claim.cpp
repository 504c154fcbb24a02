#include "verification/claims/claim.hpp"

#include <fmt/ranges.h>

#include <cmath>

namespace heapseg::verification {

std::string Expected::how_it_moved() const {
  return first_high ? fmt::format(
                          "The acceptance threshold was {}, and was raised to {} after results had "
                          "been seen.",
                          *first_high, high)
                    : "";
}

Expected near(double value, double tolerance, std::string reason) {
  return {value - tolerance, value + tolerance, fmt::format("{:.7g} ± {:.3g}", value, tolerance),
          std::move(reason), value};
}

Expected between(double low, double high, std::string reason) {
  return {low, high, fmt::format("{:.5g} to {:.5g}", low, high), std::move(reason),
          (low + high) / 2};
}

Expected at_most(double limit, std::string reason, double ideal) {
  return {.high = limit,
          .text = fmt::format("at most {:.5g}", limit),
          .reason = std::move(reason),
          .ideal = ideal};
}

Expected at_least(double limit, std::string reason, double ideal) {
  return {.low = limit,
          .text = fmt::format("at least {:.5g}", limit),
          .reason = std::move(reason),
          .ideal = ideal};
}

Verdict judge(const Expected& expected, double value, std::optional<double> uncertainty) {
  const double doubt = uncertainty.value_or(0);
  if (!std::isfinite(value) || !std::isfinite(doubt)) return Verdict::failed;
  if (expected.margin(value) >= doubt) return Verdict::reproduced;
  return -expected.margin(value) > doubt ? Verdict::differs : Verdict::no_data;
}

std::string with_uncertainty(double value, std::optional<double> uncertainty) {
  const double doubt = uncertainty.value_or(0);
  if (!(doubt > 0 && std::isfinite(doubt))) return fmt::format("{:.3g}", value);
  const int decimals = std::max(0, 1 - static_cast<int>(std::floor(std::log10(doubt))));
  return fmt::format("{0:.{2}f} ± {1:.{2}f}", value, doubt, decimals);
}

Claims joined(std::initializer_list<Claims> lists) {
  Claims all;
  for (const Claims& list : lists) all.insert(all.end(), list.begin(), list.end());
  return all;
}

Claim needs_experiment(std::string id, std::string where, std::string statement) {
  return {.id = std::move(id),
          .category = Category::result,
          .basis = Basis::paper,
          .where = std::move(where),
          .statement = std::move(statement),
          .method = "Not measured.",
          .expected = {.text = "agreement with experiment"},
          .measure = [] {
            Measurement none;
            none.undecided = Undecided::no_experiment;
            none.remark = "The paper shows its experiments only in plots, which we do not have.";
            return none;
          }};
}

Claim over_range(Claim claim, const std::string& symbol, double drawn_value, const Values& others,
                 const std::function<double(double)>& measure) {
  claim.method += fmt::format(" The {} = {} that is drawn decides.", symbol, drawn_value);
  claim.measure = [=, expected = claim.expected] {
    Measurement found = measure(drawn_value);
    Values holding;
    for (const double other : others) {
      found.asides.push_back({fmt::format("{} = {}", symbol, other), measure(other)});
      if (expected.holds(found.asides.back().measured)) holding.push_back(other);
    }
    found.remark = holding.empty()
                       ? "It holds at none of the other values that were tried."
                       : fmt::format("Of the other values that were tried, it holds at {} = {}.",
                                     symbol, fmt::join(holding, ", "));
    return found;
  };
  return claim;
}

}  // namespace heapseg::verification
