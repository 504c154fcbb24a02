// Appendix B, figure 12: a diffusivity that follows the shear rate.
#include "verification/cases/case.hpp"

namespace heapseg::verification::fig12_case {
namespace {

/// ∫ (D / D_m) |∂c/∂z| dz for the varying D of figure 12.
double diffusive_flux(double x) {
  constexpr int slabs = 40;
  const Values& drawn_case = drawn("fig12").find("cases").rows.at(1);
  const Case problem{.groups = {drawn_case[0], drawn_case[1]}, .diffusion = Diffusion::shear};
  Options options{.probe_tolerance = 1e-5};
  for (int j = 0; j <= slabs; ++j) options.probes.push_back({x, 1.0 * j / slabs - 1});
  const Values c = values_of(solve(problem, options).probes);
  double flux = 0;
  for (int j = 0; j < slabs; ++j)
    flux += problem.profile.shear((j + 0.5) / slabs - 1) * std::abs(c[j + 1] - c[j]);
  return (1 - x) * flux / problem.profile.peak_shear();
}

Claims diffusion_claims() {
  return {
      {.id = "fig12.small_change",
       .where = "Appendix B, figure 12(b)",
       .statement = "Letting D vary changes the deposit only a little.",
       .method = "The largest difference between the two curves.",
       .expected = at_most(0.1, "“Not large” is read as a tenth of the range of c."),
       .measure =
           [] {
             return largest_gap(drawn_curve("fig12", "deposit_varying").c,
                                drawn_curve("fig12", "deposit_constant").c);
           }},
      {.id = "fig12.carried_downstream",
       .where = "Appendix B",
       .statement = "With the varying D, more small grains are carried downstream.",
       .method = "The deposit's mean over the last third, varying minus constant D.",
       .expected = reading::clearly_positive(),
       .measure =
           [] {
             return drawn_curve("fig12", "deposit_varying").mean(2.0 / 3, 1) -
                    drawn_curve("fig12", "deposit_constant").mean(2.0 / 3, 1);
           }},
      {.id = "fig12.upstream_flux",
       .where = "Appendix B",
       .statement = "With the varying D, the diffusive flux is larger upstream than downstream.",
       .method = "Its integral over the depth, at x = 0.25 over that at x = 0.75.",
       .expected = at_least(1.1, "Larger by more than the 10 % that counts as nearly the same."),
       .measure = [] { return diffusive_flux(0.25) / diffusive_flux(0.75); }},
      needs_experiment("fig12.experiment", "Appendix B, figure 12(b)",
                       "The varying D matches the experiment slightly better.")};
}

}  // namespace

VerificationCase describe() {
  return {.title = "Figure 12: a varying diffusivity",
          .figures = {paper_figure(12)},
          .claims = diffusion_claims()};
}

}  // namespace heapseg::verification::fig12_case
