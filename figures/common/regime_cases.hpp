#pragma once

#include <array>

#include "heapseg/case.hpp"

namespace heapseg::figures {

/// The columns of figure 9, and the insets of figure 11: ruled by segregation, by diffusion and by
/// advection.
inline constexpr std::array<Groups, 3> regime_cases{{{2.5, 20}, {0.25, 2}, {0.025, 200}}};

}  // namespace heapseg::figures
