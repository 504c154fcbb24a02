#pragma once

#include <filesystem>

#include "plot/figure.hpp"
#include "sweep/sweep.hpp"

namespace heapseg {

/// I_d over a whole lattice of rising Λ and Pe, named after the sweep's CSV file.
Figure sweep_map(const std::filesystem::path& result, const std::vector<double>& lambdas,
                 const std::vector<double>& peclets, std::span<const SweepPoint> points);

}  // namespace heapseg
