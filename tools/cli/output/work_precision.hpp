#pragma once

#include <filesystem>

#include "figures/plot/gnuplot.hpp"
#include "tools/scoring/gate.hpp"

namespace heapseg::cli {

/// Draws "work_precision": the user's runs of one case, beside our own solvers on the same grids.
void draw_work_precision(const Case& problem, const std::vector<int>& grids,
                         std::span<const scoring::GridRun> theirs,
                         const std::filesystem::path& folder, const plot::Page& page);

}  // namespace heapseg::cli
