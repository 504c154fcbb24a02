// §4.2: figures 7 and 8.
#include <algorithm>
#include <cmath>

#include "verification/claims/measures.hpp"
#include "verification/claims/readings.hpp"
#include "verification/claims/state_array.hpp"

namespace heapseg::verification {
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
      {"fig07.segregated_corner", where, "High Λ and high Pe give a strongly segregated heap.",
       "I_d of the top right panel.", reading::segregated(),
       [] { return array_intensity("fig07", array_last, array_last); }},
      {"fig07.mixed_corner", where, "Low Λ and low Pe give a well-mixed heap.",
       "I_d of the bottom left panel.", reading::mixed(),
       [] { return array_intensity("fig07", 0, 0); }},
      {"fig07.lambda_mixes", where, "Lowering Λ mixes the heap.",
       "The least rise of ln I_d from a panel to the next on its right.", grows,
       [] { return least_rise_in_array(true); }},
      {"fig07.peclet_mixes", where, "Lowering Pe mixes the heap.",
       "The least rise of ln I_d from a panel to the one above.", grows,
       [] { return least_rise_in_array(false); }},
      {"fig07.mixed_upstream", where, "At high Pe and low Λ, the upstream heap stays well mixed.",
       "The distance of the deposit's mean over x < 0.7 from 0.5, for Λ = 0.08 and Pe = 200.",
       near(0, 0.1, "“Well mixed” is read as within 0.1 of the mean."),
       [] { return array_deposit("fig07", 1, array_last).mean(0, 0.7) - 0.5; }},
      {"fig07.band_at_wall", where,
       "There, a small region of mostly large grains lies at the wall.",
       "The length in that panel over which the deposit is below 0.25. (At Λ = 0.025, in the "
       "corner, it only falls to 0.34.)",
       between(0.01, 0.25, "“Small” is read as from one pixel to a quarter of the heap."),
       [] { return 1 - array_deposit("fig07", 1, array_last).falls_to(0.25); }},
      differs({"fig07.sharp_transition", where,
               "The change is sharp at high Pe and low Λ, and gradual at low Pe and high Λ.",
               "The length over which the deposit falls from 0.5 to 0.25: bottom right panel over "
               "that one.",
               at_least(2, "“Sharp” against “gradual” is read as a factor of 2."),
               [] {
                 const auto width = [](const Deposit& deposit) {
                   return deposit.falls_to(0.25) - deposit.falls_to(0.5);
                 };
                 return width(array_deposit("fig07", array_last, 0)) /
                        width(array_deposit("fig07", 1, array_last));
               }},
              "The trend is the paper's, but it is weaker than our reading at our panels' Λ and "
              "Pe, which need not be the paper's."),
      {"fig07.no_pure_region", where, "At low Pe and high Λ, no region of pure large grains forms.",
       "The least c of the deposit in the bottom right panel.",
       at_least(0.01, "“Pure” is read as 99 %."),
       [] { return smallest(array_deposit("fig07", array_last, 0).c); }},
      needs_experiment("fig07.experiment", where,
                       "These two corners match earlier experiments at high and low feed rates.")};
}

/// A measure of the curves `first` to 5 of one panel of figure 8.
template <class Measure>
Values along_panel(char panel, int first, const Measure& measure) {
  Values values;
  for (int i = first; i <= 5; ++i)
    values.push_back(measure(Deposit(drawn("fig08").find(panel + std::to_string(i)))));
  return values;
}

Values panel_intensities(char panel) {
  const Values all = intensities(drawn("fig08"));
  const auto first = all.begin() + 5 * (panel - 'a');
  return {first, first + 5};
}

Claim single_peak_claim(char panel, int first) {
  return {std::string("fig08.") + panel + "_single_peak",
          std::string("§4.2, figure 8(") + panel + ")",
          "Between the limits, the deposit rises to one maximum and then falls.",
          "The largest difference from 1 in the number of turns of a curve.",
          near(0, 0, "A count; wiggles below the curves' tolerance are not turns."),
          [=] {
            return farthest_from(1, along_panel(panel, first, [](const Deposit& deposit) {
                                   return deposit.turns(2 * figures::figure_tolerance);
                                 }));
          }};
}

Claims figure_8_claims() {
  const auto peak = [](const Deposit& deposit) { return deposit.peak_position(); };
  const std::string a = "§4.2, figure 8(a)";
  const std::string b = "§4.2, figure 8(b)";
  const std::string c = "§4.2, figure 8(c)";
  return {
      {"fig08.a_no_segregation", a, "At Λ = 0 the layer stays mixed.",
       "The largest distance of that curve from 0.5.", reading::rounding(),
       [] { return farthest_from(0.5, drawn("fig08").find("a1").column("c")); }},
      {"fig08.a_trend", a, "Segregation grows with Λ.",
       "The least rise of I_d from curve to curve.", reading::clearly_positive(),
       [] { return least_rise(panel_intensities('a')); }},
      {"fig08.a_complete", a, "Large Λ segregates the heap completely.", "I_d at Λ = 15.",
       reading::segregated(), [] { return panel_intensities('a').back(); }},
      {"fig08.a_at_once", a, "The layer then segregates at once on entering.",
       "c at z = -0.75 minus c at the surface, at x = 0.1 for Λ = 15.",
       at_least(0.9, "“Completely” is read as 95 % pure on both sides."),
       [] {
         const Values ends = values_of(
             solve({{15, 6}}, {.probes = {{0.1, -0.75}, {0.1, 0}}, .probe_tolerance = 1e-4})
                 .probes);
         return ends[0] - ends[1];
       }},
      {"fig08.a_halves", a,
       "The small grains then fill the upstream half, and the large ones the other.",
       "Where the deposit falls through 0.5 at Λ = 15.",
       near(0.5, 0.01, "Two of the curve's intervals."),
       [] { return Deposit(drawn("fig08").find("a5")).falls_to(0.5); }},
      single_peak_claim('a', 2),
      {"fig08.a_peak_upstream", a, "The maximum lies in the upstream part.",
       "The last peak among Λ = 0.25 to 15.", at_most(0.5, "The upstream half."),
       [=] { return largest(along_panel('a', 2, peak)); }},
      {"fig08.a_pure_end", a, "For Λ large enough, only large grains reach the wall.",
       "The deposit at x = 0.9 for Λ = 3.", between(0, 0.01, "“Pure” is read as 99 %."),
       [] { return Deposit(drawn("fig08").find("a4")).at(0.9); }},
      {"fig08.b_mixed", b, "As Pe → 0, diffusion mixes the whole layer.", "I_d at Pe = 0.06.",
       reading::mixed(), [] { return panel_intensities('b').front(); }},
      {"fig08.b_trend", b, "Segregation grows with Pe.",
       "The least rise of I_d from curve to curve.", reading::clearly_positive(),
       [] { return least_rise(panel_intensities('b')); }},
      {"fig08.b_nearly_complete", b, "From Pe = 150, the species segregate nearly completely.",
       "I_d at Pe = 150.", reading::segregated(), [] { return panel_intensities('b').back(); }},
      {"fig08.b_like_large_lambda", b,
       "From Pe = 150, the deposit is similar to that of large Λ in (a).",
       "The mean distance between that curve and the one for Λ = 15.",
       at_most(0.1, "“Similar” is read as too close to be plainly visible on the colour scale."),
       [] {
         Deposit gap(drawn("fig08").find("b5"));
         std::ranges::transform(gap.c, drawn("fig08").find("a5").column("c"), gap.c.begin(),
                                [](double one, double other) { return std::abs(one - other); });
         return gap.mean(0, 1);
       }},
      {"fig08.b_levels_off",
       b,
       "Beyond Pe = 150, diffusion is weak.",
       "The factor between I_d at Pe = 1000 and at Pe = 150.",
       reading::nearly_equal(),
       [] {
         return factor_between(solve({{1.5, 1000}}, {.tolerance = 1e-3}).intensity,
                               panel_intensities('b').back());
       },
       {},
       Verdict::reproduced,
       "I_d levels off near 0.86, not 1: even without diffusion, the grains that leave near the "
       "inlet have had no time to sort."},
      single_peak_claim('b', 1),
      {"fig08.b_peak_moves", b, "The maximum moves downstream as Pe grows.",
       "Its least move from curve to curve.", reading::clearly_downstream(),
       [=] { return least_rise(along_panel('b', 1, peak)); }},
      {"fig08.c_trend", c, "At fixed ΛPe, a higher Pe leaves the heap better mixed.",
       "The least fall of I_d from curve to curve.", reading::clearly_positive(),
       [] { return least_fall(panel_intensities('c')); }},
      {"fig08.c_peak_moves", c, "It also moves the maximum downstream.",
       "Its least move from curve to curve.", reading::clearly_downstream(),
       [=] { return least_rise(along_panel('c', 1, peak)); }}};
}

}  // namespace

Claims parameter_claims() { return joined({figure_7_claims(), figure_8_claims()}); }

}  // namespace heapseg::verification
