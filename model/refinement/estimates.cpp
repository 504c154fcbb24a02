#include "estimates.hpp"

#include <algorithm>
#include <cmath>

namespace heapseg {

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

double largest_error(const std::vector<Estimate>& estimates, const Options& options) {
  double largest = 0;
  for (const Estimate& estimate : std::span(estimates).first(1 + options.stations.size())) {
    if (std::isnan(estimate.error)) return unknown;
    largest = std::max(largest, estimate.error);
  }
  return largest;
}

bool within_tolerance(const std::vector<Estimate>& estimates, const Options& options) {
  double probes = 0;
  for (const Estimate& estimate : std::span(estimates).last(options.probes.size()))
    probes += estimate.error;
  return largest_error(estimates, options) <= options.tolerance &&
         probes <= options.probe_tolerance * static_cast<double>(options.probes.size());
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
