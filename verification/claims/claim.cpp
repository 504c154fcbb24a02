#include "verification/claims/claim.hpp"

#include <fmt/ranges.h>

#include <limits>

namespace heapseg::verification {

Expected near(double value, double tolerance, std::string reason) {
  return {value - tolerance, value + tolerance, fmt::format("{:.7g} ± {:.3g}", value, tolerance),
          std::move(reason)};
}

Expected between(double low, double high, std::string reason) {
  return {low, high, fmt::format("{:.5g} to {:.5g}", low, high), std::move(reason)};
}

Expected at_most(double limit, std::string reason) {
  return {std::numeric_limits<double>::lowest(), limit, fmt::format("at most {:.5g}", limit),
          std::move(reason)};
}

Expected at_least(double limit, std::string reason) {
  return {limit, std::numeric_limits<double>::max(), fmt::format("at least {:.5g}", limit),
          std::move(reason)};
}

Claims joined(std::initializer_list<Claims> lists) {
  Claims all;
  for (const Claims& list : lists) all.insert(all.end(), list.begin(), list.end());
  return all;
}

Claim needs_experiment(std::string id, std::string where, std::string statement) {
  return {.id = std::move(id),
          .category = Category::result,
          .where = std::move(where),
          .statement = std::move(statement),
          .method = "Not measured.",
          .expected = {.text = "agreement with experiment"},
          .recorded = Verdict::no_data,
          .measure = [] {
            Measurement none;
            none.undecided = "The experimental points are not published as numbers.";
            return none;
          }};
}

Claim over_range(Claim claim, const std::string& symbol, const Values& steps,
                 const std::function<double(double)>& measure) {
  claim.method += fmt::format(" {} = {} decides.", symbol, steps.back());
  claim.measure = [=, expected = claim.expected] {
    Measurement found;
    Values holding;
    for (const double step : steps) {
      found.value = measure(step);
      found.asides.push_back({fmt::format("{} = {}", symbol, step), found.value});
      if (expected.holds(found.value)) holding.push_back(step);
    }
    found.asides.pop_back();
    found.remark = holding.empty() ? "It holds at none of the values tried."
                                   : fmt::format("Of the values tried, it holds at {} = {}.",
                                                 symbol, fmt::join(holding, ", "));
    return found;
  };
  return claim;
}

}  // namespace heapseg::verification
