#include "figures/common/heap_figures.hpp"
#include "figures/common/model_series.hpp"
#include "figures/paper_figures.hpp"

namespace heapseg::figures {

Figure figure_06(const FigureInputs& inputs) {
  Figure figure{
      .name = "fig06",
      .script = resource("figures/fig06.gp"),
      .caption =
          "Small-grain concentration with (a) the exponential and (b) the linear velocity "
          "profile, and (c) both along the bottom of the flowing layer, for Λ = 0.78 and Pe = 19.",
      .notes = {"The inlet fraction is that of figure 5."},
      .height = 9.5};
  const particles::Summary* run = row_for(figure, low_feed_row);
  const Case exponential{.groups = low_feed_groups, .inlet = calibrated_inlet(run)};
  const Case linear{low_feed_groups, VelocityProfile::linear(), exponential.inlet};
  add_field(figure, "field_exponential", exponential);
  add_field(figure, "field_linear", linear);
  add_deposit(figure, "deposit_exponential", exponential);
  add_deposit(figure, "deposit_linear", linear);
  add_simulated_deposit(figure, "simulation", run);
  add_experiment(figure, "experiment", inputs.experiment.low_feed);
  return figure;
}

}  // namespace heapseg::figures
