#include "verification/claims/claim.hpp"

#include <fmt/core.h>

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
          .where = std::move(where),
          .statement = std::move(statement),
          .method = "Not measured.",
          .expected = {.text = "agreement with experiment"},
          .recorded = Verdict::no_data,
          .measure = []() -> double {
            throw NoData("The experimental points are not published as numbers.");
          }};
}

}  // namespace heapseg::verification
