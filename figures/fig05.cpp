#include "figures/common/heap_figures.hpp"
#include "figures/common/model_series.hpp"
#include "figures/paper_figures.hpp"

namespace heapseg::figures {

Figure figure_05(const FigureInputs& inputs) {
  Figure figure{
      .name = "fig05",
      .script = resource("figures/fig05.gp"),
      .caption =
          "Small-grain concentration from (a, b) simulation and (c, d) theory, and (e, f) along "
          "the bottom of the flowing layer, for 1 and 2 mm grains. Left: q = 360 mm²/s, "
          "Λ = 0.78, Pe = 19. Right: q = 1200 mm²/s, Λ = 0.4, Pe = 28.",
      .notes = {"The paper calibrates the inlet fraction but does not print it. The theory takes "
                "that of "
                "the flux entering our simulation, or 0.5 where there is none.",
                "Below the flowing layer (under the line) the theory repeats the deposit, as §3.2 "
                "says."},
      .height = 11.5};
  const particles::Summary* low_run = row_for(figure, low_feed_row);
  const particles::Summary* high_run = row_for(figure, high_feed_row);
  const Case low{.groups = low_feed_groups, .inlet = calibrated_inlet(low_run)};
  const Case high{.groups = high_feed_groups, .inlet = calibrated_inlet(high_run)};
  add_field(figure, "field_low", low);
  add_field(figure, "field_high", high);
  add_deposit(figure, "deposit_low", low);
  add_deposit(figure, "deposit_high", high);
  add_simulated_field(figure, "simulated_field_low", low_run);
  add_simulated_field(figure, "simulated_field_high", high_run);
  add_simulated_deposit(figure, "simulation_low", low_run);
  add_simulated_deposit(figure, "simulation_high", high_run);
  add_experiment(figure, "experiment_low", inputs.experiment.low_feed);
  add_experiment(figure, "experiment_high", inputs.experiment.high_feed);
  return figure;
}

}  // namespace heapseg::figures
