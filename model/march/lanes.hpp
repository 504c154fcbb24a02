// Hands cases to the kernel, as many at a time as the processor's SIMD lanes hold.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "heapseg/march.hpp"
#include "kernel.hpp"
#include "layer.hpp"

namespace heapseg {

/// A case and its grid lines. Cases that share the lanes have the same number of them.
struct MarchInput {
  Groups groups;
  std::span<const double> x;
};

/// As march(), but on the given nodes, and with each case on its own grid lines in place of those
/// of the settings. If there is a `move`, it is called before each step to bring `layer` up to
/// date.
std::vector<GridSolution> march_on_nodes(const Case& problem, std::span<const MarchInput> inputs,
                                         const MarchSettings& settings,
                                         const std::vector<double>& z, const Layer& layer,
                                         const std::function<void(const StepSpan&)>& move = {});

}  // namespace heapseg
