#include "tools/particles/run/lammps.hpp"

#include <fmt/ranges.h>

#include <cmath>
#include <sstream>

#include "particles_resources.hpp"
#include "support/system/files.hpp"
#include "support/system/process.hpp"
#include "tools/particles/dumps/dump_reader.hpp"
#include "tools/particles/dumps/gzip.hpp"

namespace heapseg::particles {
namespace {

double in_metres(double millimetres) { return millimetres / millimetres_per_metre; }

/// The names "small" and "large" are in the restart files of earlier releases.
std::string size_name(std::size_t index, std::size_t count) {
  return index == 0 ? "small" : index + 1 == count ? "large" : fmt::format("size{}", index + 1);
}

/// @size and @pair become names, such as small and small_large, and @type the types. @style counts
/// the pairs.
std::string for_all_sizes(std::string_view script, std::size_t count) {
  const auto filled = [](std::string line, const std::map<std::string, std::string>& words) {
    for (const auto& [word, value] : words) {
      for (std::size_t at = 0; (at = line.find(word)) != std::string::npos;)
        line.replace(at, word.size(), value);
    }
    return line + "\n";
  };
  std::string text;
  std::istringstream lines{std::string(script)};
  for (std::string line; std::getline(lines, line);) {
    const bool by_pair =
        line.find("@pair") != std::string::npos || line.find("@style") != std::string::npos;
    const bool by_size = !by_pair && line.find("@size") != std::string::npos;
    if (!by_pair && !by_size) text += line + "\n";
    for (std::size_t i = 0, style = 0; i < count; ++i) {
      if (by_size)
        text += filled(line, {{"@size", size_name(i, count)}, {"@type", std::to_string(i + 1)}});
      for (std::size_t k = i; by_pair && k < count; ++k) {
        text += filled(line, {{"@pair", size_name(i, count) + "_" + size_name(k, count)},
                              {"@type", fmt::format("{} {}", i + 1, k + 1)},
                              {"@style", std::to_string(++style)}});
      }
    }
  }
  return text;
}

std::string data_file(const Frame& added, const HeapSettings& settings, bool restarted) {
  std::string text = fmt::format("New grains\n\n{} atoms\n{} atom types\n", added.grains.size(),
                                 settings.diameters().size());
  for (std::size_t axis = 0; axis < 3; ++axis) {
    text += fmt::format("{0} {1} {2}lo {2}hi\n", in_metres(added.low[axis]),
                        in_metres(added.high[axis]), "xyz"[axis]);
  }
  if (!added.grains.empty()) text += "\nAtoms # sphere\n\n";
  for (const Grain& grain : added.grains) {
    const auto& [x, y, z] = grain.position;
    text += fmt::format("{} {} {} {} {} {} {}\n", grain.id, grain.type, in_metres(2 * grain.radius),
                        settings.density, in_metres(x), in_metres(y), in_metres(z));
  }
  // On several ranks, LAMMPS can crash on the velocities of grains that join a restart.
  if (restarted || added.grains.empty()) return text;
  text += "\nVelocities\n\n";
  for (const Grain& grain : added.grains) {
    const auto& [u, v, w] = grain.velocity;
    text += fmt::format("{} {} {} {} 0 0 0\n", grain.id, in_metres(u), in_metres(v), in_metres(w));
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
  const double skin = 0.9 * settings.small_diameter;
  // A list serves the step that builds it, and those that a pair needs to cross the skin. The
  // 1e-9 keeps a whole number of them from being rounded down.
  const bool checks_lists = settings.closing_speed == 0;
  const double list_steps =
      checks_lists ? 1
                   : 1 + std::floor(skin / (settings.closing_speed * settings.time_step()) + 1e-9);
  LammpsValues values{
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
  const std::vector<double> diameters = settings.diameters();
  const auto mass = [&](std::size_t i) {
    return settings.density * sphere_volume(in_metres(diameters[i] / 2));
  };
  for (std::size_t i = 0; i < diameters.size(); ++i) {
    const std::string name = "k_" + size_name(i, diameters.size());
    values[name + "_wall"] = stiffness_per_mass * mass(i);
    for (std::size_t k = i; k < diameters.size(); ++k) {
      values[name + "_" + size_name(k, diameters.size())] =
          k == i ? stiffness_per_mass * mass(i) / 2
                 : stiffness_per_mass * mass(i) * mass(k) / (mass(i) + mass(k));
    }
  }
  return values;
}

void write_lammps_input(const std::filesystem::path& folder, const LammpsValues& values,
                        const Frame& added, const HeapSettings& settings) {
  for (const auto& [path, text] : resources()) {
    if (path.ends_with(".lmp"))
      system::write_file(folder / std::filesystem::path(path).filename(),
                         for_all_sizes(text, settings.diameters().size()));
  }
  std::string text = "# Written by heapseg, in SI units.\n";
  for (const auto& [name, value] : values) {
    text += fmt::format("variable {} string {}\n", name, value);
  }
  system::write_file(folder / "values.lmp", text);
  system::write_file(folder / "new.data", data_file(added, settings, values.at("restarted") != 0));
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
