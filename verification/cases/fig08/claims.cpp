// §4.2, figure 8: the deposit as (a) Λ, (b) Pe and (c) the strength of advection change.
#include <algorithm>

#include "verification/cases/case.hpp"

namespace heapseg::verification::fig08_case {
namespace {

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
  return {.id = std::string("fig08.") + panel + "_single_peak",
          .where = std::string("§4.2, figure 8(") + panel + ")",
          .statement = "Between the limits, the deposit rises to one maximum and then falls.",
          .method = "The largest difference from 1 in the number of turns of a curve.",
          .expected = near(0, 0, "A count; wiggles below the curves' tolerance are not turns."),
          .measure = [=] {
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
  return {{.id = "fig08.a_no_segregation",
           .category = Category::solver,
           .where = a,
           .statement = "At Λ = 0 the layer stays mixed.",
           .method = "The largest distance of that curve from 0.5.",
           .expected = reading::rounding(),
           .measure = [] { return farthest_from(0.5, drawn("fig08").find("a1").column("c")); }},
          {.id = "fig08.a_trend",
           .where = a,
           .statement = "Segregation grows with Λ.",
           .method = "The least rise of I_d from curve to curve.",
           .expected = reading::clearly_positive(),
           .measure = [] { return least_rise(panel_intensities('a')); }},
          {.id = "fig08.a_complete",
           .where = a,
           .statement = "Large Λ segregates the heap completely.",
           .method = "I_d at Λ = 15.",
           .expected = reading::segregated(),
           .measure = [] { return panel_intensities('a').back(); }},
          {.id = "fig08.a_at_once",
           .where = a,
           .statement = "At large Λ, the layer segregates at once on entering.",
           .method = "c at z = -0.75 minus c at the surface, at x = 0.1 for Λ = 15.",
           .expected = at_least(0.9, "“Completely” is read as 95 % pure on both sides."),
           .measure =
               [] {
                 const Values ends = values_of(
                     solve({{15, 6}}, {.probes = {{0.1, -0.75}, {0.1, 0}}, .probe_tolerance = 1e-4})
                         .probes);
                 return ends[0] - ends[1];
               }},
          {.id = "fig08.a_halves",
           .where = a,
           .statement =
               "At large Λ, the small grains fill the upstream half, and the large ones the other.",
           .method = "Where the deposit falls through 0.5 at Λ = 15.",
           .expected = near(0.5, 0.01, "Two of the curve's intervals."),
           .error = reading::interval_error,
           .measure = [] { return Deposit(drawn("fig08").find("a5")).falls_to(0.5); }},
          single_peak_claim('a', 2),
          {.id = "fig08.a_peak_upstream",
           .where = a,
           .statement = "The maximum lies in the upstream part.",
           .method = "The last peak among Λ = 0.25 to 15.",
           .expected = at_most(0.5, "The upstream half."),
           .error = reading::interval_error,
           .measure = [=] { return largest(along_panel('a', 2, peak)); }},
          {.id = "fig08.a_pure_end",
           .where = a,
           .statement = "For Λ large enough, only large grains reach the wall.",
           .method = "The deposit at x = 0.9 for Λ = 3.",
           .expected = between(0, 0.01, "“Pure” is read as 99 %."),
           .measure = [] { return Deposit(drawn("fig08").find("a4")).at(0.9); }},
          {.id = "fig08.b_mixed",
           .where = b,
           .statement = "As Pe → 0, diffusion mixes the whole layer.",
           .method = "I_d at Pe = 0.06.",
           .expected = reading::mixed(),
           .measure = [] { return panel_intensities('b').front(); }},
          {.id = "fig08.b_trend",
           .where = b,
           .statement = "Segregation grows with Pe.",
           .method = "The least rise of I_d from curve to curve.",
           .expected = reading::clearly_positive(),
           .measure = [] { return least_rise(panel_intensities('b')); }},
          {.id = "fig08.b_nearly_complete",
           .where = b,
           .statement = "From Pe = 150, the species segregate nearly completely.",
           .method = "I_d at Pe = 150.",
           .expected = reading::segregated(),
           .measure = [] { return panel_intensities('b').back(); }},
          {.id = "fig08.b_like_large_lambda",
           .where = b,
           .statement = "From Pe = 150, the deposit is similar to that of large Λ in (a).",
           .method = "The mean distance between that curve and the one for Λ = 15.",
           .expected = at_most(
               0.1, "“Similar” is read as too close to be plainly visible on the colour scale."),
           .post_hoc = "The likeness of two curves was at first their largest distance, and "
                       "missed, because the two steep fronts lie a little apart.",
           .measure =
               [] {
                 Deposit gap(drawn("fig08").find("b5"));
                 std::ranges::transform(
                     gap.c, drawn("fig08").find("a5").column("c"), gap.c.begin(),
                     [](double one, double other) { return std::abs(one - other); });
                 Measurement found = gap.mean(0, 1);
                 found.asides = {{"the largest distance", largest(gap.c)}};
                 return found;
               }},
          {.id = "fig08.b_levels_off",
           .where = b,
           .statement = "Beyond Pe = 150, diffusion is weak.",
           .method = "The factor between I_d at Pe = 1000 and at Pe = 150.",
           .expected = reading::nearly_equal(),
           .finding = "I_d levels off below 1: even without diffusion, the grains that leave near "
                      "the inlet have had no time to sort.",
           .error = 1e-3,
           .measure =
               [] {
                 return factor_between(solve({{1.5, 1000}}, {.tolerance = 1e-3}).intensity,
                                       panel_intensities('b').back());
               }},
          single_peak_claim('b', 1),
          {.id = "fig08.b_peak_moves",
           .where = b,
           .statement = "The maximum moves downstream as Pe grows.",
           .method = "The least move of the maximum in x/L, from curve to curve.",
           .expected = reading::clearly_downstream(),
           .error = reading::interval_error,
           .measure = [=] { return least_rise(along_panel('b', 1, peak)); }},
          {.id = "fig08.c_trend",
           .where = c,
           .statement = "At fixed ΛPe, a higher Pe leaves the heap better mixed.",
           .method = "The least fall of I_d from curve to curve.",
           .expected = reading::clearly_positive(),
           .measure = [] { return least_fall(panel_intensities('c')); }},
          {.id = "fig08.c_peak_moves",
           .where = c,
           .statement = "At fixed ΛPe, a higher Pe moves the maximum downstream.",
           .method = "The least move of the maximum in x/L, from curve to curve.",
           .expected = reading::clearly_downstream(),
           .error = reading::interval_error,
           .measure = [=] { return least_rise(along_panel('c', 1, peak)); }}};
}

}  // namespace

VerificationCase describe() {
  return {.title = "Figure 8: the deposit as Λ and Pe change",
          .error = reading::curve_error,
          .figures = {paper_figure(8)},
          .claims = figure_8_claims()};
}

}  // namespace heapseg::verification::fig08_case
