// What every figure is made of.
#pragma once

#include "figures_resources.hpp"
#include "plot/figure.hpp"

namespace heapseg::figures {

using plot::Figure;
using plot::Series;

}  // namespace heapseg::figures
