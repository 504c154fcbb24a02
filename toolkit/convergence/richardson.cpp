#include "convergence/richardson.hpp"

#include <algorithm>
#include <boost/math/tools/minima.hpp>
#include <cmath>
#include <limits>
#include <vector>

namespace heapseg::convergence {
namespace {

constexpr double safety_factor = 1.25;

/// Values within this fraction of each other differ by rounding alone.
constexpr double rounding_level = 64 * std::numeric_limits<double>::epsilon();

/// Below this an order is 0, as far as rounded sizes and values can show.
constexpr double least_order = 1e-6;

/// ln(1 - exp(-t)), which neither overflows nor cancels.
double log_saturation(double t) { return std::log(-std::expm1(-t)); }

struct StraightLine {
  double intercept;
  double slope;
  double rms;
};

/// Of value against size.
StraightLine regress(const std::vector<GridValue>& points) {
  const auto count = static_cast<double>(points.size());
  GridValue mean{0, 0};
  for (const auto [x, y] : points) mean = {mean.size + x / count, mean.value + y / count};
  double spread = 0;
  double covariance = 0;
  for (const auto [x, y] : points) {
    spread += (x - mean.size) * (x - mean.size);
    covariance += (x - mean.size) * (y - mean.value);
  }
  const double slope = covariance / spread;
  double squares = 0;
  for (const auto [x, y] : points) squares += std::pow(y - mean.value - slope * (x - mean.size), 2);
  return {mean.value - slope * mean.size, slope, std::sqrt(squares / count)};
}

}  // namespace

std::string_view convergence_name(Convergence convergence) {
  if (convergence == Convergence::monotone) return "monotone";
  if (convergence == Convergence::oscillatory) return "oscillatory";
  return convergence == Convergence::divergent ? "divergent" : "converged";
}

Extrapolation extrapolate(GridValue fine, GridValue medium, GridValue coarse) {
  const double last_change = medium.value - fine.value;
  const double first_change = coarse.value - medium.value;
  if (!std::isfinite(last_change) || !std::isfinite(first_change)) return {};
  const double rounding = rounding_level * std::abs(medium.value);
  if (std::abs(last_change) <= rounding) {
    return {Convergence::converged, unknown, fine.value, 0, fine.value == 0 ? unknown : 0};
  }
  if (std::abs(first_change) <= rounding) return {Convergence::divergent};
  if ((first_change < 0) != (last_change < 0)) return {Convergence::oscillatory};

  const double log_r21 = std::log(medium.size / fine.size);
  const double log_r32 = std::log(coarse.size / medium.size);
  const double log_ratio = std::log(std::abs(first_change)) - std::log(std::abs(last_change));
  const auto too_low = [&](double p) {
    return p * log_r32 + log_saturation(p * log_r32) - log_saturation(p * log_r21) < log_ratio;
  };
  if (!too_low(least_order)) return {Convergence::divergent};
  double low = least_order;
  double high = 1;
  while (too_low(high)) high *= 2;
  for (int halving = 0; halving < 100; ++halving) {
    const double middle = (low + high) / 2;
    (too_low(middle) ? low : high) = middle;
  }
  const double remainder = -last_change / std::expm1(high * log_r21);
  const double uncertainty = safety_factor * std::abs(remainder);
  return {.convergence = Convergence::monotone,
          .order = high,
          .extrapolated = fine.value + remainder,
          .uncertainty = uncertainty,
          .gci = fine.value == 0 ? unknown : uncertainty / std::abs(fine.value)};
}

double error_rate(GridValue fine, GridValue coarse) {
  const double rate =
      std::log(std::abs(coarse.value / fine.value)) / std::log(coarse.size / fine.size);
  return std::isfinite(rate) ? rate : unknown;
}

std::optional<PowerFit> fit_power_law(std::span<const GridValue> grids) {
  if (grids.size() < 4) return {};
  // For a given order the fit is a straight line, which leaves a search in one dimension.
  const double coarsest = std::ranges::max(grids, {}, &GridValue::size).size;
  const auto line_at = [&](double order) {
    std::vector<GridValue> points;
    points.reserve(grids.size());
    for (const auto [size, value] : grids)
      points.push_back({std::pow(size / coarsest, order), value});
    return regress(points);
  };
  const auto misfit = [&](double order) { return std::pow(line_at(order).rms, 2); };
  constexpr double step = 0.05;
  std::vector<double> scan(240);
  for (std::size_t i = 0; i < scan.size(); ++i) scan[i] = misfit(step * static_cast<double>(i + 1));
  const auto best = std::ranges::min_element(scan);
  if (best == scan.begin() || best + 1 == scan.end()) return {};
  const double below = step * static_cast<double>(best - scan.begin());
  const double order =
      boost::math::tools::brent_find_minima(misfit, below, below + 2 * step, 26).first;
  const StraightLine line = line_at(order);
  return PowerFit{order, line.intercept, line.rms};
}

std::optional<PowerFit> fit_error_rate(std::span<const GridValue> grids) {
  std::vector<GridValue> logs;
  for (const auto [size, error] : grids)
    logs.push_back({std::log(size), std::log(std::abs(error))});
  const StraightLine line = regress(logs);
  if (!std::isfinite(line.slope)) return {};
  return PowerFit{line.slope, unknown, line.rms};
}

}  // namespace heapseg::convergence
