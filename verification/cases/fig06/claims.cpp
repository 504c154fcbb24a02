// §4.1, figure 6: the deposit with each of the two velocity profiles.
#include "verification/cases/case.hpp"
#include "verification/cases/common/model_error.hpp"

namespace heapseg::verification::fig06_case {
namespace {

/// How much richer in small grains the deposit is than the layer a tenth of δ above it, upstream.
double bottom_layer(const char* field) {
  return drawn_curve("fig06", field).mean(0, 0.25) -
         drawn_curve("fig06", field, -0.9).mean(0, 0.25);
}

double share_from_percolation() {
  const auto upstream = [](const Figure& figure, const char* name) {
    return Deposit(figure.find(name)).mean(0, 0.2);
  };
  Figure trial;
  figures::add_deposit(
      trial, "uniform",
      {.groups = figures::low_feed_groups,
       .inlet = reference::stored_row(figures::low_feed_row).model(Depth::flux).inlet,
       .percolation = Percolation::uniform});
  const double exponential = upstream(drawn("fig06"), "deposit_exponential");
  return (upstream(trial, "uniform") - exponential) /
         (upstream(drawn("fig06"), "deposit_linear") - exponential);
}

Claims profile_claims() {
  const std::string layer = "c in the bottom row of pixels minus c at z = -0.9, over x < 0.25.";
  const std::string visible = "A layer is taken to be visible from a tenth of the colour scale.";
  return {
      {.id = "fig06.anomalous_layer",
       .where = "§4.1, figure 6(b)",
       .statement = "The linear profile makes a thin layer of small grains at the bottom.",
       .method = layer,
       .expected = at_least(0.1, visible),
       .error = 2 * figures::pixel_tolerance,
       .measure = [] { return bottom_layer("field_linear"); }},
      {.id = "fig06.no_layer",
       .where = "§4.1, figure 6(a)",
       .statement = "The exponential profile makes no such layer.",
       .method = layer,
       .expected = near(0, 0.1, visible),
       .error = 2 * figures::pixel_tolerance,
       .measure = [] { return bottom_layer("field_exponential"); }},
      {.id = "fig06.upstream_excess",
       .where = "§4.1, figure 6(c)",
       .statement =
           "The linear profile predicts more small grains upstream than the exponential one.",
       .method = "The deposit's mean over x < 0.2, linear minus exponential. "
                 "sec4.1.linear_excess_in_all_runs compares with simulations.",
       .expected = reading::clearly_positive(),
       .measure =
           [] {
             return drawn_curve("fig06", "deposit_linear").mean(0, 0.2) -
                    drawn_curve("fig06", "deposit_exponential").mean(0, 0.2);
           }},
      {.id = "fig06.bottom_flux",
       .where = "§4.1",
       .statement =
           "The linear profile's excess upstream comes from its segregation flux near the bottom.",
       .method = "The share of that excess which the exponential profile gains too, if only its "
                 "percolation is made uniform in depth.",
       .expected = reading::most(),

       .weight = Weight::minor,
       .post_hoc = "The cause of the linear profile's excess was at first tested on the two "
                   "fluxes, which differ whatever it is.",
       .error = 10 * reading::curve_error,  // a ratio of differences of about 0.1
       .measure = share_from_percolation},
      on_heaps({.id = "fig06.simulation",
                .where = "§4.1, figure 6(c); our panel (d)",
                .statement =
                    "The exponential profile matches the simulation better than the linear one.",
                .method = "The RMS error of the linear profile against the buried deposit, less "
                          "that of the exponential, with the heap's own parameters.",
                .expected = reading::any_gain(),
                .post_hoc = post_hoc_definitions},
               rows({figures::low_feed_row}), gain_over(figures::with_linear_profile)),
      needs_experiment(
          "fig06.experiment", "§4.1, figure 6(c)",
          "The exponential profile matches the experiment, and the linear one does not.")};
}

}  // namespace

VerificationCase describe() {
  return {.title = "Figure 6: the effect of the velocity profile",
          .topic = "profiles",
          .error = reading::curve_error,
          .figures = {paper_figure(6)},
          .claims = profile_claims()};
}

}  // namespace heapseg::verification::fig06_case
