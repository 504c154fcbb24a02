#include "tools/particles/analysis/survey.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "heapseg/errors.hpp"
#include "tools/particles/surface.hpp"

namespace heapseg::particles {
namespace {

/// The middle of each gap in size, by the ratio across it. A gap is at least 2 % wide, and has at
/// least 1 % of the volume on each side; the tail of a single distribution has not.
std::multimap<double, double> gaps_in_sizes(const std::vector<Grain>& grains) {
  std::vector<double> radii;
  double total = 0;
  for (const Grain& grain : grains) {
    radii.push_back(grain.radius);
    total += sphere_volume(grain.radius);
  }
  std::ranges::sort(radii);
  std::multimap<double, double> gaps;
  double below = 0;
  for (std::size_t i = 1; i < radii.size(); ++i) {
    below += sphere_volume(radii[i - 1]) / total;
    if (below < 0.01 || below > 0.99 || radii[i] < 1.02 * radii[i - 1]) continue;
    gaps.emplace(radii[i] / radii[i - 1], (radii[i] + radii[i - 1]) / 2);
  }
  return gaps;
}

/// The types by their mean radius.
std::multimap<double, int> types_by_size(const std::vector<Grain>& grains) {
  std::map<int, numerics::Mean> radii;
  for (const Grain& grain : grains) radii[grain.type].add(grain.radius);
  std::multimap<double, int> types;
  for (const auto& [type, radius] : radii) types.emplace(radius.value(), type);
  return types;
}

/// Types count as sizes if their mean radii differ by a twentieth, and otherwise the gaps do.
void find_sizes(Species& species, const std::multimap<double, double>& gaps,
                const std::multimap<double, int>& types) {
  const auto alike = [](const auto& one, const auto& next) {
    return next.first < 1.05 * one.first;
  };
  if (types.size() > 2 && std::ranges::adjacent_find(types, alike) == types.end()) {
    for (const auto& [radius, type] : types)
      species.size_of_type.emplace(type, species.size_of_type.size());
  } else if (gaps.size() > 1) {
    for (const auto& [ratio, radius] : gaps) species.radii_between_sizes.push_back(radius);
    std::ranges::sort(species.radii_between_sizes);
  }
}

}  // namespace

std::size_t Species::size_of(const Grain& grain) const {
  if (const auto found = size_of_type.find(grain.type); found != size_of_type.end())
    return found->second;
  return std::ranges::upper_bound(radii_between_sizes, grain.radius) - radii_between_sizes.begin();
}

Species find_species(const std::vector<Grain>& grains, std::optional<double> dividing_diameter) {
  const std::multimap<double, double> gaps = gaps_in_sizes(grains);
  const std::multimap<double, int> types = types_by_size(grains);
  Species species;
  find_sizes(species, gaps, types);
  if (dividing_diameter || !gaps.empty()) {
    species.dividing_radius = dividing_diameter ? *dividing_diameter / 2 : gaps.rbegin()->second;
  } else if (types.size() == 2 || !species.size_of_type.empty()) {
    species.small_grain_type = types.begin()->second;
  } else {
    throw InputError(
        "the grains fall into neither two sizes nor two types; give --dividing-diameter");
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
                      x * sine + z * cosine, u * cosine - w * sine, u * sine + w * cosine,
                      species.size_of(grain)});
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
