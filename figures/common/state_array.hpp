// What figures 7 and 10 share: an array of fields over Λ and Pe.
#pragma once

#include <array>
#include <string>

#include "figures/paper_figures.hpp"

namespace heapseg::figures {

/// The paper does not print its panels' values. These include the three cases of figure 9. Pe
/// reaches as far as it must to show what §4.2 and §5 describe.
inline constexpr std::array array_lambdas{0.025, 0.08, 0.25, 0.8, 2.5};
inline constexpr std::array array_peclets{0.5, 2.0, 20.0, 200.0, 1000.0};

/// The series of the panel in that column (Λ) and row (Pe), each counted from 0.
std::string array_panel(std::size_t column, std::size_t row);

/// The rows of its "cases" run through Λ first.
Figure state_array(std::string name, std::string caption, const Inlet& inlet,
                   const FigureInputs& inputs);

}  // namespace heapseg::figures
