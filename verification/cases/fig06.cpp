// §4.1, figure 6: the deposit with each of the two velocity profiles.
#include "verification/cases/case.hpp"

namespace heapseg::verification::fig06_case {
namespace {

/// How much richer in small grains the deposit is than the layer a tenth of δ above it, upstream.
double bottom_layer(const char* field) {
  return drawn_curve("fig06", field).mean(0, 0.25) -
         drawn_curve("fig06", field, -0.9).mean(0, 0.25);
}

Claims profile_claims() {
  const std::string layer = "c in the bottom row of pixels minus c at z = -0.9, over x < 0.25.";
  const std::string visible = "A layer is taken to be visible from a tenth of the colour scale.";
  return {{.id = "fig06.anomalous_layer",
           .where = "§4.1, figure 6(b)",
           .statement = "The linear profile makes a thin layer of small grains at the bottom.",
           .method = layer,
           .expected = at_least(0.1, visible),
           .measure = [] { return bottom_layer("field_linear"); }},
          {.id = "fig06.no_layer",
           .where = "§4.1, figure 6(a)",
           .statement = "The exponential profile makes none.",
           .method = layer,
           .expected = near(0, 0.1, visible),
           .measure = [] { return bottom_layer("field_exponential"); }},
          {.id = "fig06.upstream_excess",
           .where = "§4.1, figure 6(c)",
           .statement = "The linear profile predicts more small grains upstream.",
           .method = "The deposit's mean over x < 0.2, linear minus exponential.",
           .expected = reading::clearly_positive(),
           .measure =
               [] {
                 return drawn_curve("fig06", "deposit_linear").mean(0, 0.2) -
                        drawn_curve("fig06", "deposit_exponential").mean(0, 0.2);
               }},
          {.id = "fig06.bottom_flux",
           .where = "§4.1",
           .statement = "That is because its segregation flux near the bottom is greater.",
           .method = "g(-1) c (1-c) at x = 0.1, linear over exponential.",
           .expected = at_least(2, "“Overestimate” is read as a factor of 2."),
           .measure =
               [] {
                 const auto flux = [](const VelocityProfile& profile, const char* series) {
                   const double c = drawn_curve("fig06", series).at(0.1);
                   return profile.shear(-1) * c * (1 - c);
                 };
                 return flux(VelocityProfile::linear(), "deposit_linear") /
                        flux(VelocityProfile::exponential(), "deposit_exponential");
               }},
          needs_experiment(
              "fig06.experiment", "§4.1, figure 6(c)",
              "The exponential profile matches the experiment, and the linear one does not.")};
}

}  // namespace

VerificationCase describe() {
  return {.title = "Figure 6: the effect of the velocity profile",
          .figures = {paper_figure(6)},
          .claims = profile_claims()};
}

}  // namespace heapseg::verification::fig06_case
