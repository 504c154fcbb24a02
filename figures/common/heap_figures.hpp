// The figures that can be drawn for any simulated heap, and the series that several of them share.
#pragma once

#include "figures/common/series.hpp"
#include "reference_data/read/stored_runs.hpp"

namespace heapseg::figures {

/// The rows of Table 1 that the paper's figures show.
inline constexpr int kinematics_row = 7;  ///< figure 3
inline constexpr int low_feed_row = 4;    ///< figures 5 (left), 6 and 12
inline constexpr int high_feed_row = 5;   ///< figures 4, 5 (right) and 12(a)
inline constexpr int wide_ratio_row = 8;  ///< figure 12(a)

/// As figure 3, in fig03.cpp.
Figure kinematics_figure(const particles::Summary& heap);
/// As figure 4, in fig04.cpp.
Figure percolation_figure(const particles::Summary& heap);
/// The buried deposit, and over it the model with the heap's own parameters. In table1.cpp.
Figure deposit_figure(const particles::Summary& heap);
/// The same for all nine rows. The series "table" has the columns row, paper_S, S and error.
Figure table1_figure();

/// The stored heap of a row. If it was not steady, the figure gets a note that says so.
const particles::Summary& row_for(Figure& figure, int row);

/// reference_data/paper_panels/FILE.csv, with its own columns.
Series papers_panel(const std::string& name, const std::string& file);
inline constexpr const char* panel_origin =
    "The paper's panel was read by a script from an uncredited copy on public slides, whose axes "
    "and content match its caption.";

/// "Λ = 0.68, Pe = 25"
std::string groups_text(const Groups& groups);

/// The buried deposit, in the columns x (over L), c and error. The error is 0 where it is not
/// known.
Series simulated_deposit(const std::string& name, const particles::Summary& heap);
/// Adds the series simulation_FEED, and the model with the heap's own parameters: matched_FEED on
/// the flux depth, and cut_off_FEED on the cut-off depth.
void add_own_heap(Figure& figure, const std::string& feed, const particles::Summary& heap);
/// The columns scale (γ̇ d̄²) and D, in mm²/s, for each flowing bin.
Series simulated_diffusion(const std::string& name, const particles::Summary& heap);

/// `constant` with the D of (B1), whose mean over the layer is the constant one.
Case with_varying_diffusion(Case constant);
Case with_linear_profile(Case exponential);

}  // namespace heapseg::figures
