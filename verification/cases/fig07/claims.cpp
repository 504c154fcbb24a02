// §4.2, figure 7: the layer over Λ and Pe, for the mixed inlet.
#include "verification/cases/case.hpp"
#include "verification/cases/common/state_array.hpp"

namespace heapseg::verification::fig07_case {
namespace {

/// The least rise of I_d along any row of figure 7, or any column.
double least_rise_in_array(bool along_rows) {
  Values rises;
  for (std::size_t line = 0; line <= array_last; ++line) {
    for (std::size_t i = 0; i < array_last; ++i) {
      const Estimate from = array_estimate("fig07", along_rows ? i : line, along_rows ? line : i);
      const Estimate to =
          array_estimate("fig07", along_rows ? i + 1 : line, along_rows ? line : i + 1);
      rises.push_back(std::log((to.value - to.error) / (from.value + from.error)));
    }
  }
  return smallest(rises);
}

Claims figure_7_claims() {
  const Expected grows =
      at_least(0, "Both values' error estimates have been counted against the rise.");
  return {
      {.id = "fig07.segregated_corner",
       .statement = "High Λ and high Pe give a strongly segregated heap.",
       .method = "I_d at Λ = 2.5 and Pe = 200.",
       .expected = reading::segregated(),
       .measure = [] { return array_intensity("fig07", array_last, array_last - 1); }},
      {.id = "fig07.mixed_corner",
       .statement = "Low Λ and low Pe give a well-mixed heap.",
       .method = "I_d at Λ = 0.025 and Pe = 2.",
       .expected = reading::mixed(),
       .measure = [] { return array_intensity("fig07", 0, 1); }},
      {.id = "fig07.lambda_mixes",
       .statement = "Lowering Λ mixes the heap.",
       .method = "The least rise of ln I_d from a panel to the next on its right.",
       .expected = grows,
       .error = 10 * reading::curve_error,
       .measure = [] { return least_rise_in_array(true); }},
      {.id = "fig07.peclet_mixes",
       .statement = "Lowering Pe mixes the heap.",
       .method = "The least rise of ln I_d from a panel to the one above.",
       .expected = grows,
       .error = 10 * reading::curve_error,
       .measure = [] { return least_rise_in_array(false); }},
      {.id = "fig07.mixed_upstream",
       .statement = "At high Pe and low Λ, the upstream heap stays well mixed.",
       .method = "The distance of the deposit's mean over x < 0.7 from 0.5, in the top left panel.",
       .expected = near(0, 0.1, "“Well mixed” is read as within 0.1 of the mean."),
       .post_hoc = wider_range,
       .error = figures::pixel_tolerance,
       .measure = [] { return array_deposit("fig07", 0, array_last).mean(0, 0.7) - 0.5; }},
      over_range(
          {.id = "fig07.band_at_wall",
           .statement =
               "At high Pe and low Λ, a small region of mostly large grains lies at the wall.",
           .method = "The length over which the deposit is below 0.25, at the Λ = 0.025 of the top "
                     "left panel.",
           .expected =
               between(0.01, 0.25, "“Small” is read as from one pixel to a quarter of the heap."),
           .weight = Weight::minor,
           .post_hoc = wider_range,
           .error = reading::interval_error},
          "Pe", figures::array_peclets.back(), {200, 400, 700},
          [](double peclet) {
            const Deposit deposit = deposit_at({0.025, peclet});
            return smallest(deposit.c) > 0.25 ? 0 : 1 - deposit.falls_to(0.25);
          }),
      over_range({.id = "fig07.sharp_transition",
                  .statement =
                      "The change is sharp at high Pe and low Λ, and gradual at low Pe and high Λ.",
                  .method = "The length over which the deposit falls from 0.5 to 0.25: at Λ = 2.5 "
                            "and Pe = 2, over that at the Λ = 0.025 of the top left panel.",
                  .expected = at_least(2, "“Sharp” against “gradual” is read as a factor of 2."),
                  .weight = Weight::minor,
                  .post_hoc = wider_range,
                  .error = 0.01},  // lengths of 0.05 and more, each to a tenth of an interval
                 "Pe", figures::array_peclets.back(), {400, 700},
                 [](double peclet) {
                   const auto width = [](const Deposit& deposit) {
                     return deposit.falls_to(0.25) - deposit.falls_to(0.5);
                   };
                   return width(deposit_at({2.5, 2})) / width(deposit_at({0.025, peclet}));
                 }),
      {.id = "fig07.no_pure_region",
       .statement = "At low Pe and high Λ, no region of pure large grains forms.",
       .method = "The least c of the deposit at Λ = 2.5 and Pe = 2.",
       .expected = at_least(0.01, "“Pure” is read as 99 %."),
       .error = figures::pixel_tolerance,
       .measure = [] { return smallest(array_deposit("fig07", array_last, 1).c); }},
      needs_experiment("fig07.experiment", "§4.2, figure 7",
                       "The corners of high Pe and of high Λ match earlier experiments at high and "
                       "low feed rates.")};
}

}  // namespace

VerificationCase describe() {
  return {.title = "Figure 7: states over Λ and Pe",
          .where = "§4.2, figure 7",
          .error = reading::curve_error,
          .question =
              Question{"Λ and Pe alone set the pattern, and segregation grows with both",
                       {"fig07.*_corner", "fig07.*_mixes", "fig08.?_trend", "sec6.groups_alone"},
                       [](const Results& results) {
                         return fmt::format(
                             "In the model, I_d rises from {:.2f} to {:.2f} across figure 7. Two "
                             "of our simulated heaps with like Λ and Pe differ by {} in RMS.",
                             results.of("fig07.mixed_corner").found.value,
                             results.of("fig07.segregated_corner").found.value,
                             results.quote("sec6.groups_alone"));
                       }},
          .figures = {paper_figure(7)},
          .claims = figure_7_claims()};
}

}  // namespace heapseg::verification::fig07_case
