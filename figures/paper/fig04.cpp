#include "paper/paper_figures.hpp"
#include "simulation/heap_figures.hpp"

namespace heapseg {

Figure figure_04(const FigureInputs& /*inputs*/) {
  Figure figure = percolation_figure(stored_row(high_feed_row));
  figure.name = "fig04";
  figure.caption =
      "The percolation velocity of each species in each bin of the flowing layer, against the "
      "concentration of the other, for 1 and 2 mm grains at Q = 15200 mm³/s: (a) as measured and "
      "(b) over the local shear rate. The line, fitted up to 1 - c = 0.9, has the slope S.";
  row_for(figure, high_feed_row);
  return figure;
}

}  // namespace heapseg
