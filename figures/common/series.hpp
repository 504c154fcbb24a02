// What every figure is made of.
#pragma once

#include "figures/plot/figure.hpp"
#include "figures_resources.hpp"

namespace heapseg::figures {

using plot::Figure;
using plot::Series;

}  // namespace heapseg::figures
