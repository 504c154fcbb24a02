#include "tools/fitting/calibration.hpp"

#include <algorithm>
#include <cmath>

#include "tools/fitting/least_squares.hpp"

namespace heapseg::prediction {
namespace {

/// One fixed grid keeps the misfit smooth in the constants. Its error is about 1e-3.
constexpr Grid fitting_grid{64, 64};

Laws scaled(Laws laws, const std::vector<double>& logarithms) {
  for (std::size_t i = 0; i < law_constants.size(); ++i)
    laws.*law_constants[i] *= std::exp(logarithms[i]);
  return laws;
}

}  // namespace

Laws fit_laws(std::span<const Observation> heaps, const Laws& start) {
  const auto residuals = [&](const std::vector<double>& logarithms) {
    std::vector<double> gaps;
    for (const Observation& heap : heaps) {
      if (!heap.steady) continue;
      Options options{.grid = fitting_grid};
      for (const double x : heap.x) options.stations.push_back(heap.pour.model_position(x));
      const Solution solution = solve(scaled(start, logarithms).model(heap.pour), options);
      for (std::size_t i = 0; i < heap.x.size(); ++i) {
        gaps.push_back((solution.deposit[i].value - heap.c[0][i]) / std::sqrt(heap.x.size()));
      }
    }
    return gaps;
  };
  return scaled(start, fitting::minimise_squares(residuals, law_constants.size(), 1e-5).unknowns);
}

Calibration calibrate(const std::vector<Observation>& heaps) {
  // The search starts from round values.
  Calibration found{.laws = fit_laws(heaps, {.depth_factor = 2,
                                             .depth_exponent = 0.4,
                                             .gap_exponent = 0.2,
                                             .diffusion = 0.05,
                                             .asymmetry = 0.5,
                                             .decay = 2})};
  for (const Observation& heap : heaps) {
    if (!heap.steady) {
      found.stalling_flow =
          std::max(found.stalling_flow, heap.pour.flow_number(heap.pour.large_diameter));
      continue;
    }
    for (const auto& [name, value] : scales(heap.pour)) {
      auto& [least, largest] =
          found.tried.try_emplace(name, std::array{value, value}).first->second;
      least = std::min(least, value);
      largest = std::max(largest, value);
    }
    found.held_out[heap.name] = fit_laws(other_mixtures(heaps, heap), found.laws);
  }
  found.band = size_band(heaps, band_needs(heaps, found.held_out));
  return found;
}

}  // namespace heapseg::prediction
