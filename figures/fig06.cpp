#include <fmt/core.h>

#include "figures/common/heap_figures.hpp"
#include "figures/common/model_series.hpp"
#include "figures/paper_figures.hpp"

namespace heapseg::figures {

Figure figure_06(const FigureInputs& inputs) {
  Figure figure{.name = "fig06",
                .script = resource("figures/fig06.gp"),
                .notes = {"The inlet fraction is that of figure 5. The points are the buried "
                          "deposit, with bars of one standard error."},
                .height = 10.5,
                .deposit_panels = "cd"};
  const particles::Summary& heap = row_for(figure, low_feed_row);
  const Case matched = heap.model(particles::Depth::flux);
  const Case printed{.groups = low_feed_groups, .inlet = matched.inlet};
  figure.caption = fmt::format(
      "Small-grain concentration with (a) the exponential and (b) the linear profile, and (c) "
      "their deposits, for the paper's {}. Our simulation has other groups, so the verdict rests "
      "on (d), which takes those, under the post hoc definitions.",
      groups_text(printed.groups));
  add_field(figure, "field_exponential", printed, inputs.fineness);
  add_field(figure, "field_linear", with_linear_profile(printed), inputs.fineness);
  add_deposit(figure, "deposit_exponential", printed);
  add_deposit(figure, "deposit_linear", with_linear_profile(printed));
  add_deposit(figure, "matched_exponential", matched);
  add_deposit(figure, "matched_linear", with_linear_profile(matched));
  figure.series.push_back(simulated_deposit("simulation", heap));
  add_experiment(figure, "experiment", inputs.experiment.low_feed);
  return figure;
}

}  // namespace heapseg::figures
