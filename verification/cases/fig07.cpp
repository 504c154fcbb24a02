// §4.2, figure 7: the layer over Λ and Pe, for the mixed inlet.
#include "verification/cases/case.hpp"
#include "verification/claims/state_array.hpp"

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
  const std::string where = "§4.2, figure 7";
  const Expected grows =
      at_least(0, "Both values' error estimates have been counted against the rise.");
  return {
      {.id = "fig07.segregated_corner",
       .where = where,
       .statement = "High Λ and high Pe give a strongly segregated heap.",
       .method = "I_d of the top right panel.",
       .expected = reading::segregated(),
       .measure = [] { return array_intensity("fig07", array_last, array_last); }},
      {.id = "fig07.mixed_corner",
       .where = where,
       .statement = "Low Λ and low Pe give a well-mixed heap.",
       .method = "I_d of the bottom left panel.",
       .expected = reading::mixed(),
       .measure = [] { return array_intensity("fig07", 0, 0); }},
      {.id = "fig07.lambda_mixes",
       .where = where,
       .statement = "Lowering Λ mixes the heap.",
       .method = "The least rise of ln I_d from a panel to the next on its right.",
       .expected = grows,
       .measure = [] { return least_rise_in_array(true); }},
      {.id = "fig07.peclet_mixes",
       .where = where,
       .statement = "Lowering Pe mixes the heap.",
       .method = "The least rise of ln I_d from a panel to the one above.",
       .expected = grows,
       .measure = [] { return least_rise_in_array(false); }},
      {.id = "fig07.mixed_upstream",
       .where = where,
       .statement = "At high Pe and low Λ, the upstream heap stays well mixed.",
       .method =
           "The distance of the deposit's mean over x < 0.7 from 0.5, for Λ = 0.08 and Pe = 200.",
       .expected = near(0, 0.1, "“Well mixed” is read as within 0.1 of the mean."),
       .measure = [] { return array_deposit("fig07", 1, array_last).mean(0, 0.7) - 0.5; }},
      {.id = "fig07.band_at_wall",
       .where = where,
       .statement = "There, a small region of mostly large grains lies at the wall.",
       .method =
           "The length in that panel over which the deposit is below 0.25. (At Λ = 0.025, in the "
           "corner, it only falls to 0.34.)",
       .expected =
           between(0.01, 0.25, "“Small” is read as from one pixel to a quarter of the heap."),
       .measure = [] { return 1 - array_deposit("fig07", 1, array_last).falls_to(0.25); }},
      {.id = "fig07.sharp_transition",
       .where = where,
       .statement = "The change is sharp at high Pe and low Λ, and gradual at low Pe and high Λ.",
       .method =
           "The length over which the deposit falls from 0.5 to 0.25: bottom right panel over "
           "that one.",
       .expected = at_least(2, "“Sharp” against “gradual” is read as a factor of 2."),
       .recorded = Verdict::differs,
       .finding =
           "The trend is the paper's, but it is weaker than our reading at our panels' Λ and "
           "Pe, which need not be the paper's.",
       .measure =
           [] {
             const auto width = [](const Deposit& deposit) {
               return deposit.falls_to(0.25) - deposit.falls_to(0.5);
             };
             return width(array_deposit("fig07", array_last, 0)) /
                    width(array_deposit("fig07", 1, array_last));
           }},
      {.id = "fig07.no_pure_region",
       .where = where,
       .statement = "At low Pe and high Λ, no region of pure large grains forms.",
       .method = "The least c of the deposit in the bottom right panel.",
       .expected = at_least(0.01, "“Pure” is read as 99 %."),
       .measure = [] { return smallest(array_deposit("fig07", array_last, 0).c); }},
      needs_experiment("fig07.experiment", where,
                       "These two corners match earlier experiments at high and low feed rates.")};
}

}  // namespace

VerificationCase describe() {
  return {.title = "Figure 7: states over Λ and Pe",
          .figures = {paper_figure(7)},
          .claims = figure_7_claims()};
}

}  // namespace heapseg::verification::fig07_case
