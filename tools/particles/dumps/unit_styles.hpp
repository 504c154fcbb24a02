// What LAMMPS's `units` command stands for. `dump_modify units yes` writes the style into a dump.
#pragma once

#include <array>
#include <string_view>

namespace heapseg::particles {

struct UnitStyle {
  std::string_view name;
  double millimetres;  ///< in one unit of length; 0 if the style does not say
  double seconds;      ///< in one unit of time
};

/// From the LAMMPS manual, "units". The style "electron" is not here: no grain is simulated in it,
/// and its velocities have a unit of their own.
inline constexpr std::array<UnitStyle, 7> unit_styles{{{"si", 1e3, 1},
                                                       {"cgs", 10, 1},
                                                       {"micro", 1e-3, 1e-6},
                                                       {"nano", 1e-6, 1e-9},
                                                       {"metal", 1e-7, 1e-12},
                                                       {"real", 1e-7, 1e-15},
                                                       {"lj", 0, 1}}};

}  // namespace heapseg::particles
