#include "figures/common/heap_figures.hpp"
#include "figures/paper_figures.hpp"

namespace heapseg::figures {

Figure percolation_figure(const particles::Summary& heap) {
  const std::vector<std::string> columns{"other_fraction", "velocity", "scaled_velocity"};
  Figure figure{.name = "percolation",
                .script = resource("figures/fig04.gp"),
                .height = 6.6,
                .stacked_height = 12,
                .series = {{"small", columns}, {"large", columns}},
                .variables = {{"S", heap.measured.percolation_length.value}}};
  for (const particles::PercolationPoint& point : particles::percolation_points(heap)) {
    figure.series[point.species].rows.push_back(
        {point.other_fraction, point.velocity, point.velocity / point.shear_rate});
  }
  return figure;
}

Figure figure_04(const FigureInputs& /*inputs*/) {
  Figure figure = percolation_figure(reference::stored_row(high_feed_row));
  figure.name = "fig04";
  figure.caption =
      "The percolation velocity of each species in each bin of the flowing layer, against the "
      "concentration of the other, for 1 and 2 mm grains at Q = 15200 mm³/s: (a) as measured and "
      "(b) over the local shear rate. The line, fitted up to 1 - c = 0.9, has the slope S.";
  figure.notes = {
      "A species that is nearly absent scatters widely. Points beyond the axis are drawn on its "
      "edge as crosses, and counted in the key.",
      std::string("The grey band in (b) holds 80 % of the paper's own points, and the dashed line "
                  "is their median. ") +
          panel_origin};
  figure.series.push_back(papers_panel("papers_points", "fig4b_percolation"));
  return figure;
}

}  // namespace heapseg::figures
