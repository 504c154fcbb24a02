// What passes to and from LAMMPS. Its files are in SI units.
#pragma once

#include <filesystem>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "reference_data/read/settings.hpp"
#include "tools/particles/frame.hpp"

namespace heapseg::particles {

/// Variables of the .lmp scripts, by name.
using LammpsValues = std::map<std::string, double>;

/// What contact.lmp needs: γ_n = -ln ε / t_c and k_n = [(π/t_c)² + γ_n²] m_eff, as in §2.2.
LammpsValues contact_values(const HeapSettings& settings);

/// Writes the scripts, `values` as values.lmp, and `added` with its box as new.data. A line of a
/// script with @size or @pair in it is written once for each size, or each pair of sizes. The
/// grains have their velocities only if the value "restarted" is 0.
void write_lammps_input(const std::filesystem::path& folder, const LammpsValues& values,
                        const Frame& added, const HeapSettings& settings);

/// Runs a script in `folder`. `command` is LAMMPS with any launcher before it, such as
/// {"mpirun", "-np", "2", "lmp"}. Returns LAMMPS's version. Throws ToolError if it fails.
std::string run_lammps(std::vector<std::string> command, const std::filesystem::path& folder,
                       const std::string& script);

/// The one frame of a dump that a script wrote, in mm.
Frame read_snapshot(const std::filesystem::path& path);

}  // namespace heapseg::particles
