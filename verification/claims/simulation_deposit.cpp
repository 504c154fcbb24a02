// §4.1 and Appendix B: the model against the simulated deposits.
#include <fmt/core.h>

#include <cmath>

#include "numerics/fits.hpp"
#include "verification/claims/printed.hpp"
#include "verification/claims/simulation.hpp"

namespace heapseg::verification {
namespace {

Expected matches_well() {
  return at_most(0.05,
                 "“Match well” is read as within 0.1, twice this RMS, at nearly every station.");
}

Expected does_better() { return at_least(0, "Any gain counts."); }

/// The RMS gap between a drawn curve and the simulation that is drawn with it.
double drawn_misfit(const particles::Summary& run, const char* figure, const std::string& series) {
  const Deposit theory(drawn(figure).find(series));
  numerics::Mean square;
  for (const particles::Station& station : run.stations) {
    if (std::isnan(station.deposit)) continue;
    square.add(std::pow(theory.at(station.x / run.measured.length.value) - station.deposit, 2));
  }
  return std::sqrt(square.value());
}

Claim figure_5_match(const std::string& column, int row) {
  return on_rows(
      "fig05." + column + "_simulation", "§4.1, figure 5(e, f)", {row},
      {"At the " + column + " feed rate, the theory matches the simulated deposit.",
       "The RMS gap, with the printed Λ and Pe and the calibrated inlet.", matches_well(),
       [column](const particles::Summary& run) {
         return drawn_misfit(run, "fig05", "deposit_" + column);
       },
       "The printed Λ and Pe are not those of our heap, whose layer is thinner than the "
       "caption's."});
}

/// One of the caption's measured values, beside the same from our heap.
Claim figure_5_value(const std::string& column, int row, const std::string& name,
                     const std::string& symbol, double printed,
                     Estimate particles::Measurements::*quantity) {
  return on_rows(
      fmt::format("fig05.{}_{}", column, name), "§4.1, figure 5", {row},
      {fmt::format("At the {} feed rate, {} is the caption's {}.", column, symbol, printed),
       "As measured in our heap, in mm and s.",
       near(printed, 0.1 * printed, "What the claims on Table 1 allow."),
       [quantity](const particles::Summary& run) { return (run.measured.*quantity).value; },
       "docs/particle-simulations.md sets our heaps beside the caption's."});
}

Claims figure_5_simulation(const std::string& column, int row) {
  const Heap printed = printed_heap(column);
  return {figure_5_match(column, row),
          figure_5_value(column, row, "depth", "δ", printed.depth, &particles::Measurements::depth),
          figure_5_value(column, row, "diffusivity", "D", printed.diffusivity,
                         &particles::Measurements::diffusivity)};
}

/// The claim that one variant of the model is nearer to the simulated deposit than another.
Claim variant_claim(std::string id, std::string where, std::string statement, Case (*better)(Case),
                    Case (*worse)(Case)) {
  return on_rows(std::move(id), std::move(where), every_row,
                 {std::move(statement),
                  "The RMS gap of the one said to be worse, less that of the other, with each "
                  "run's own Λ, Pe and inlet.",
                  does_better(), [=](const particles::Summary& run) {
                    return particles::deposit_misfit(run, worse(run.model())) -
                           particles::deposit_misfit(run, better(run.model()));
                  }});
}

Case as_it_is(Case model) { return model; }

Case with_linear_profile(Case model) {
  model.profile = VelocityProfile::linear();
  return model;
}

Case with_uniform_percolation(Case model) {
  model.percolation = Percolation::uniform;
  return model;
}

double deposit_imbalance(const particles::Summary& run) {
  numerics::Mean deposit;
  for (const particles::Station& station : run.stations) deposit.add(station.deposit);
  return deposit.value() - run.measured.inlet.value;
}

double change_below_layer(const particles::Summary& run) {
  numerics::Mean square;
  for (const particles::MeasuredBin& bin : run.bins) {
    if (std::abs(bin.z + 1.2 * run.measured.depth.value) > run.bin_height / 2) continue;
    square.add(std::pow(bin.c - run.station_of(bin).deposit, 2));
  }
  return std::sqrt(square.value());
}

}  // namespace

Claims simulated_deposit_claims() {
  const std::string sorting_below =
      "Small grains go on percolating through z = -δ, which (3.6) forbids; "
      "docs/particle-simulations.md has the balance.";
  const std::string neither_is_close =
      "Both curves miss by far more than they differ: the printed Λ and Pe are not our heap's.";
  const Claims others{
      on_rows("fig06.simulation", "§4.1, figure 6(c)", {figures::low_feed_row},
              {"The exponential profile matches the simulation better than the linear one.",
               "The RMS gap of the linear one, less that of the exponential.", does_better(),
               [](const particles::Summary& run) {
                 return drawn_misfit(run, "fig06", "deposit_linear") -
                        drawn_misfit(run, "fig06", "deposit_exponential");
               },
               neither_is_close}),
      on_rows("fig12.simulation", "Appendix B, figure 12(b)", {figures::low_feed_row},
              {"The varying D matches the simulation better than the constant one.",
               "The RMS gap of the constant one, less that of the varying.", does_better(),
               [](const particles::Summary& run) {
                 return drawn_misfit(run, "fig12", "deposit_constant") -
                        drawn_misfit(run, "fig12", "deposit_varying");
               },
               neither_is_close}),
      on_rows("sec4.1.prediction_in_all_runs", "§4.1, which shows it for 1 and 2 mm grains only",
              every_row,
              {"With no fitted parameter, the model predicts the simulated deposit.",
               "The RMS gap, with each run's own Λ, Pe and inlet.", matches_well(),
               [](const particles::Summary& run) {
                 return particles::deposit_misfit(run, run.model());
               },
               "Upstream, the steady heaps are poorer in small grains at z = -δ than the model. " +
                   sorting_below}),
      variant_claim("sec4.1.exponential_in_all_runs", "§4.1",
                    "The exponential profile does better than the linear one.", as_it_is,
                    with_linear_profile),
      variant_claim("sec4.1.shear_percolation_in_all_runs", "§4.1",
                    "Percolation that follows the shear rate does better than a uniform one.",
                    as_it_is, with_uniform_percolation),
      variant_claim("appB.varying_in_all_runs", "Appendix B",
                    "The varying D does better than the constant one.",
                    figures::with_varying_diffusion, as_it_is),
      on_rows("sec4.1.inlet_below_half", "§4.1", every_row,
              {"Fewer small grains than large ones leave the feed zone.",
               "Their share of the flux through the first column.",
               at_most(0.5, "The feed is half small grains."),
               [](const particles::Summary& run) { return run.measured.inlet.value; }}),
      on_rows("sec4.1.creeping_region", "§4.1", every_row,
              {"Below the flowing layer, the concentration hardly changes with depth.",
               "The RMS change of c from z = -δ to -1.2 δ.", matches_well(), change_below_layer,
               sorting_below}),
      on_rows("eq3.7.simulated_balance", "§3.2, (3.7)", every_row,
              {"Small grains leave the layer only by being buried, so the mean of c at z = -δ is "
               "the inlet's.",
               "That mean, less the inlet's fraction.",
               near(0, 0.025, "A twentieth of the small grains fed."), deposit_imbalance,
               sorting_below})};
  return joined({figure_5_simulation("low", figures::low_feed_row),
                 figure_5_simulation("high", figures::high_feed_row), others});
}

}  // namespace heapseg::verification
