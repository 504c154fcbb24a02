#include "verification/convergence/richardson.hpp"

#include <algorithm>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>
#include <functional>
#include <limits>

namespace heapseg::convergence {
namespace {

/// Values within this fraction of each other differ by rounding alone.
constexpr double rounding_level = 64 * std::numeric_limits<double>::epsilon();

/// Below this an order is 0, as far as rounded sizes and values can show.
constexpr double least_order = 1e-6;

/// ln(1 - exp(-t)), which neither overflows nor cancels.
double log_saturation(double t) { return std::log(-std::expm1(-t)); }

/// ln(exp(t) + 1) for t >= 0, which does not overflow.
double log_one_more(double t) { return t + std::log1p(std::exp(-t)); }

/// The root of a `residual` that is negative for too low an order; NaN if there is none.
double find_order(const std::function<double(double)>& residual) {
  if (!(residual(least_order) < 0)) return unknown;
  double high = 1;
  for (; residual(high) < 0; high *= 2) {
    if (high > 1e15) return unknown;
  }
  std::uintmax_t iterations = 200;
  return boost::math::tools::toms748_solve(residual, least_order, high,
                                           boost::math::tools::eps_tolerance<double>(), iterations)
      .second;
}

/// The logarithms of r21, r32 and |(φ3 - φ2) / (φ2 - φ1)|.
struct LogRatios {
  double r21, r32, changes;

  LogRatios(GridValue fine, GridValue medium, GridValue coarse)
      : r21(std::log(medium.size / fine.size)),
        r32(std::log(coarse.size / medium.size)),
        changes(std::log(std::abs(coarse.value - medium.value)) -
                std::log(std::abs(medium.value - fine.value))) {}
};

Extrapolation at_order(Convergence convergence, GridValue fine, GridValue medium, double order,
                       std::optional<double> formal_order) {
  const auto remainder = [&](double p) {
    return (fine.value - medium.value) / std::expm1(p * std::log(medium.size / fine.size));
  };
  const double formal = formal_order.value_or(order);
  const bool trusted = std::abs(order - formal) <= 0.1 * formal;
  Extrapolation found{.convergence = convergence,
                      .order = order,
                      .extrapolated = fine.value + remainder(order),
                      .safety_factor = trusted ? usual_safety_factor : cautious_safety_factor,
                      .order_used = std::min(order, formal)};
  found.uncertainty = found.safety_factor * std::abs(remainder(found.order_used));
  if (fine.value != 0) found.gci = found.uncertainty / std::abs(fine.value);
  return found;
}

}  // namespace

std::string_view convergence_name(Convergence convergence) {
  if (convergence == Convergence::monotone) return "monotone";
  if (convergence == Convergence::oscillatory) return "oscillatory";
  if (convergence == Convergence::too_small) return "too small to give an order";
  return convergence == Convergence::divergent ? "divergent" : "converged";
}

Extrapolation extrapolate(GridValue fine, GridValue medium, GridValue coarse,
                          std::optional<double> formal_order) {
  const double last_change = medium.value - fine.value;
  const double first_change = coarse.value - medium.value;
  if (!std::isfinite(last_change) || !std::isfinite(first_change)) return {};
  const double rounding = rounding_level * std::abs(medium.value);
  if (std::abs(last_change) <= rounding) {
    return {Convergence::converged, unknown, fine.value, 0, fine.value == 0 ? unknown : 0};
  }
  if (std::abs(first_change) <= rounding) return {Convergence::divergent};
  if ((first_change < 0) != (last_change < 0)) return {Convergence::oscillatory};

  const LogRatios log(fine, medium, coarse);
  const double order = find_order([&](double p) {
    return p * log.r32 + log_saturation(p * log.r32) - log_saturation(p * log.r21) - log.changes;
  });
  if (std::isnan(order)) return {Convergence::divergent};
  return at_order(Convergence::monotone, fine, medium, order, formal_order);
}

Extrapolation extrapolate_oscillation(GridValue fine, GridValue medium, GridValue coarse) {
  const LogRatios log(fine, medium, coarse);
  const double sign = log.changes < 0 ? -1 : 1;
  const double order = find_order([&](double p) {
    return p * log.r21 -
           sign * (log.changes + log_one_more(p * log.r21) - log_one_more(p * log.r32));
  });
  if (std::isnan(order)) return {Convergence::oscillatory};
  return at_order(Convergence::oscillatory, fine, medium, order, {});
}

double error_rate(GridValue fine, GridValue coarse) {
  const double rate =
      std::log(std::abs(coarse.value / fine.value)) / std::log(coarse.size / fine.size);
  return std::isfinite(rate) ? rate : unknown;
}

}  // namespace heapseg::convergence
