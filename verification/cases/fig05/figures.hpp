#pragma once

#include "figures/plot/figure.hpp"

namespace heapseg::verification {

/// The faster heap of figure 5 against the model, under the paper's definitions and under ours.
plot::Figure comparisons_figure();

/// The two heaps of figure 5 under the model on each depth.
plot::Figure depths_figure();

}  // namespace heapseg::verification
