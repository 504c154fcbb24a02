#include "claims/claim.hpp"

#include <fmt/core.h>

#include <limits>

namespace heapseg {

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

}  // namespace heapseg
