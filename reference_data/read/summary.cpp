#include "reference_data/read/summary.hpp"

#include <cmath>

#include "heapseg/errors.hpp"
#include "support/numerics/fits.hpp"

namespace heapseg::particles {

std::span<const MeasuredQuantity> measured_quantities() {
  using M = Measurements;
  static const std::vector<MeasuredQuantity> all{
      {"angle", &M::angle, "α, the angle of the surface (degrees)"},
      {"rise_velocity", &M::rise_velocity, "v_r, the rise velocity (mm/s)"},
      {"length", &M::length, "L, the length of the layer (mm)"},
      {"feed_rate", &M::feed_rate, "q = v_r L cos α (mm²/s)"},
      {"packing", &M::packing, "solid fraction in the layer"},
      {"inlet", &M::inlet, "small fraction of the entering flux"},
      {"depth", &M::depth, "δ, the depth of the layer (mm)"},
      {"decay", &M::decay, "k, the decay of the velocity"},
      {"percolation_length", &M::percolation_length, "S, as the paper defines it (mm)"},
      {"percolation_length_free_line", &M::percolation_length_free_line, "  with a free intercept"},
      {"percolation_length_by_volume", &M::percolation_length_by_volume,
       "  with frames weighted by volume"},
      {"percolation_length_unscaled", &M::percolation_length_unscaled,
       "  and w_p fitted on shear rate × (1-c)"},
      {"percolation_length_with_diffusion", &M::percolation_length_with_diffusion,
       "  and the diffusive flux added back"},
      {"diffusivity", &M::diffusivity, "D, as the paper defines it (mm²/s)"},
      {"diffusivity_without_drift", &M::diffusivity_without_drift,
       "  without each species' own drift"},
      {"diffusion_coefficient", &M::diffusion_coefficient, "D / (shear rate × mean diameter²)"},
      {"lambda", &M::lambda, "Λ = S L / δ²"},
      {"pe", &M::peclet, "Pe = 2 q δ / (D L)"},
      {"inlet_in_flight", &M::inlet_in_flight, "share of the inlet's flux in flight"},
      {"flux_depth", &M::flux_depth, "the flux depth (mm)"},
      {"flux_lambda", &M::flux_lambda, "  Λ on that depth"},
      {"flux_pe", &M::flux_peclet, "  Pe on that depth"}};
  return all;
}

const Station& Summary::station_of(const MeasuredBin& bin) const {
  return stations.at(static_cast<std::size_t>(bin.x / bin_length));
}

bool Summary::is_flowing(const MeasuredBin& bin) const {
  return bin.z <= 0 && bin.z >= -station_of(bin).depth && bin.shear_rate > 0;
}

bool Summary::has_model(Depth depth) const {
  try {
    model(depth).validate();
    return true;
  } catch (const InputError&) {
    return false;
  }
}

Case Summary::model(Depth depth) const {
  const Inlet inlet = Inlet::uniform(measured.inlet.value);
  const Groups groups = depth == Depth::flux
                            ? Groups{measured.flux_lambda.value, measured.flux_peclet.value}
                            : Groups{measured.lambda.value, measured.peclet.value};
  return {.groups = groups, .inlet = inlet};
}

std::vector<PercolationPoint> percolation_points(const Summary& summary) {
  std::vector<PercolationPoint> points;
  for (std::size_t i = 0; i < summary.bins.size(); ++i) {
    const MeasuredBin& bin = summary.bins[i];
    if (!summary.is_flowing(bin)) continue;
    points.push_back({i, 0, 1 - bin.c, -bin.small_percolation, bin.shear_rate});
    points.push_back({i, 1, bin.c, bin.large_percolation, bin.shear_rate});
  }
  std::erase_if(points, [](const PercolationPoint& point) { return std::isnan(point.velocity); });
  return points;
}

double deposit_misfit(const Summary& summary, const Case& model, double Station::*deposit) {
  Options options{.tolerance = 1e-4};
  std::vector<double> measured;
  for (const Station& station : summary.stations) {
    if (std::isnan(station.*deposit)) continue;
    options.stations.push_back(station.x / summary.measured.length.value);
    measured.push_back(station.*deposit);
  }
  const Solution solution = solve(model, options);
  numerics::RootMeanSquare gap;
  for (std::size_t i = 0; i < measured.size(); ++i) {
    gap.add(solution.deposit[i].value - measured[i]);
  }
  return gap.value();
}

Misfits model_misfits(const Summary& summary) {
  const auto misfit = [&](Depth depth, double Station::*deposit) {
    return summary.has_model(depth) ? deposit_misfit(summary, summary.model(depth), deposit)
                                    : unknown;
  };
  return {.deposit = misfit(Depth::cut_off, &Station::deposit),
          .buried_at_cut_off = misfit(Depth::cut_off, &Station::buried),
          .buried = misfit(Depth::flux, &Station::buried)};
}

}  // namespace heapseg::particles
