// Figures and series drawn from summaries. Wherever a summary may be null, that run has not been
// stored: its panel stays empty, and a note names the command that would fill it.
#pragma once

#include "figures/common/series.hpp"
#include "particles/analysis/summary.hpp"
#include "reference/stored_runs.hpp"

namespace heapseg::figures {

/// The rows of Table 1 that the paper's figures show.
inline constexpr int kinematics_row = 7;  ///< figure 3
inline constexpr int low_feed_row = 4;    ///< figures 5 (left), 6 and 12
inline constexpr int high_feed_row = 5;   ///< figures 4, 5 (right) and 12(a)
inline constexpr int wide_ratio_row = 8;  ///< figure 12(a)

/// stored_row(), with a note on the figure if there is none, or if it was not steady.
const particles::Summary* row_for(Figure& figure, int row);

/// As figures 3 and 4, for any heap.
Figure kinematics_figure(const particles::Summary* summary);
Figure percolation_figure(const particles::Summary* summary);

/// The measured deposit, and over it the model with the heap's own Λ, Pe and inlet.
Figure deposit_figure(const particles::Summary& summary);
/// The same for all nine rows. The series "table" has row, paper_S, S and error for those stored.
Figure table1_figure();

/// Columns x (over L), z (over δ), half_length, half_height and c.
void add_simulated_field(Figure& figure, const std::string& name,
                         const particles::Summary* summary);
/// Columns x (over L), c and error.
void add_simulated_deposit(Figure& figure, const std::string& name,
                           const particles::Summary* summary);
/// Columns scale (γ̇ d̄²) and D, in mm²/s, for each flowing bin.
Series diffusion_series(const std::string& name, const particles::Summary* summary);

/// §4.1: the uniform inlet that carries the run's flux of small grains; 0.5 without a run.
Inlet calibrated_inlet(const particles::Summary* summary);
/// `constant` with the D of (B1), whose mean over the layer is the constant one.
Case with_varying_diffusion(Case constant);

}  // namespace heapseg::figures
