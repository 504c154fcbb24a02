// What `heapseg solve --time` prints and writes, beyond what a steady flow has.
#pragma once

#include "tools/cli/command.hpp"
#include "tools/cli/input/case_description.hpp"

namespace heapseg::cli {

/// How many pictures write_history() wants for its animation.
inline constexpr int animation_frames = 51;

/// Adds the time, the balance and the history. The case must have a schedule, here and below.
void add_history(Outcome& outcome, const CaseDescription& described,
                 const TransientSolution& solution);

/// history.csv, buried.csv, the plot "history" and the animation layer.gif.
void write_history(const std::filesystem::path& folder, const CaseDescription& described,
                   const TransientSolution& solution);

}  // namespace heapseg::cli
