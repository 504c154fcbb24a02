#include "figures/common/heap_figures.hpp"
#include "figures/common/model_series.hpp"
#include "figures/paper_figures.hpp"
#include "reference/table1.hpp"

namespace heapseg::figures {

Figure figure_12(const FigureInputs& inputs) {
  Figure figure{
      .name = "fig12",
      .script = resource("figures/fig12.gp"),
      .caption =
          "(a) The diffusion coefficient against γ̇ d̄² in the simulations. (b) The deposit with "
          "a constant diffusion coefficient (Λ = 0.78, Pe = 19) and with the varying one of (B1).",
      .notes =
          {"The paper does not print D_m. The constant D is taken as the mean of (B1) over the "
           "layer, so D_m = 2kD / (1 - exp(-k)) = 5.11 D.",
           "The inlet fraction is that of figure 5.",
           "The grey points, from the other rows of Table 1, are not in the paper's figure."},
      .height = 6};
  Series others{"diffusion_others", diffusion_series("", nullptr).columns};
  for (const reference::TableRow& row : reference::table1()) {
    const int number = row.number;
    if (number == low_feed_row || number == high_feed_row || number == wide_ratio_row) {
      figure.series.push_back(diffusion_series("diffusion_" + row.name(), row_for(figure, number)));
    } else if (const particles::Summary* run = reference::stored_row(number)) {
      const Series points = diffusion_series("", run);
      others.rows.insert(others.rows.end(), points.rows.begin(), points.rows.end());
    }
  }
  figure.series.push_back(others);

  const particles::Summary* run = reference::stored_row(low_feed_row);
  const Case constant{.groups = low_feed_groups, .inlet = calibrated_inlet(run)};
  add_deposit(figure, "deposit_constant", constant);
  add_deposit(figure, "deposit_varying", with_varying_diffusion(constant));
  add_simulated_deposit(figure, "simulation", run);
  add_experiment(figure, "experiment", inputs.experiment.low_feed);
  return figure;
}

}  // namespace heapseg::figures
