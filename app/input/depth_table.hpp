// Measured velocity and inlet profiles.
//
// z is z/δ from -1 to 0, or a length if its heading has a unit. Under the heading "depth" it counts
// down from the surface, and under "height" up from the bottom. Rows may come in any order. A table
// that stops short of either end by at most a tenth of δ, as bin centres do, is extended along its
// last segment; one in units of length that goes deeper than δ is cut there. Both get a warning.
#pragma once

#include <filesystem>
#include <optional>

#include "heapseg/profiles.hpp"

namespace heapseg::app {

/// From columns z and u. `depth` is δ in mm.
VelocityProfile read_velocity_profile(const std::filesystem::path& path,
                                      std::optional<double> depth);

/// From columns z and c.
Inlet read_inlet(const std::filesystem::path& path, std::optional<double> depth);

}  // namespace heapseg::app
