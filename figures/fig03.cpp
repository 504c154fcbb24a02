#include "figures/common/heap_figures.hpp"
#include "figures/paper_figures.hpp"

namespace heapseg::figures {

Figure figure_03(const FigureInputs& /*inputs*/) {
  Figure figure = kinematics_figure(reference::stored_row(kinematics_row));
  figure.name = "fig03";
  figure.caption =
      "Kinematics of 1.5 and 3 mm grains at Q = 15200 mm³/s. (a) The streamwise velocity at three "
      "stations. (b) The surface velocity, with a straight line. (c) The profiles scaled by the "
      "local surface velocity and depth, and (d) the normal velocity over v_r cos α, each with the "
      "curve of (2.8).";
  figure.notes = {
      "The paper's text does not give its stations; ours are at L/4, L/2 and 3L/4.",
      "The axes follow the mean slope. Where the surface departs from it by half a degree, a "
      "hundredth of u shows up in w, so (d) also has the mean over the whole length."};
  row_for(figure, kinematics_row);
  return figure;
}

}  // namespace heapseg::figures
