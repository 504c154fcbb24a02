#include "paper/model_series.hpp"
#include "paper/paper_figures.hpp"

namespace heapseg {

Figure figure_05(const FigureInputs& inputs) {
  Figure figure{
      .name = "fig05",
      .script = "figures/paper/fig05.gp",
      .caption =
          "Small-grain concentration from (a, b) simulation and (c, d) theory, and (e, f) along "
          "the bottom of the flowing layer, for 1 and 2 mm grains. Left: q = 360 mm²/s, "
          "Λ = 0.78, Pe = 19. Right: q = 1200 mm²/s, Λ = 0.4, Pe = 28.",
      .notes = {"The paper calibrates the inlet fraction but does not print it; 0.5 is used.",
                "Below the flowing layer (under the line) the theory repeats the deposit, as §3.2 "
                "says."},
      .height = 11.5};
  add_field(figure, "field_low", {low_feed_groups});
  add_field(figure, "field_high", {high_feed_groups});
  add_deposit(figure, "deposit_low", {low_feed_groups});
  add_deposit(figure, "deposit_high", {high_feed_groups});
  add_experiment(figure, "experiment_low", inputs.experiment.low_feed);
  add_experiment(figure, "experiment_high", inputs.experiment.high_feed);
  return figure;
}

}  // namespace heapseg
