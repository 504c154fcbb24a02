// §5, figure 10: the layer over Λ and Pe, for the inverted inlet.
#include "verification/cases/case.hpp"
#include "verification/claims/state_array.hpp"

namespace heapseg::verification::fig10_case {
namespace {

Claims figure_10_claims() {
  const std::string where = "§5, figure 10";
  const Expected beyond_line =
      at_least(std::exp(-1), "The paper's own line between mixed and segregated.");
  return {
      {.id = "fig10.persists",
       .where = where,
       .statement = "At high Pe and low Λ, the inlet's segregation persists.",
       .method = "I_d of the top left panel.",
       .expected = beyond_line,
       .measure = [] { return array_intensity("fig10", 0, array_last); }},
      {.id = "fig10.diffusion_mixes",
       .where = where,
       .statement = "At low Pe and low Λ, the heap is well mixed.",
       .method = "I_d of the bottom left panel.",
       .expected = reading::mixed(),
       .recorded = Verdict::differs,
       .finding = "It is mixed but for the first tenth, where the large grains that enter at the "
                  "bottom are deposited. Our lowest Pe is 2.",
       .measure = [] { return array_intensity("fig10", 0, 0); }},
      {.id = "fig10.reverses",
       .where = where,
       .statement = "A large Λ reverses the inlet's order.",
       .method =
           "The deposit's mean over the first half minus that over the second: the least in the "
           "right column.",
       .expected = reading::visible(),
       .measure =
           [] {
             return smallest(each(std::array{0, 1, 2, 3, 4}, [](int row) {
               return array_deposit("fig10", array_last, row).upstream_excess();
             }));
           }},
      {.id = "fig10.low_peclet",
       .where = where,
       .statement =
           "At very low Pe, even a large Λ does not make that reversed heap a segregated one.",
       .method = "I_d of the bottom right panel.",
       .expected = at_most(std::exp(-1), beyond_line.reason),
       .measure = [] { return array_intensity("fig10", array_last, 0); }}};
}

}  // namespace

VerificationCase describe() {
  return {.title = "Figure 10: states for the inverted inlet",
          .figures = {paper_figure(10)},
          .claims = figure_10_claims()};
}

}  // namespace heapseg::verification::fig10_case
