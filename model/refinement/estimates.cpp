#include "estimates.hpp"

#include <algorithm>
#include <cmath>

namespace heapseg {
namespace {

/// Of I_d and the stations, or NaN if one of them is unknown.
double largest_error(const std::vector<Estimate>& estimates, const Options& options) {
  double largest = 0;
  for (const Estimate& estimate : std::span(estimates).first(1 + options.stations.size())) {
    if (std::isnan(estimate.error)) return unknown;
    largest = std::max(largest, estimate.error);
  }
  return largest;
}

}  // namespace

void keep_in_range(std::vector<Estimate>& estimates, const Sampler& sampler,
                   const GridSolution& finest, const Layout& layout) {
  std::vector<double> own;
  for (std::size_t q = 0; q < estimates.size(); ++q) {
    const auto [value, error] = estimates[q];
    if (value >= 0 && value <= 1) continue;
    if (own.empty()) own = sampler.bounded(finest, layout);
    estimates[q] = {own[q], std::min(error + std::abs(own[q] - value), 1.0)};
  }
}

double error_over_tolerance(const std::vector<Estimate>& estimates, const Options& options) {
  double probes = 0;
  for (const Estimate& estimate : std::span(estimates).last(options.probes.size()))
    probes += estimate.error;
  const double values = largest_error(estimates, options) / options.tolerance;
  if (options.probes.empty() || std::isnan(values)) return values;
  return std::max(probes / static_cast<double>(options.probes.size()) / options.probe_tolerance,
                  values);
}

Solution assemble(Status status, const std::vector<Estimate>& estimates, const GridSolution& finest,
                  Grid grid, const Sampler& sampler, const Options& options) {
  const auto probes = estimates.end() - static_cast<long>(options.probes.size());
  return {.status = status,
          .mean = sampler.mean(),
          .intensity = estimates.front().value,
          .intensity_error = estimates.front().error,
          .error_estimate = largest_error(estimates, options),
          .mass_error = finest.mass_error,
          .min = finest.min,
          .max = finest.max,
          .grid = grid,
          .deposit = {estimates.begin() + 1, probes},
          .probes = {probes, estimates.end()}};
}

}  // namespace heapseg
