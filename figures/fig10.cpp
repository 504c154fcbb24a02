#include "figures/common/state_array.hpp"
#include "figures/paper_figures.hpp"

namespace heapseg::figures {

Figure figure_10(const FigureInputs& inputs) {
  return state_array("fig10",
                     "Small-grain concentration over Λ and Pe for the inverted inlet (5.2). Each "
                     "box is the whole flowing layer, with the inlet on the left and the surface "
                     "on top. The lines are c = 0.25, 0.45, 0.55 and 0.75.",
                     Inlet::inverted(), inputs);
}

}  // namespace heapseg::figures
