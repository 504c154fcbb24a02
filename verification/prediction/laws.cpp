#include "verification/prediction/laws.hpp"

#include <algorithm>
#include <cmath>

#include "heapseg/density.hpp"
#include "heapseg/errors.hpp"
#include "verification/prediction/grain_sizes.hpp"

namespace heapseg::prediction {
namespace {

constexpr double gravity = 9810;  // mm/s²
/// cos 28°. Our heaps stand at 26° to 31°, which changes this by 3 % at most.
constexpr double slope_cosine = 0.883;

/// The small grains' downward flux over γ̇ c (1-c) is even + odd (1 - 2c), in mm.
struct FluxLengths {
  double even;
  double odd;
};

FluxLengths published_flux(const Pour& pour, double density_ratio) {
  const Segregation law =
      segregation_of_grains(pour.small_diameter, pour.size_ratio(), density_ratio);
  const double even = (law.small_grains_rise ? -1 : 1) * law.percolation_length;
  return {even, even * law.asymmetry};
}

}  // namespace

void Pour::set_mixture(Mixture sizes) {
  small_diameter = sizes.diameters.front();
  large_diameter = sizes.diameters.back();
  inlet = sizes.fractions.front();
  if (sizes.diameters.size() == 2) return;
  if (large_diameter > small_diameter)
    inlet = std::clamp((large_diameter - sizes.mean_diameter()) / (large_diameter - small_diameter),
                       0.0, 1.0);
  mixture = std::move(sizes);
}

void Pour::validate() const {
  require_within("the small diameter (mm)", small_diameter, 0.01, 200);
  const bool has_two_sizes = mixture.diameters.empty();
  require_within("the size ratio, large diameter over small,", size_ratio(), 1,
                 has_two_sizes ? 20 : most_size_ratio);
  if (!has_two_sizes && density_ratio != 1)
    throw InputError("a density ratio works only for two sizes");
  require_within("the gap (mm)", gap, large_diameter, 1e5);
  require_within("the width (mm)", width, 10 * large_diameter, 1e5);
  require_within("the feed width (mm)", feed_width, 0, width / 2);
  require_within("the volume rate (mm³/s)", volume_rate, 1e-3, 1e12);
  require_within("the feed's small-grain fraction", inlet, 0, 1);
  require_within("the density ratio", density_ratio, 1, 4);
}

double Pour::mean_diameter() const { return std::lerp(large_diameter, small_diameter, inlet); }

double Pour::flow_number(double diameter) const {
  return volume_rate / gap / std::sqrt(gravity * std::pow(diameter, 3));
}

double Pour::length() const { return (width - feed_width) / slope_cosine; }

double Pour::model_position(double x) const {
  return std::lerp(feed_width / 2 / (width - feed_width / 2), 1.0, x);
}

Case Laws::model(const Pour& pour) const {
  const double span = pour.width - pour.feed_width / 2;
  const double entering = span / pour.width;  // the rest is buried behind the feed's middle
  const double diameter = pour.mean_diameter();
  Heap heap{.feed_rate = entering * pour.volume_rate / pour.gap,
            .length = span / slope_cosine,
            .depth = depth_factor * diameter *
                     std::pow(entering * pour.flow_number(diameter), depth_exponent) *
                     std::pow(pour.gap / diameter, gap_exponent)};

  const double size_only = correlated_length(pour.small_diameter, pour.large_diameter);
  FluxLengths flux{size_only, size_only * asymmetry};
  if (pour.density_ratio != 1) {
    // Density adds what it adds in the published formulas, so there is no jump at a ratio of 1.
    const FluxLengths with = published_flux(pour, pour.density_ratio);
    const FluxLengths without = published_flux(pour, 1);
    flux = {flux.even + with.even - without.even, flux.odd + with.odd - without.odd};
  }
  heap.percolation_length = std::max(std::abs(flux.even), std::abs(flux.odd) / most_asymmetry);

  Case problem{.profile = VelocityProfile::exponential(decay),
               .inlet = Inlet::uniform(pour.inlet),
               .diffusion = Diffusion::grain,
               .size_ratio = pour.size_ratio(),
               .small_grains_rise = flux.even < 0};
  if (flux.odd != 0) {
    problem.asymmetry = std::clamp(flux.odd / std::copysign(heap.percolation_length, flux.even),
                                   -most_asymmetry, most_asymmetry);
  }
  const double peak_shear_rate =
      2 * heap.feed_rate / (heap.depth * heap.depth) * problem.profile.peak_shear();
  heap.diffusivity =
      diffusion * peak_shear_rate * std::pow((pour.small_diameter + pour.large_diameter) / 2, 2);
  problem.groups = heap.groups();
  return problem;
}

}  // namespace heapseg::prediction
