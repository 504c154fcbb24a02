// Appendix B, figure 12: a diffusivity that follows the shear rate.
#include "verification/cases/case.hpp"
#include "verification/cases/common/model_error.hpp"

namespace heapseg::verification::fig12_case {
namespace {

/// ∫ (D / D_m) |∂c/∂z| dz for the caption's heap with the varying D, or with the constant one.
double diffusive_flux(double x, bool varying) {
  constexpr int slabs = 40;
  const Values& drawn_case = drawn("fig12").find("cases").rows.at(varying ? 1 : 0);
  const Case problem{.groups = {drawn_case[0], drawn_case[1]},
                     .diffusion = varying ? Diffusion::shear : Diffusion::constant};
  Options options{.probe_tolerance = 1e-5};
  for (int j = 0; j <= slabs; ++j) options.probes.push_back({x, 1.0 * j / slabs - 1});
  const Values c = values_of(solve(problem, options).probes);
  double flux = 0;
  for (int j = 0; j < slabs; ++j) {
    const double shear =
        (1 - x) * problem.profile.shear((j + 0.5) / slabs - 1) / problem.profile.peak_shear();
    flux += (varying ? shear : 1) * std::abs(c[j + 1] - c[j]);
  }
  return flux;
}

double diffusion_exponent(const Summary& heap) {
  numerics::LineFit line;
  for (const Values& point : figures::simulated_diffusion("", heap).rows)
    line.add(std::log(point[0]), std::log(point[1]));
  return line.slope();
}

/// The geometric mean of D / (γ̇ d̄²).
double diffusion_prefactor(const Summary& heap) {
  numerics::Mean logarithm;
  for (const Values& point : figures::simulated_diffusion("", heap).rows)
    logarithm.add(std::log(point[1] / point[0]));
  return std::exp(logarithm.value());
}

Claim one_line_claim(Claim claim, const Heaps& heaps) {
  claim.method = "The largest factor between the heaps' geometric means of D / (γ̇ d̄²).";
  claim.expected =
      at_most(2, "On logarithmic axes, points within a factor of 2 read as one band.", 1);
  claim.post_hoc = added_later;
  return across_heaps(claim, heaps, diffusion_prefactor,
                      [](const Values& factors) { return largest(factors) / smallest(factors); });
}

double gain_from_varying(const Summary& heap) {
  return -gain_over(figures::with_varying_diffusion)(heap);
}

Claims diffusion_claims() {
  const Claim scaling{.id = "fig12.diffusion_scaling",
                      .where = "Appendix B, figure 12(a)",
                      .statement = "D is proportional to γ̇ d̄².",
                      .method = "The slope of ln D against ln γ̇ d̄², over the flowing bins.",
                      .expected = near(1, 0.25, "Nearer to 1 than to 1/2 or 3/2.")};
  const Claim varying{
      .id = "fig12.simulation",
      .where = "Appendix B, figure 12(b); our panel (c)",
      .statement = "The varying D matches the simulation better than the constant one.",
      .method =
          "The RMS error of the constant D against the buried deposit, less that of the varying, "
          "with the heap's own parameters.",
      .expected = reading::any_gain(),
      .post_hoc = post_hoc_definitions};
  return {
      on_heaps(scaling,
               rows({figures::low_feed_row, figures::high_feed_row, figures::wide_ratio_row}),
               diffusion_exponent),
      in_all_runs(scaling, "appB.diffusion_scaling_in_all_runs", diffusion_exponent),
      one_line_claim(
          {.id = "fig12.one_line",
           .where = scaling.where,
           .statement = "The three simulations share one line."},
          rows({figures::low_feed_row, figures::high_feed_row, figures::wide_ratio_row})),
      one_line_claim({.id = "appB.one_line_for_all",
                      .category = Category::beyond,
                      .where = scaling.where,
                      .statement = "All heaps of Table 1 share one line of D against γ̇ d̄²."},
                     every_row()),
      on_heaps(varying, rows({figures::low_feed_row}), gain_from_varying),
      in_all_runs(varying, "appB.varying_in_all_runs", gain_from_varying),
      {.id = "fig12.small_change",
       .where = "Appendix B, figure 12(b)",
       .statement = "Letting D vary changes the deposit only a little.",
       .method = "The largest difference in c between the two curves for the caption's heap.",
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
       .statement = "The varying D moves the diffusive flux upstream.",
       .method = "The flux over the depth at x = 0.25 over that at x = 0.75, with the varying D, "
                 "divided by the same ratio with the constant D.",
       .expected = at_least(1.1, "Larger by more than the 10 % that counts as nearly the same."),
       .post_hoc = "The shift of the diffusive flux was at first not compared with a constant D, "
                   "which passed too.",
       .error = 1e-3,  // sums of 40 differences, each to 2e-5
       .measure =
           [] {
             return diffusive_flux(0.25, true) / diffusive_flux(0.75, true) /
                    (diffusive_flux(0.25, false) / diffusive_flux(0.75, false));
           }},
      needs_experiment("fig12.experiment", "Appendix B, figure 12(b)",
                       "The varying D matches the experiment slightly better.")};
}

}  // namespace

VerificationCase describe() {
  return {.title = "Figure 12: a varying diffusivity",
          .error = reading::curve_error,
          .question =
              Question{"Diffusion follows the shear rate, and allowing for that improves the "
                       "deposit a little",
                       {"fig12.diffusion_scaling", "fig12.one_line", "fig12.simulation",
                        "fig12.small_change", "appB.*"},
                       [](const Results& results) {
                         const Measurement& drawn_heaps =
                             results.of("fig12.diffusion_scaling").found;
                         Values exponents = each(drawn_heaps.parts,
                                                 [](const Part& part) { return part.measured; });
                         for (const Part& part : drawn_heaps.asides)
                           exponents.push_back(part.measured);
                         return fmt::format(
                             "The exponent of γ̇ d̄² is {:.2f} to {:.2f} in the three heaps of "
                             "figure 12, of which {} steady, and {} in our worst heap. Under the "
                             "post hoc definitions, a varying D is closer to our simulations {}.",
                             smallest(exponents), largest(exponents),
                             drawn_heaps.parts.size() == 1
                                 ? "one is"
                                 : fmt::format("{} are", drawn_heaps.parts.size()),
                             results.quote("appB.diffusion_scaling_in_all_runs"),
                             results.heaps_within("appB.varying_in_all_runs"));
                       }},
          .figures = {paper_figure(12)},
          .claims = diffusion_claims()};
}

}  // namespace heapseg::verification::fig12_case
