#include "tools/particles/analysis/balance.hpp"

#include <algorithm>
#include <cmath>

#include "reference_data/read/burial.hpp"
#include "tools/particles/slices.hpp"

namespace heapseg::particles {
namespace {

/// The volume of one species above `level`. A flux is a mean over the first column, so a grain in
/// that column counts by how far into it it has come.
double volume_above(std::span<const LayerGrain> grains, std::size_t species, double level,
                    double column_length) {
  double volume = 0;
  for (const LayerGrain& grain : grains) {
    if (grain.species != species) continue;
    volume += std::clamp(grain.x / column_length, 0.0, 1.0) * std::pow(grain.radius, 3) *
              volume_below((grain.z - level) / grain.radius);
  }
  return volume;
}

/// The volume that passes the first column above `level`, per unit time.
double feed_above(const BinGrid& grid, const BinnedFrames& sums, std::size_t species,
                  double level) {
  double flux = 0;
  for (int row = 0; row < grid.rows; ++row) {
    const double share = std::clamp((grid.z(row) - level) / grid.height + 0.5, 0.0, 1.0);
    flux += share * sums.bins[grid.index(0, row)].by_volume[species].u;
  }
  return flux / (grid.length * sums.frames);
}

/// The volume that sinks through `level`, per unit time and gap. The last station stands for the
/// rest of the way to the end wall, which is upright and so lies beyond x = L at that level.
double burial_through(const Summary& summary, std::size_t species, double level) {
  const double angle = summary.measured.angle.value * degree;
  const double wall = summary.measured.length.value - level * std::tan(angle);
  double solid = 0;
  for (const Station& station : summary.stations) {
    const double from = std::max(station.x - summary.bin_length / 2, summary.bin_length / 2);
    const double to =
        &station == &summary.stations.back() ? wall : station.x + summary.bin_length / 2;
    solid +=
        (to - from) * station.buried_packing * (species == 0 ? station.buried : 1 - station.buried);
  }
  return solid * summary.measured.rise_velocity.value * std::cos(angle);
}

/// The volume that sinks through the buried deposit relative to the mixture, per unit time and gap.
double percolation_through(const Summary& summary, std::size_t species) {
  double small_flux = 0;
  for (const MeasuredBin& bin : summary.bins) {
    const double slip = bin.large_w - bin.small_w;
    if (!std::isnan(slip))
      small_flux += buried_height(summary, bin) * bin.packing * bin.c * (1 - bin.c) * slip;
  }
  const double band = (burial_bottom - burial_top) * summary.measured.depth.value;
  return (species == 0 ? 1 : -1) * small_flux * summary.bin_length / band;
}

}  // namespace

std::array<SpeciesBalance, 2> species_balance(const Summary& summary, const BinGrid& grid,
                                              const BinnedFrames& sums, double gap,
                                              std::span<const LayerGrain> first,
                                              std::span<const LayerGrain> last, double duration) {
  const double burial_level = -(burial_top + burial_bottom) / 2 * summary.measured.depth.value;
  const double whole_feed = feed_above(grid, sums, mixture, burial_level);
  const auto balance_of = [&](std::size_t species) {
    const auto gain_above = [&](double level) {
      return (volume_above(last, species, level, grid.length) -
              volume_above(first, species, level, grid.length)) /
             duration;
    };
    return SpeciesBalance{
        .fed = feed_above(grid, sums, species, burial_level) / whole_feed,
        .buried = gap * burial_through(summary, species, burial_level) / whole_feed,
        .percolating = gap * percolation_through(summary, species) / whole_feed,
        .flowing = (gain_above(burial_level) - gain_above(0)) / whole_feed,
        .in_flight = gain_above(0) / whole_feed};
  };
  return {balance_of(0), balance_of(1)};
}

}  // namespace heapseg::particles
