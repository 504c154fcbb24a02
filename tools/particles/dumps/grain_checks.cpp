#include "tools/particles/dumps/grain_checks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "heapseg/errors.hpp"

namespace heapseg::particles {
namespace {

double speed_of(const Grain& grain) {
  return std::hypot(grain.velocity[0], grain.velocity[1], grain.velocity[2]);
}

}  // namespace

void IdCheck::add(const Frame& frame) {
  const double interval = frame.time.value_or(0) - time_;
  std::size_t jumps = 0;
  for (const Grain& grain : frame.grains) {
    const auto found = before_.find(grain.id);
    if (found == before_.end()) continue;
    const Grain& was = found->second;
    const double reach = 10 * was.radius + 3 * interval * std::max(speed_of(was), speed_of(grain));
    const double against_the_flow =
        std::max(was.position[0] - grain.position[0], grain.position[2] - was.position[2]);
    const bool resized = std::abs(grain.radius - was.radius) > 0.05 * was.radius;
    if (resized || (was.position[0] > feed_edge_ && against_the_flow > reach)) ++jumps;
  }
  if (jumps >= std::max<std::size_t>(3, frame.grains.size() / 1000)) {
    throw InputError(fmt::format(
        "at step {} ({:g} s), {} of {} ids jump to other grains, so no grain can be followed. "
        "LAMMPS renumbers the grains unless delete_atoms has 'compress no'. Choose frames on one "
        "side of that time with --from or --to",
        frame.step, frame.time.value_or(0), jumps, frame.grains.size()));
  }
  time_ = frame.time.value_or(0);
  before_.clear();
  for (const Grain& grain : frame.grains) before_[grain.id] = grain;
}

FixedGrains::FixedGrains(const Frame& first, const Frame& second) {
  std::set<Vector3> resting_places;
  for (const Grain& grain : first.grains) {
    if (speed_of(grain) == 0) resting_places.insert(grain.position);
  }
  std::vector<Grain> still;
  std::set<int> moving_types;
  std::set<double> moving_radii;
  for (const Grain& grain : second.grains) {
    if (speed_of(grain) == 0 && resting_places.contains(grain.position)) {
      still.push_back(grain);
    } else {
      moving_types.insert(grain.type);
      moving_radii.insert(grain.radius);
    }
  }
  if (moving_types.empty()) {
    throw InputError(fmt::format("no grain moves from step {} to step {}; start later with --from",
                                 first.step, second.step));
  }
  // A few moving grains need not show every type and size that the heap has.
  constexpr std::size_t least_moving = 50;
  if (second.grains.size() - still.size() < least_moving) return;
  for (const Grain& grain : still) {
    const auto alike = moving_radii.lower_bound(0.9 * grain.radius);
    const bool odd_size = alike == moving_radii.end() || *alike > 1.1 * grain.radius;
    if (odd_size || !moving_types.contains(grain.type)) places_[grain.position] = grain.radius;
  }
}

void FixedGrains::remove_from(Frame& frame) const {
  std::erase_if(frame.grains, [this](const Grain& grain) {
    const auto place = places_.find(grain.position);
    return place != places_.end() && place->second == grain.radius;
  });
}

}  // namespace heapseg::particles
