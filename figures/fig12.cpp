#include <fmt/core.h>

#include "figures/common/heap_figures.hpp"
#include "figures/common/model_series.hpp"
#include "figures/paper_figures.hpp"
#include "reference_data/read/table1.hpp"

namespace heapseg::figures {

Figure figure_12(const FigureInputs& inputs) {
  Figure figure{.name = "fig12",
                .script = resource("figures/fig12.gp"),
                .notes = {"The paper does not print D_m. The constant D is taken as the mean of "
                          "(B1) over the layer, so D_m = 2kD / (1 - exp(-k)) = 5.11 D.",
                          "The inlet fraction is that of figure 5. The points are the buried "
                          "deposit, with bars of one standard error."},
                .width = 17,
                .height = 8,
                .stacked_height = 20,
                .deposit_panels = "bc"};
  for (const int row : {low_feed_row, high_feed_row, wide_ratio_row}) {
    figure.series.push_back(
        simulated_diffusion(fmt::format("diffusion_row{}", row), row_for(figure, row)));
    const reference::TableRow& listed = reference::table1_row(row);
    figure.variables[fmt::format("legend_{}", row)] = listed.heading();
  }
  const particles::Summary& heap = reference::stored_row(low_feed_row);
  const Case matched = heap.model(particles::Depth::flux);
  const Case printed{.groups = low_feed_groups, .inlet = matched.inlet};
  figure.caption = fmt::format(
      "(a) D against γ̇ d̄² in each bin of three simulations. (b) The deposit with a constant D and "
      "with the varying D of (B1), for the paper's {}. Our simulation has other groups, so the "
      "verdict rests on (c), which takes those, under the post hoc definitions.",
      groups_text(printed.groups));
  add_deposit(figure, "deposit_constant", printed);
  add_deposit(figure, "deposit_varying", with_varying_diffusion(printed));
  add_deposit(figure, "matched_constant", matched);
  add_deposit(figure, "matched_varying", with_varying_diffusion(matched));
  figure.series.push_back(simulated_deposit("simulation", heap));
  add_experiment(figure, "experiment", inputs.experiment.low_feed);
  return figure;
}

}  // namespace heapseg::figures
