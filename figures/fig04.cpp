#include "figures/common/heap_figures.hpp"
#include "figures/paper_figures.hpp"

namespace heapseg::figures {

Figure figure_04(const FigureInputs& /*inputs*/) {
  Figure figure = percolation_figure(reference::stored_row(high_feed_row));
  figure.name = "fig04";
  figure.caption =
      "The percolation velocity of each species in each bin of the flowing layer, against the "
      "concentration of the other, for 1 and 2 mm grains at Q = 15200 mm³/s: (a) as measured and "
      "(b) over the local shear rate. The line, fitted up to 1 - c = 0.9, has the slope S.";
  row_for(figure, high_feed_row);
  return figure;
}

}  // namespace heapseg::figures
