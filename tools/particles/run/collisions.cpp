#include "tools/particles/run/collisions.hpp"

#include <fmt/core.h>

#include "tools/particles/dumps/dump_reader.hpp"
#include "tools/particles/dumps/gzip.hpp"

namespace heapseg::particles {

Collisions::Collisions(const HeapSettings& settings, double impact_speed,
                       std::vector<std::string> lammps, const std::filesystem::path& parent)
    : settings_(settings),
      impact_speed_(impact_speed),
      lammps_(std::move(lammps)),
      folder_(parent) {
  settings_.width = 150 * settings.large_diameter;
  settings_.gap = 4 * settings.large_diameter;
}

std::size_t Collisions::with_grain(int type, int other, double sideways) {
  const double x = next_place();
  const double y = settings_.large_diameter;
  add(other, {x, y, 0}, {});
  return add(type, {x, y + radius(other) + reach(type), 0}, {0, -impact_speed_, sideways});
}

std::size_t Collisions::with_side_wall(int type, double sideways) {
  return add(type, {next_place(), reach(type), 0}, {0, -impact_speed_, sideways});
}

std::vector<Frame> Collisions::run(bool restart) {
  const int steps = settings_.steps_per_contact;
  if (!restart) return run_script(grains_, false, 2 * steps);
  run_script(grains_, false, steps / 2 + 2);
  const Grain newcomer{
      1000, small_type, radius(small_type), {next_place(), settings_.gap / 2, 0}, {}};
  return run_script({newcomer}, true, steps);
}

double Collisions::radius(int type) const { return settings_.diameters().at(type - 1) / 2; }

double Collisions::reach(int type) const {
  return radius(type) + 1.5 * impact_speed_ * settings_.time_step();
}

double Collisions::next_place() const {
  return 3 * settings_.large_diameter * static_cast<double>(grains_.size() + 2);
}

std::size_t Collisions::add(int type, Vector3 position, Vector3 velocity) {
  grains_.push_back({std::ssize(grains_) + 1, type, radius(type), position, velocity});
  return grains_.size() - 1;
}

std::vector<Frame> Collisions::run_script(const std::vector<Grain>& added, bool restarted,
                                          int steps) {
  LammpsValues values = contact_values(settings_);
  values["restarted"] = restarted ? 1 : 0;
  const double margin = 10 * settings_.large_diameter;
  write_lammps_input(folder_.path(), values,
                     {.low = {-margin, -margin, -margin},
                      .high = {settings_.width + margin, settings_.gap + margin, margin},
                      .grains = added},
                     settings_);
  system::write_file(folder_.path() / "collisions.lmp",
                     fmt::format("include values.lmp\ninclude load.lmp\nfix move all nve/sphere\n"
                                 "dump all all custom 1 all.dump id vx vy vz\n"
                                 "dump_modify all sort id format float %.12g\n"
                                 "run {}\nwrite_restart start.restart\n",
                                 steps));
  run_lammps(lammps_, folder_.path(), "collisions.lmp");
  GzipInput dump(folder_.path() / "all.dump");
  DumpReader reader(dump, "all.dump");
  std::vector<Frame> frames;
  for (Frame frame; reader.next(frame); frames.push_back(frame)) {
    scale_lengths(frame, millimetres_per_metre);
  }
  return frames;
}

}  // namespace heapseg::particles
