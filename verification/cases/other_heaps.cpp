// The paper's model on heaps for which the paper does not show it.
#include "verification/cases/case.hpp"
#include "verification/claims/on_heaps.hpp"

namespace heapseg::verification::other_heaps_case {
namespace {

double misfit_on_flux_depth(const Summary& heap) {
  return buried_misfit(heap, heap.model(Depth::flux));
}

double gain_from_flux_depth(const Summary& heap) {
  return buried_misfit(heap, heap.model(Depth::cut_off)) - misfit_on_flux_depth(heap);
}

Claims other_heap_claims() {
  const std::string gap =
      "The RMS gap in c to the buried deposit, with each heap's own Λ, Pe and inlet on the flux "
      "depth.";
  const std::string gain =
      "The RMS gap to the buried deposit on the cut-off depth, less that on the flux depth.";
  return {
      on_heaps({.id = "sec4.1.prediction_in_all_runs",
                .statement =
                    "With no fitted parameter, the model also predicts the other heaps of Table 1.",
                .method = gap,
                .expected = reading::matches_well(),
                .finding = "The paper shows the match for 1 and 2 mm grains only. It is worst at "
                           "the highest feed rate.",
                .hindsight = later_reading},
               every_row(), misfit_on_flux_depth),
      on_heaps({.id = "sec4.1.prediction_on_later_rows",
                .statement = "The model predicts those heaps of Table 1 that were run after the "
                             "flux depth was adopted.",
                .method = gap,
                .expected = reading::matches_well(),
                .finding = "The misses, in rows 5 and 7, are narrow: three stretches of row 3, at "
                           "slightly different settings, span 0.006. On the cut-off depth the gaps "
                           "are about twice as large."},
               reference::rows_with_full_feed(), misfit_on_flux_depth),
      on_heaps({.id = "sec4.1.flux_depth_on_later_rows",
                .statement = "On those heaps of Table 1 that were run after it was adopted, the "
                             "flux depth does better than the cut-off depth.",
                .method = gain,
                .expected = reading::any_gain()},
               reference::rows_with_full_feed(), gain_from_flux_depth),
      on_heaps({.id = "sec4.1.prediction_on_further_heaps",
                .statement = "The model also predicts heaps with other feeds, silos and grains.",
                .method = gap,
                .expected = reading::matches_well(),
                .finding = "These heaps are only 60 to 110 grains long, and their "
                           "measured S is uncertain by a sixth or more. The paper shows the match "
                           "for one even mixture in one long silo."},
               reference::further_heaps(), misfit_on_flux_depth),
      on_heaps(
          {.id = "sec4.1.flux_depth_on_further_heaps",
           .statement = "On heaps that were run after it was adopted, the flux depth does "
                        "better than the cut-off depth.",
           .method = gain,
           .expected = reading::any_gain(),
           .finding =
               "It is better in all of these heaps but one, where the two depths all but agree."},
          reference::further_heaps(), gain_from_flux_depth)};
}

}  // namespace

VerificationCase describe() {
  return {.title = "The paper's model on other heaps",
          .where = "§4.1, beyond the heaps that it shows",
          .category = Category::beyond,
          .error = reading::curve_error,
          .claims = other_heap_claims()};
}

}  // namespace heapseg::verification::other_heaps_case
