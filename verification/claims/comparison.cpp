// §4.1 and Appendix B: the continuum side of figures 5, 6 and 12.
#include "verification/claims/measures.hpp"
#include "verification/claims/printed.hpp"
#include "verification/claims/readings.hpp"

namespace heapseg::verification {
namespace {

Deposit curve(const char* figure, const char* series, double z = -1) {
  return Deposit(drawn(figure).find(series), z);
}

/// The relative change of a product of printed numbers, each of which may be off by half a digit.
Expected within_rounding(const std::string& name, double relative) {
  return near(reference::paper_value(name), relative * reference::paper_value(name),
              "The sum of the relative roundings of the printed inputs and of the printed result.");
}

Claims caption_claims(const std::string& column, double lambda_rounding, double peclet_rounding) {
  const std::string where = "Figure 5, caption, " + column + " feed rate";
  const Heap heap = printed_heap(column);
  return {
      {"fig05." + column + "_lambda", where, "The printed S, L and δ give the printed Λ.", "SL/δ².",
       within_rounding(column + ".lambda", lambda_rounding), [=] { return heap.groups().lambda; }},
      {"fig05." + column + "_peclet", where, "The printed q, δ, D and L give the printed Pe.",
       "2qδ/DL.", within_rounding(column + ".pe", peclet_rounding),
       [=] { return heap.groups().peclet; }},
      {"fig05." + column + "_feed_rate", where, "q is the Q of Table 1 over the gap T.",
       "Q/T, in mm²/s.", near(heap.feed_rate, 5, "Half of the last digit that q is printed to."),
       [=] { return reference::paper_value(column + ".Q") / reference::paper_value("gap"); }},
      needs_experiment(
          "fig05." + column + "_experiment", "§4.1, figure 5(e, f)",
          "At the " + column + " feed rate, the theory matches the measured deposit.")};
}

Claims figure_5_claims() {
  const std::array columns{std::string("low"), std::string("high")};
  const auto for_both = [=](double (*measure)(const Figure&, const std::string&)) {
    return each(columns,
                [&](const std::string& column) { return measure(drawn("fig05"), column); });
  };
  return {
      {"fig05.drawn_groups", "Figure 5, caption", "Our panels are drawn at the printed Λ and Pe.",
       "The largest difference.", reading::rounding(),
       [] {
         const Series& cases = drawn("fig05").find("cases");
         return largest_gap(
             {cases.rows[0][0], cases.rows[0][1], cases.rows[1][0], cases.rows[1][1]},
             each(std::array{"low.lambda", "low.pe", "high.lambda", "high.pe"},
                  reference::paper_value));
       }},
      {"fig05.large_on_top", "§4.1", "Large grains gather at the free surface.",
       "The mean c of the top row of pixels, for the panel in which it is higher.",
       at_most(0.25, "“Gather” is read as three large grains to each small one, by volume."),
       [=] {
         return largest(for_both([](const Figure& figure, const std::string& column) {
           return Deposit(figure.find("field_" + column), 0).mean(0, 1);
         }));
       }},
      {"fig05.small_upstream", "§4.1",
       "Small grains are deposited upstream, and large ones downstream.",
       "The deposit's mean over the first half minus that over the second, for the panel in which "
       "it is less.",
       reading::clearly_positive(),
       [=] {
         return smallest(for_both([](const Figure& figure, const std::string& column) {
           const Deposit deposit(figure.find("deposit_" + column));
           return deposit.mean(0, 0.5) - deposit.mean(0.5, 1);
         }));
       }},
      {"fig05.feed_rate_mixes", "§4.1", "At the higher feed rate, the heap is less segregated.",
       "I_d at the low feed rate minus I_d at the high one.", reading::clearly_positive(),
       [] { return intensities(drawn("fig05"))[0] - intensities(drawn("fig05"))[1]; }},
      {"fig05.fewer_large_downstream", "§4.1",
       "At the higher feed rate, fewer large grains reach the downstream half.",
       "The deposit's mean there, high minus low feed rate.", reading::clearly_positive(), [] {
         return curve("fig05", "deposit_high").mean(0.5, 1) -
                curve("fig05", "deposit_low").mean(0.5, 1);
       }}};
}

/// How much richer in small grains the deposit is than the layer a tenth of δ above it, upstream.
double bottom_layer(const char* field) {
  return curve("fig06", field).mean(0, 0.25) - curve("fig06", field, -0.9).mean(0, 0.25);
}

Claims profile_claims() {
  const std::string layer = "c in the bottom row of pixels minus c at z = -0.9, over x < 0.25.";
  const std::string visible = "A layer is taken to be visible from a tenth of the colour scale.";
  return {
      {"fig06.anomalous_layer", "§4.1, figure 6(b)",
       "The linear profile makes a thin layer of small grains at the bottom.", layer,
       at_least(0.1, visible), [] { return bottom_layer("field_linear"); }},
      {"fig06.no_layer", "§4.1, figure 6(a)", "The exponential profile makes none.", layer,
       near(0, 0.1, visible), [] { return bottom_layer("field_exponential"); }},
      {"fig06.upstream_excess", "§4.1, figure 6(c)",
       "The linear profile predicts more small grains upstream.",
       "The deposit's mean over x < 0.2, linear minus exponential.", reading::clearly_positive(),
       [] {
         return curve("fig06", "deposit_linear").mean(0, 0.2) -
                curve("fig06", "deposit_exponential").mean(0, 0.2);
       }},
      {"fig06.bottom_flux", "§4.1",
       "That is because its segregation flux near the bottom is greater.",
       "g(-1) c (1-c) at x = 0.1, linear over exponential.",
       at_least(2, "“Overestimate” is read as a factor of 2."),
       [] {
         const auto flux = [](const VelocityProfile& profile, const char* series) {
           const double c = curve("fig06", series).at(0.1);
           return profile.shear(-1) * c * (1 - c);
         };
         return flux(VelocityProfile::linear(), "deposit_linear") /
                flux(VelocityProfile::exponential(), "deposit_exponential");
       }},
      needs_experiment(
          "fig06.experiment", "§4.1, figure 6(c)",
          "The exponential profile matches the experiment, and the linear one does not."),
      {"sec4.1.uniform_percolation", "§4.1",
       "A percolation velocity that is uniform in depth gives another deposit.",
       "The largest change of the deposit at x = 0.1, 0.2 ... 0.9, for Λ = 0.78 and Pe = 19.",
       at_least(0.1, visible),
       [] {
         const Options options{.stations = {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9}};
         return largest_gap(values_of(solve({.groups = figures::low_feed_groups,
                                             .percolation = Percolation::uniform},
                                            options)
                                          .deposit),
                            values_of(solve({figures::low_feed_groups}, options).deposit));
       }},
      needs_experiment("sec4.1.uniform_percolation_experiment", "§4.1",
                       "A uniform percolation velocity does not match the experiments.")};
}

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
  return {{"fig12.small_change", "Appendix B, figure 12(b)",
           "Letting D vary changes the deposit only a little.",
           "The largest difference between the two curves.",
           at_most(0.1, "“Not large” is read as a tenth of the range of c."),
           [] {
             return largest_gap(curve("fig12", "deposit_varying").c,
                                curve("fig12", "deposit_constant").c);
           }},
          {"fig12.carried_downstream", "Appendix B",
           "With the varying D, more small grains are carried downstream.",
           "The deposit's mean over the last third, varying minus constant D.",
           reading::clearly_positive(),
           [] {
             return curve("fig12", "deposit_varying").mean(2.0 / 3, 1) -
                    curve("fig12", "deposit_constant").mean(2.0 / 3, 1);
           }},
          {"fig12.upstream_flux", "Appendix B",
           "With the varying D, the diffusive flux is larger upstream than downstream.",
           "Its integral over the depth, at x = 0.25 over that at x = 0.75.",
           at_least(1.1, "Larger by more than the 10 % that counts as nearly the same."),
           [] { return diffusive_flux(0.25) / diffusive_flux(0.75); }},
          needs_experiment("fig12.experiment", "Appendix B, figure 12(b)",
                           "The varying D matches the experiment slightly better.")};
}

}  // namespace

Claims comparison_claims() {
  // Half a digit over each printed number: S, L, δ twice and Λ; then q, δ, D, L and Pe.
  return joined({caption_claims("low", 0.005 / 0.19 + 5.0 / 490 + 1.0 / 11 + 0.005 / 0.78,
                                5.0 / 360 + 0.5 / 11 + 0.05 / 0.8 + 5.0 / 490 + 0.5 / 19),
                 caption_claims("high", 0.005 / 0.18 + 5.0 / 430 + 1.0 / 14 + 0.05 / 0.4,
                                5.0 / 1200 + 0.5 / 14 + 0.005 / 2.83 + 5.0 / 430 + 0.5 / 28),
                 figure_5_claims(), profile_claims(), diffusion_claims()});
}

}  // namespace heapseg::verification
