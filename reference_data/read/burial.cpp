#include "reference_data/read/burial.hpp"

#include <algorithm>
#include <cmath>

#include "support/numerics/fits.hpp"

namespace heapseg::particles {

double buried_height(const Summary& summary, const MeasuredBin& bin) {
  const double depth = summary.measured.depth.value;
  return std::fmax(0, std::min(bin.z + summary.bin_height / 2, -burial_top * depth) -
                          std::max(bin.z - summary.bin_height / 2, -burial_bottom * depth));
}

void add_buried_deposit(Summary& summary) {
  struct Band {
    double height = 0;
    double solid = 0;
    double small = 0;
  };
  std::vector<Band> bands(summary.stations.size());
  for (const MeasuredBin& bin : summary.bins) {
    const double overlap = buried_height(summary, bin);
    if (!(overlap > 0 && bin.packing > 0)) continue;
    Band& band = bands[&summary.station_of(bin) - summary.stations.data()];
    band.height += overlap;
    band.solid += overlap * bin.packing;
    band.small += overlap * bin.packing * bin.c;
  }
  for (std::size_t i = 0; i < bands.size(); ++i) {
    summary.stations[i].buried = bands[i].small / bands[i].solid;
    summary.stations[i].buried_packing = bands[i].solid / bands[i].height;
  }
}

void add_flux_depth(Summary& summary) {
  Measurements& measured = summary.measured;
  numerics::ProportionFit surface;
  for (const Station& station : summary.stations) {
    surface.add(1 - station.x / measured.length.value, station.surface_velocity);
  }
  // In the units of (3.2), the surface velocity at the inlet is F(0) = U δ / 2q.
  const double depth =
      2 * measured.feed_rate.value * VelocityProfile::exponential().streamwise(0) / surface.slope();
  const double relative_error = std::hypot(measured.feed_rate.error / measured.feed_rate.value,
                                           surface.slope_error() / surface.slope());
  const double deepening = depth / measured.depth.value;
  const double lambda = measured.lambda.value / (deepening * deepening);
  const double peclet = measured.peclet.value * deepening;
  const auto relative = [](Estimate estimate) { return estimate.error / estimate.value; };
  measured.flux_depth = {depth, depth * relative_error};
  measured.flux_lambda = {
      lambda,
      std::abs(lambda) * std::hypot(relative(measured.percolation_length), 2 * relative_error)};
  measured.flux_peclet = {peclet,
                          peclet * std::hypot(relative(measured.diffusivity),
                                              relative(measured.feed_rate) + relative_error)};
}

}  // namespace heapseg::particles
