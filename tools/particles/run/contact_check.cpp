#include "tools/particles/run/contact_check.hpp"

#include <fmt/ranges.h>

#include <cmath>

#include "support/system/process.hpp"
#include "tools/particles/run/collisions.hpp"

namespace heapseg::particles {
namespace {

/// The law is measured, not the time step, so the step is short.
constexpr int checking_steps = 400;
/// One step of the dashpot's force is worth 2 |ln ε| / 400 of the impact speed, 0.012 at most. The
/// friction is a ratio of two forces at one step, and good to 0.1 %.
constexpr double restitution_tolerance = 0.015;
constexpr double friction_tolerance = 0.02;

/// One kind of contact: a head-on collision, and one that slides.
struct Trial {
  const char* name;
  bool is_pair;
  std::size_t head_on;
  std::size_t sliding;
};

}  // namespace

void check_contacts(HeapSettings settings, const std::vector<std::string>& lammps,
                    const std::filesystem::path& folder) {
  settings.steps_per_contact = checking_steps;
  // A contact slides from its start, yet the line between two grains turns by less than 0.001.
  const double speed = 1e-5 * settings.small_diameter / settings.contact_time;
  const double sideways = 100 * speed;
  Collisions collisions(settings, speed, lammps, folder);
  const auto pair = [&](const char* name, int type, int other) {
    return Trial{name, true, collisions.with_grain(type, other),
                 collisions.with_grain(type, other, sideways)};
  };
  const auto wall = [&](const char* name, int type) {
    return Trial{name, false, collisions.with_side_wall(type),
                 collisions.with_side_wall(type, sideways)};
  };
  const auto largest = static_cast<int>(settings.diameters().size());
  const std::array trials{pair("two small grains", small_type, small_type),
                          pair("a small and a large grain", small_type, largest),
                          pair("two large grains", largest, largest),
                          wall("a small grain and a wall", small_type),
                          wall("a large grain and a wall", largest)};
  const std::vector<Frame> frames = collisions.run();

  const auto velocity = [&](std::size_t step, std::size_t grain) -> const Vector3& {
    if (step >= frames.size() || grain >= frames[step].grains.size()) {
      throw system::ToolError(fmt::format(
          "`{}` lost grains or steps in a trial of single collisions", fmt::join(lammps, " ")));
    }
    return frames[step].grains[grain].velocity;
  };
  for (const Trial& trial : trials) {
    const auto require = [&](const char* quantity, double found, double wanted, double tolerance) {
      if (std::abs(found - wanted) <= tolerance) return;
      throw system::ToolError(
          fmt::format("`{}` gives a {} of {:.3g} between {}, not the {} asked for; try another "
                      "release of LAMMPS",
                      fmt::join(lammps, " "), quantity, found, trial.name, wanted));
    };
    constexpr std::size_t last = 2 * checking_steps;
    const double partner = trial.is_pair ? velocity(last, trial.head_on - 1)[1] : 0;
    require("restitution", (velocity(last, trial.head_on)[1] - partner) / speed,
            settings.restitution, restitution_tolerance);

    const Vector3& before = velocity(checking_steps / 4, trial.sliding);
    const Vector3& after = velocity(checking_steps / 4 + 1, trial.sliding);
    require("friction", (before[2] - after[2]) / (after[1] - before[1]), settings.friction,
            friction_tolerance * settings.friction);
  }
}

}  // namespace heapseg::particles
