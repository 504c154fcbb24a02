#pragma once

#include "figures/plot/figure.hpp"

namespace heapseg::verification {

/// The two heaps of figure 5 under the model on each depth.
plot::Figure depths_figure();

}  // namespace heapseg::verification
