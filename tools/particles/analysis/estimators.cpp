#include "tools/particles/analysis/estimators.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "heapseg/errors.hpp"
#include "reference_data/read/burial.hpp"
#include "support/numerics/fits.hpp"
#include "tools/particles/surface.hpp"

namespace heapseg::particles {
namespace {

using BinColumn = std::span<MeasuredBin>;

MeasuredBin bin_means(const BinSums& sums, double bin_volume, std::array<double, 2> diameters) {
  const double c = sums.by_volume[0].weight / sums.by_volume[mixture].weight;
  const double w = sums.by_frame[mixture].mean_w();
  const double small_number = c * std::pow(diameters[1] / diameters[0], 3);
  return {.packing = sums.by_volume[mixture].weight / bin_volume,
          .c = c,
          .u = sums.by_frame[mixture].mean_u(),
          .w = w,
          .small_percolation = sums.by_frame[0].mean_w() - w,
          .large_percolation = sums.by_frame[1].mean_w() - w,
          .diffusivity = sums.diffusivity / sums.paths,
          .mean_diameter =
              (small_number * diameters[0] + (1 - c) * diameters[1]) / (small_number + 1 - c),
          .small_u = sums.by_volume[0].mean_u(),
          .small_w = sums.by_volume[0].mean_w(),
          .large_u = sums.by_volume[1].mean_u(),
          .large_w = sums.by_volume[1].mean_w(),
          .diffusivity_without_drift = sums.diffusivity_without_drift / sums.paths};
}

double value_at(BinColumn column, double MeasuredBin::*quantity, double z) {
  for (std::size_t row = 1; row < column.size(); ++row) {
    const MeasuredBin& low = column[row - 1];
    const MeasuredBin& high = column[row];
    if (low.z <= z && z < high.z) {
      return std::lerp(low.*quantity, high.*quantity, (z - low.z) / (high.z - low.z));
    }
  }
  return unknown;
}

/// The depth at which u first falls to `cut_off`, on the way down from the surface.
double depth_of_velocity(BinColumn column, double cut_off) {
  for (std::size_t row = column.size() - 1; row-- > 0;) {
    const MeasuredBin& low = column[row];
    const MeasuredBin& high = column[row + 1];
    if (low.z < 0 && low.u <= cut_off && high.u > cut_off && cut_off > 0) {
      return -std::lerp(low.z, high.z, (cut_off - low.u) / (high.u - low.u));
    }
  }
  return unknown;
}

/// Finds a column's surface, measures z from it, and adds the shear rates.
Station complete_column(const BinGrid& grid, BinColumn column, double x) {
  std::vector<double> packing;
  for (const MeasuredBin& bin : column) packing.push_back(bin.packing);
  Station station{
      .x = x, .surface = grid.bottom + grid.height * surface_crossing(packing).value_or(unknown)};
  for (int row = 0; row < grid.rows; ++row) {
    column[row].x = x;
    column[row].z = grid.z(row) - station.surface;
    if (row == 0 || row == grid.rows - 1) continue;
    column[row].shear_rate = (column[row + 1].u - column[row - 1].u) / (2 * grid.height);
  }
  station.surface_velocity = value_at(column, &MeasuredBin::u, 0);
  station.depth = depth_of_velocity(column, layer_cut_off * station.surface_velocity);
  return station;
}

/// The median, because the layer thins near the end wall.
double typical_depth(const std::vector<Station>& stations) {
  std::vector<double> depths;
  for (const Station& station : stations) {
    if (station.depth > 0) depths.push_back(station.depth);
  }
  if (2 * depths.size() < stations.size()) {
    throw InputError(fmt::format(
        "only {} of {} columns show a layer that flows downhill over a slower bed; check "
        "--downhill and --up, or look deeper with --deepest",
        depths.size(), stations.size()));
  }
  std::ranges::sort(depths);
  return (depths[depths.size() / 2] + depths[(depths.size() - 1) / 2]) / 2;
}

/// From the flux through the first column, grains in flight included.
void estimate_inlet(Summary& summary, const BinnedFrames& sums, int rows) {
  double small = 0;
  double in_flight = 0;
  double all = 0;
  for (int row = 0; row < rows; ++row) {
    const double z = summary.bins[row].z;
    if (!(z >= -summary.measured.depth.value)) continue;
    const double flux = sums.bins[row].by_volume[mixture].u;
    small += sums.bins[row].by_volume[0].u;
    in_flight += flux * std::clamp(z / summary.bin_height + 0.5, 0.0, 1.0);
    all += flux;
  }
  summary.measured.inlet.value = small / all;
  summary.measured.inlet_in_flight.value = in_flight / all;
}

void estimate_layer_means(Summary& summary, const BinnedFrames& sums) {
  numerics::Mean packing;
  numerics::Mean diffusivity;
  numerics::Mean without_drift;
  numerics::Mean diffusion_scale;
  numerics::ProportionFit decay;
  for (std::size_t i = 0; i < summary.bins.size(); ++i) {
    const MeasuredBin& bin = summary.bins[i];
    if (!summary.is_flowing(bin)) continue;
    const Station& station = summary.station_of(bin);
    packing.add(bin.packing);
    decay.add(bin.z / station.depth, std::log(bin.u / station.surface_velocity));
    if (sums.bins[i].paths == 0) continue;
    diffusivity.add(bin.diffusivity);
    without_drift.add(bin.diffusivity_without_drift);
    diffusion_scale.add(bin.shear_rate * bin.mean_diameter * bin.mean_diameter);
  }
  Measurements& measured = summary.measured;
  measured.packing.value = packing.value();
  measured.decay.value = decay.slope();
  measured.diffusivity.value = diffusivity.value();
  measured.diffusivity_without_drift.value = without_drift.value();
  measured.diffusion_coefficient.value = diffusivity.value() / diffusion_scale.value();
}

/// Each estimator after the paper's and its free line changes one more thing.
void estimate_percolation(Summary& summary, const BinnedFrames& sums, double bin_height) {
  numerics::ProportionFit papers;
  numerics::LineFit free_line;
  numerics::ProportionFit by_volume;
  numerics::ProportionFit unscaled;
  numerics::ProportionFit with_diffusion;
  for (const PercolationPoint& point : percolation_points(summary)) {
    if (!point.is_fitted()) continue;
    papers.add(point.other_fraction, point.velocity / point.shear_rate);
    free_line.add(point.other_fraction, point.velocity / point.shear_rate);

    const BinSums& bin = sums.bins[point.bin];
    const double velocity = (point.species == 0 ? -1 : 1) * (bin.by_volume[point.species].mean_w() -
                                                             bin.by_volume[mixture].mean_w());
    by_volume.add(point.other_fraction, velocity / point.shear_rate);
    unscaled.add(point.shear_rate * point.other_fraction, velocity);

    // A species' measured flux is its percolation less D ∂c/∂z, which the model adds on its own.
    const double gradient =
        (summary.bins[point.bin + 1].c - summary.bins[point.bin - 1].c) / (2 * bin_height);
    const double diffusive_flux = -bin.diffusivity_without_drift / bin.paths * gradient;
    with_diffusion.add(point.shear_rate * point.other_fraction,
                       velocity + diffusive_flux / (1 - point.other_fraction));
  }
  Measurements& measured = summary.measured;
  measured.percolation_length.value = papers.slope();
  measured.percolation_length_free_line.value = free_line.slope();
  measured.percolation_length_by_volume.value = by_volume.slope();
  measured.percolation_length_unscaled.value = unscaled.slope();
  measured.percolation_length_with_diffusion.value = with_diffusion.slope();
}

}  // namespace

Summary estimate_from_bins(const BinGrid& grid, const BinnedFrames& sums,
                           const HeapScales& scales) {
  Summary summary{.small_diameter = scales.diameters[0],
                  .large_diameter = scales.diameters[1],
                  .frames = static_cast<double>(sums.frames),
                  .bin_length = grid.length,
                  .bin_height = grid.height};
  const double bin_volume = grid.length * grid.height * scales.gap * sums.frames;
  for (const BinSums& bin : sums.bins) {
    summary.bins.push_back(bin_means(bin, bin_volume, scales.diameters));
  }
  const auto column = [&](int index) {
    return BinColumn(summary.bins).subspan(grid.index(index, 0), grid.rows);
  };
  for (int i = 0; i < grid.columns; ++i) {
    summary.stations.push_back(complete_column(grid, column(i), grid.x(i)));
  }

  Measurements& measured = summary.measured;
  const double depth = measured.depth.value = typical_depth(summary.stations);
  for (int i = 0; i < grid.columns; ++i) {
    summary.stations[i].deposit = value_at(column(i), &MeasuredBin::c, -depth);
  }
  add_buried_deposit(summary);
  estimate_inlet(summary, sums, grid.rows);
  estimate_layer_means(summary, sums);
  estimate_percolation(summary, sums, grid.height);
  measured.lambda.value = measured.percolation_length.value * scales.length / (depth * depth);
  measured.peclet.value =
      2 * scales.feed_rate * depth / (measured.diffusivity.value * scales.length);
  return summary;
}

}  // namespace heapseg::particles
