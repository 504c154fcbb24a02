#include "verification/prediction/observation.hpp"

#include <algorithm>
#include <cmath>

#include "reference_data/read/settings.hpp"
#include "reference_data/read/stored_runs.hpp"
#include "reference_data/read/table1.hpp"
#include "support/numerics/fits.hpp"
#include "support/numerics/values.hpp"

namespace heapseg::prediction {

using numerics::interpolate;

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
  constexpr double band_coverage = 0.9;
  std::vector<double> needed;
  for (const Observation& heap : heaps) {
    if (heap.steady) std::ranges::copy(needs.at(heap.name), std::back_inserter(needed));
  }
  std::ranges::sort(needed);
  return needed.at(static_cast<std::size_t>(band_coverage * static_cast<double>(needed.size())));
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
