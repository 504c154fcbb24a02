#pragma once

#include <span>

#include "heapseg/solve.hpp"

namespace heapseg::prediction {

/// ΔL/L of §5: how far from the wall the deposit stays below `threshold`. The paper names no
/// threshold. `deposit` is evenly spaced from the feed to the wall, and joined by straight lines.
double wall_band(std::span<const Estimate> deposit, double threshold);

}  // namespace heapseg::prediction
