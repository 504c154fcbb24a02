#include "particles/analysis/survey.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "heapseg/errors.hpp"
#include "particles/surface.hpp"

namespace heapseg::particles {
namespace {

/// The middle of the widest gap in size, if it is at least 2 % wide and has at least 1 % of the
/// volume on each side; the tail of a single distribution has not.
std::optional<double> gap_in_sizes(const std::vector<Grain>& grains) {
  std::vector<double> radii;
  double total = 0;
  for (const Grain& grain : grains) {
    radii.push_back(grain.radius);
    total += sphere_volume(grain.radius);
  }
  std::ranges::sort(radii);
  std::optional<double> middle;
  double widest = 1.02;
  double below = 0;
  for (std::size_t i = 1; i < radii.size(); ++i) {
    below += sphere_volume(radii[i - 1]) / total;
    if (below < 0.01 || below > 0.99 || radii[i] < widest * radii[i - 1]) continue;
    widest = radii[i] / radii[i - 1];
    middle = (radii[i] + radii[i - 1]) / 2;
  }
  return middle;
}

int type_of_smaller_grains(const std::vector<Grain>& grains) {
  std::map<int, numerics::Mean> sizes;
  for (const Grain& grain : grains) sizes[grain.type].add(grain.radius);
  if (sizes.size() != 2) {
    throw InputError(
        "the grains fall into neither two sizes nor two types; give --dividing-diameter");
  }
  return std::ranges::min_element(sizes, {}, [](const auto& type) { return type.second.value(); })
      ->first;
}

}  // namespace

Species find_species(const std::vector<Grain>& grains, std::optional<double> dividing_diameter) {
  Species species;
  if (const auto radius = dividing_diameter ? *dividing_diameter / 2 : gap_in_sizes(grains)) {
    species.dividing_radius = *radius;
  } else {
    species.small_grain_type = type_of_smaller_grains(grains);
  }
  std::array<numerics::Mean, 2> sizes;
  for (const Grain& grain : grains) sizes[species.of(grain)].add(2 * grain.radius);
  species.diameters = {sizes[0].value(), sizes[1].value()};
  if (std::isnan(species.diameters[0] + species.diameters[1])) {
    throw InputError("all grains lie on one side of --dividing-diameter, which is in mm");
  }
  return species;
}

void SurfaceHistory::add(const Frame& frame, const Silo& silo) {
  const auto surface = fit_surface(frame.grains, silo.feed_edge, silo.end_wall, silo.gap);
  if (!surface) {
    throw InputError(fmt::format(
        "at step {} ({} grains) no packed bed reaches from the feed's edge to the end wall, "
        "{:.4g} mm away, in a gap of {:.4g} mm; start later with --from, or check --length-unit, "
        "--gap and --end-wall",
        frame.step, frame.grains.size(), silo.span(), silo.gap));
  }
  height.add(frame.time.value_or(0), surface->at(silo.feed_edge + silo.span() / 2));
  slope.add(frame.time.value_or(0), surface->slope);
}

std::vector<LayerGrain> Survey::in_layer_frame(const Frame& frame) const {
  const double cosine = std::cos(surface.angle());
  const double sine = std::sin(surface.angle());
  const double origin =
      surface.height.at(frame.time.value_or(0)) + surface.slope.mean() * silo.span() / 2;
  const double rise = surface.height.slope();
  std::vector<LayerGrain> grains;
  grains.reserve(frame.grains.size());
  for (const Grain& grain : frame.grains) {
    const double x = grain.position[0] - silo.feed_edge;
    const double z = grain.position[2] - origin;
    const double u = grain.velocity[0];
    const double w = grain.velocity[2] - rise;
    grains.push_back({grain.id, species.of(grain), grain.radius, x * cosine - z * sine,
                      x * sine + z * cosine, u * cosine - w * sine, u * sine + w * cosine});
  }
  return grains;
}

Survey survey_heap(const FrameSource& source, const Silo& silo,
                   std::optional<double> dividing_diameter) {
  require_within("the distance from the feed's edge down to the end wall (mm)", silo.span(), 1e-6,
                 1e9);
  require_within("the gap (mm)", silo.gap, 1e-6, 1e9);
  Survey survey{.silo = silo};
  double last_time = 0;
  source([&](const Frame& frame) {
    survey.surface.add(frame, silo);
    const double interval = frame.time.value_or(0) - last_time;
    last_time = frame.time.value_or(0);
    if (survey.frames == 0) survey.species = find_species(frame.grains, dividing_diameter);
    if (survey.frames == 1) survey.interval = interval;
    // 1 % allows for times printed with few digits.
    if (survey.frames++ > 0 && !(std::abs(interval - survey.interval) < 0.01 * survey.interval)) {
      throw InputError(fmt::format(
          "step {} comes {:.4g} s after the frame before, not {:.4g} s; frames must be evenly "
          "spaced, so choose a stretch with --from and --to",
          frame.step, interval, survey.interval));
    }
  });
  return survey;
}

}  // namespace heapseg::particles
