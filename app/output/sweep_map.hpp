#pragma once

#include <filesystem>

#include "plot/figure.hpp"
#include "sweep/sweep.hpp"

namespace heapseg::app {

/// I_d over a whole lattice of rising Λ and Pe, named after the sweep's CSV file.
plot::Figure sweep_map(const std::filesystem::path& result, const std::vector<double>& lambdas,
                       const std::vector<double>& peclets,
                       std::span<const sweep::SweepPoint> points);

}  // namespace heapseg::app
