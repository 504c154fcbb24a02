#include "particles/run/lammps.hpp"

#include <fmt/ranges.h>

#include <cmath>

#include "particles/dumps/dump_reader.hpp"
#include "particles/dumps/gzip.hpp"
#include "particles_resources.hpp"
#include "system/files.hpp"
#include "system/process.hpp"

namespace heapseg::particles {
namespace {

double in_metres(double millimetres) { return millimetres / millimetres_per_metre; }

std::string data_file(const Frame& added, double density) {
  std::string text = fmt::format("New grains\n\n{} atoms\n2 atom types\n", added.grains.size());
  for (std::size_t axis = 0; axis < 3; ++axis) {
    text += fmt::format("{0} {1} {2}lo {2}hi\n", in_metres(added.low[axis]),
                        in_metres(added.high[axis]), "xyz"[axis]);
  }
  if (!added.grains.empty()) text += "\nAtoms # sphere\n\n";
  for (const Grain& grain : added.grains) {
    const auto& [x, y, z] = grain.position;
    text += fmt::format("{} {} {} {} {} {} {}\n", grain.id, grain.type, in_metres(2 * grain.radius),
                        density, in_metres(x), in_metres(y), in_metres(z));
  }
  return text;
}

/// The rest of the line on which `start` first stands in `text`.
std::string line_from(const std::string& text, std::string_view start) {
  const std::size_t place = text.find(start);
  return place == std::string::npos ? "" : text.substr(place, text.find('\n', place) - place);
}

}  // namespace

LammpsValues contact_values(const HeapSettings& settings) {
  const double damping = -std::log(settings.restitution) / settings.contact_time;
  const double stiffness_per_mass =
      std::pow(std::numbers::pi / settings.contact_time, 2) + damping * damping;
  const double small = settings.density * sphere_volume(in_metres(settings.small_diameter / 2));
  const double large = settings.density * sphere_volume(in_metres(settings.large_diameter / 2));
  const double skin = 0.9 * settings.small_diameter;
  // A list serves the step that builds it, and those that a pair needs to cross the skin. The
  // 1e-9 keeps a whole number of them from being rounded down.
  const bool checks_lists = settings.closing_speed == 0;
  const double list_steps =
      checks_lists ? 1
                   : 1 + std::floor(skin / (settings.closing_speed * settings.time_step()) + 1e-9);
  return {{"k_small_small", stiffness_per_mass * small / 2},
          {"k_small_large", stiffness_per_mass * small * large / (small + large)},
          {"k_large_large", stiffness_per_mass * large / 2},
          {"k_small_wall", stiffness_per_mass * small},
          {"k_large_wall", stiffness_per_mass * large},
          {"damping", 2 * damping},
          {"friction", settings.friction},
          {"density", settings.density},
          {"gap", in_metres(settings.gap)},
          {"width", in_metres(settings.width)},
          {"skin", in_metres(skin)},
          {"checks_lists", checks_lists},
          {"list_steps", list_steps},
          // Just over the reach of a small grain, so that its neighbours lie in the adjoining bins.
          {"bin_size", in_metres(2.05 * settings.small_diameter)},
          {"time_step", settings.time_step()}};
}

void write_lammps_input(const std::filesystem::path& folder, const LammpsValues& values,
                        const Frame& added, double density) {
  for (const auto& [path, text] : resources()) {
    if (path.ends_with(".lmp"))
      system::write_file(folder / std::filesystem::path(path).filename(), text);
  }
  std::string text = "# Written by heapseg, in SI units.\n";
  for (const auto& [name, value] : values) {
    text += fmt::format("variable {} string {}\n", name, value);
  }
  system::write_file(folder / "values.lmp", text);
  system::write_file(folder / "new.data", data_file(added, density));
}

std::string run_lammps(std::vector<std::string> command, const std::filesystem::path& folder,
                       const std::string& script) {
  command.insert(command.end(), {"-in", script, "-log", "log.lammps", "-nocite"});
  const system::ProcessResult result = system::run_process(command, folder);
  if (result.status != 0 || result.output.find("Total wall time") == std::string::npos) {
    const std::string error = line_from(result.output, "ERROR");
    throw system::ToolError(fmt::format("`{}` did not finish in '{}' (exit status {}): {}",
                                        fmt::join(command, " "), folder.string(), result.status,
                                        error.empty() ? result.errors.substr(0, 1000) : error));
  }
  return line_from(result.output, "LAMMPS (");
}

Frame read_snapshot(const std::filesystem::path& path) {
  GzipInput file(path);
  Frame frame;
  if (!DumpReader(file, path.string()).next(frame)) {
    throw InputError(fmt::format("'{}' is empty", path.string()));
  }
  scale_lengths(frame, millimetres_per_metre);
  return frame;
}

}  // namespace heapseg::particles
