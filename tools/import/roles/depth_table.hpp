// Measured velocity and inlet profiles.
//
// z is z/δ from -1 to 0, or a length if its heading has a unit. Under the heading "depth" it counts
// down from the surface, and under "height" up from the bottom. Rows may come in any order. A table
// that stops short of either end by at most a tenth of δ, as bin centres do, is extended along its
// last segment; one in units of length that goes deeper than δ is cut there. Both get a warning.
#pragma once

#include "heapseg/profiles.hpp"
#include "tools/import/roles/reading.hpp"

namespace heapseg::roles {

struct ProfileChoices {
  std::optional<double> depth;         ///< δ, in mm
  std::optional<std::string> columns;  ///< the names or numbers of z and the value, as in "y,U:0"
  std::optional<std::string> unit;     ///< of z, if its heading names none
};

/// From columns z and u.
VelocityProfile velocity_profile(std::vector<Table> sets, const ProfileChoices& choices,
                                 Reading& reading);

/// From columns z and c.
Inlet inlet_profile(std::vector<Table> sets, const ProfileChoices& choices, Reading& reading);

}  // namespace heapseg::roles
