// §5, figure 10: the layer over Λ and Pe, for the inverted inlet.
#include "verification/cases/case.hpp"
#include "verification/cases/common/state_array.hpp"

namespace heapseg::verification::fig10_case {
namespace {

Claims figure_10_claims() {
  return {{.id = "fig10.persists",
           .statement = "At high Pe and low Λ, the inlet's segregation persists.",
           .method = "I_d at Λ = 0.025 and Pe = 200.",
           .expected = reading::above_mixing_line(),
           .measure = [] { return array_intensity("fig10", 0, array_last - 1); }},
          over_range({.id = "fig10.diffusion_mixes",
                      .statement = "At low Pe and low Λ, the heap is well mixed.",
                      .method = "I_d at Λ = 0.025.",
                      .expected = reading::mixed(),
                      .weight = Weight::minor,
                      .post_hoc = wider_range},
                     "Pe", figures::array_peclets.front(), {2, 1.5, 1},
                     [](double peclet) {
                       return solve({.groups = {0.025, peclet}, .inlet = Inlet::inverted()},
                                    {.tolerance = figures::figure_tolerance})
                           .intensity;
                     }),
          {.id = "fig10.reverses",
           .statement = "A large Λ reverses the inlet's order.",
           .method = "The deposit's mean over the first half minus that over the second: the least "
                     "in the right column.",
           .expected = reading::visible(),
           .error = 2 * figures::pixel_tolerance,
           .measure =
               [] {
                 return smallest(each(std::array{0, 1, 2, 3, 4}, [](int row) {
                   return array_deposit("fig10", array_last, row).upstream_excess();
                 }));
               }},
          {.id = "fig10.low_peclet",
           .statement =
               "At very low Pe, even a large Λ does not make that reversed heap a segregated one.",
           .method = "I_d at Λ = 2.5 and Pe = 2.",
           .expected = reading::below_mixing_line(),
           .measure = [] { return array_intensity("fig10", array_last, 1); }}};
}

}  // namespace

VerificationCase describe() {
  return {.title = "Figure 10: states for the inverted inlet",
          .where = "§5, figure 10",
          .error = reading::curve_error,
          .figures = {paper_figure(10)},
          .claims = figure_10_claims()};
}

}  // namespace heapseg::verification::fig10_case
