#pragma once

#include <filesystem>

#include "figures/plot/figure.hpp"
#include "tools/sweep/sweep.hpp"

namespace heapseg::cli {

/// I_d over a whole lattice of rising Λ and Pe, named after the sweep's CSV file.
plot::Figure sweep_map(const std::filesystem::path& result, const std::vector<double>& lambdas,
                       const std::vector<double>& peclets,
                       std::span<const sweep::SweepPoint> points);

}  // namespace heapseg::cli
