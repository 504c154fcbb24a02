// Releases of LAMMPS read the same input differently, and say nothing of it. So before a run, the
// contact law is measured on the LAMMPS that will make the run.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "reference_data/read/settings.hpp"

namespace heapseg::particles {

/// Measures the restitution and the friction of each pair of species, and of each species on a
/// wall. Throws ToolError, with the value found, if one of them is not what `settings` asks for.
/// LAMMPS works in a scratch folder inside `folder`.
void check_contacts(HeapSettings settings, const std::vector<std::string>& lammps,
                    const std::filesystem::path& folder);

}  // namespace heapseg::particles
