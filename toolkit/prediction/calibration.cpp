#include "prediction/calibration.hpp"

#include <algorithm>
#include <cmath>

#include "fitting/least_squares.hpp"
#include "numerics/fits.hpp"
#include "numerics/values.hpp"
#include "particles/run/run_record.hpp"
#include "reference/stored_runs.hpp"
#include "reference/table1.hpp"

namespace heapseg::prediction {
namespace {

using numerics::interpolate;

/// One fixed grid keeps the misfit smooth in the constants. Its error is about 1e-3.
constexpr Grid fitting_grid{64, 64};
constexpr double band_coverage = 0.9;

Laws scaled(Laws laws, const std::vector<double>& logarithms) {
  for (std::size_t i = 0; i < law_constants.size(); ++i)
    laws.*law_constants[i] *= std::exp(logarithms[i]);
  return laws;
}

}  // namespace

Observation observe(const std::string& name) {
  const particles::Summary& heap = reference::stored_summary(name);
  const particles::HeapSettings settings = particles::settings_of_run(heap.run);
  Observation seen{
      .name = name,
      .pour = {settings.small_diameter, settings.large_diameter, settings.feed_rate, settings.width,
               settings.gap, settings.feed_width, settings.small_fraction},
      .steady = heap.steady};
  if (!heap.sizes.empty()) seen.pour.set_mixture({settings.diameters(), settings.fractions()});
  seen.c.resize(std::max<std::size_t>(heap.sizes.size(), 1));
  numerics::Mean packing;
  for (std::size_t i = 0; i < heap.stations.size(); ++i) {
    const particles::Station& station = heap.stations[i];
    if (std::isnan(station.buried)) continue;
    seen.x.push_back(station.x / heap.measured.length.value);
    for (std::size_t k = 0; k < seen.c.size(); ++k)
      seen.c[k].push_back(heap.sizes.empty() ? station.buried : heap.sizes[k].buried[i].value);
    packing.add(station.buried_packing);
  }
  if (settings.feed_packing != 0) seen.pour.volume_rate *= settings.feed_packing / packing.value();
  return seen;
}

std::vector<Observation> observe_all() {
  std::vector<Observation> heaps;
  for (const reference::TableRow& row : reference::table1()) heaps.push_back(observe(row.name()));
  for (const std::string& name : reference::further_heaps()) heaps.push_back(observe(name));
  return heaps;
}

std::vector<Observation> other_mixtures(std::vector<Observation> heaps,
                                        const Observation& left_out) {
  std::erase_if(heaps, [&](const Observation& heap) {
    return heap.pour.small_diameter == left_out.pour.small_diameter &&
           heap.pour.large_diameter == left_out.pour.large_diameter;
  });
  return heaps;
}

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

BandNeeds band_needs(std::span<const Observation> heaps,
                     const std::map<std::string, Laws>& held_out) {
  BandNeeds needs;
  for (const Observation& heap : heaps) {
    if (!heap.steady) continue;
    const Prediction unseen = predict(heap.pour, {.laws = held_out.at(heap.name)});
    for (std::size_t i = 0; i < heap.x.size(); ++i) {
      const double miss = heap.c[0][i] - interpolate(unseen.x, unseen.sizes[0].c, heap.x[i]);
      needs[heap.name].push_back(std::abs(miss) /
                                 interpolate(unseen.x, unseen.sizes[0].spread, heap.x[i]));
    }
  }
  return needs;
}

double size_band(std::span<const Observation> heaps, const BandNeeds& needs) {
  std::vector<double> needed;
  for (const Observation& heap : heaps) {
    if (heap.steady) std::ranges::copy(needs.at(heap.name), std::back_inserter(needed));
  }
  std::ranges::sort(needed);
  return needed.at(static_cast<std::size_t>(band_coverage * static_cast<double>(needed.size())));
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

Score score(const Prediction& prediction, const Observation& heap) {
  numerics::RootMeanSquare gap;
  numerics::Mean covered;
  numerics::Mean width;
  for (std::size_t k = 0; k < heap.c.size(); ++k) {
    const PredictedSize& size = prediction.sizes.at(k);
    for (std::size_t i = 0; i < heap.x.size(); ++i) {
      const double low = interpolate(prediction.x, size.low, heap.x[i]);
      const double high = interpolate(prediction.x, size.high, heap.x[i]);
      gap.add(interpolate(prediction.x, size.c, heap.x[i]) - heap.c[k][i]);
      covered.add(heap.c[k][i] >= low && heap.c[k][i] <= high ? 1 : 0);
      width.add(high - low);
    }
  }
  return {gap.value(), covered.value(), width.value()};
}

}  // namespace heapseg::prediction
