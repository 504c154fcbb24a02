#include "paper/model_series.hpp"
#include "paper/paper_figures.hpp"

namespace heapseg {

Figure figure_12(const FigureInputs& inputs) {
  Figure figure{
      .name = "fig12",
      .script = "figures/paper/fig12.gp",
      .caption =
          "(a) The diffusion coefficient against γ̇ d̄² in the simulations. (b) The deposit with "
          "a constant diffusion coefficient (Λ = 0.78, Pe = 19) and with the varying one of (B1).",
      .notes =
          {"The paper does not print D_m. The constant D is taken as the mean of (B1) over the "
           "layer, so D_m = 2kD / (1 - exp(-k)) = 5.11 D.",
           "The inlet fraction is that of figure 5."},
      .height = 6};
  const Case constant{low_feed_groups};
  Case varying = constant;
  varying.diffusion = Diffusion::shear;
  // The mean of (1-x) g / g_max over the layer.
  const VelocityProfile& profile = constant.profile;
  varying.groups.peclet *=
      (profile.streamwise(0) - profile.streamwise(-1)) / (2 * profile.peak_shear());
  add_deposit(figure, "deposit_constant", constant);
  add_deposit(figure, "deposit_varying", varying);
  add_experiment(figure, "experiment", inputs.experiment.low_feed);
  return figure;
}

}  // namespace heapseg
