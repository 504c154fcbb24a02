#include <fmt/core.h>

#include "figures/common/heap_figures.hpp"
#include "figures/common/model_series.hpp"
#include "figures/paper_figures.hpp"

namespace heapseg::figures {

Figure figure_06(const FigureInputs& inputs) {
  Figure figure{.name = "fig06",
                .script = resource("figures/fig06.gp"),
                .notes = {"The inlet fraction is that of figure 5."},
                .height = 9.5};
  const particles::Summary& heap = row_for(figure, low_feed_row);
  const Case matched = heap.model(particles::Depth::flux);
  const Case printed{.groups = low_feed_groups, .inlet = matched.inlet};
  figure.caption = fmt::format(
      "Small-grain concentration with (a) the exponential and (b) the linear velocity profile, for "
      "the paper's {}. (c) The deposits of both, for those values and for the ones measured on our "
      "heap ({}), whose buried deposit is drawn.",
      groups_text(printed.groups), groups_text(matched.groups));
  add_field(figure, "field_exponential", printed);
  add_field(figure, "field_linear", with_linear_profile(printed));
  add_deposit(figure, "deposit_exponential", printed);
  add_deposit(figure, "deposit_linear", with_linear_profile(printed));
  add_deposit(figure, "matched_exponential", matched);
  add_deposit(figure, "matched_linear", with_linear_profile(matched));
  figure.series.push_back(simulated_deposit("simulation", heap));
  add_experiment(figure, "experiment", inputs.experiment.low_feed);
  return figure;
}

}  // namespace heapseg::figures
