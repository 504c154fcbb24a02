// The paper's model on heaps for which the paper does not show it.
#include "verification/cases/case.hpp"
#include "verification/cases/common/model_error.hpp"

namespace heapseg::verification::other_heaps_case {
namespace {

double gain_from_flux_depth(const Summary& heap) {
  return error_on_cut_off_depth(heap) - error_on_flux_depth(heap);
}

Claim variance_claim(const std::string& id, const std::string& statement, const Heaps& heaps,
                     const HeapMeasure& measure) {
  return on_heaps({.id = "sec4.1.explained_variance" + id,
                   .statement = statement,
                   .method = "1 - (the model's RMS error / that of assuming no segregation)².",
                   .expected = reading::most(),
                   .hindsight = added_later},
                  heaps, measure);
}

Claims other_heap_claims() {
  const std::string error =
      "The RMS error in c against the buried deposit, with each heap's own Λ, Pe and inlet on the "
      "flux "
      "depth.";
  const std::string gain =
      "The RMS error against the buried deposit on the cut-off depth, less that on the flux depth.";
  return {
      variance_claim("",
                     "On our adjusted reading, the model explains most of the variance of each "
                     "deposit of Table 1.",
                     every_row(), explained_variance),
      variance_claim("_as_printed",
                     "By the paper's own recipe, the model explains most of the variance of each "
                     "deposit of Table 1.",
                     every_row(), explained_variance_as_printed),
      variance_claim("_further",
                     "On our adjusted reading, the model explains most of the variance of the "
                     "deposits in our small further heaps.",
                     reference::further_heaps(), explained_variance),
      on_heaps({.id = "sec4.1.prediction_in_all_runs",
                .statement =
                    "With no fitted parameter, the model also predicts the other heaps of Table 1.",
                .method = error,
                .expected = reading::matches_well(),
                .finding = "The paper shows the match for 1 and 2 mm grains only. It is worst at "
                           "the highest feed rate.",
                .hindsight = later_reading},
               every_row(), error_on_flux_depth),
      on_heaps({.id = "sec4.1.prediction_on_later_rows",
                .statement = "The model predicts those heaps of Table 1 that were run after the "
                             "flux depth was adopted.",
                .method = error,
                .expected = reading::matches_well(),
                .finding = "On the cut-off depth the errors are larger still."},
               reference::rows_with_full_feed(), error_on_flux_depth),
      on_heaps({.id = "sec4.1.flux_depth_on_later_rows",
                .statement = "On those heaps of Table 1 that were run after it was adopted, the "
                             "flux depth does better than the cut-off depth.",
                .method = gain,
                .expected = reading::any_gain()},
               reference::rows_with_full_feed(), gain_from_flux_depth),
      on_heaps(
          {.id = "sec4.1.prediction_on_further_heaps",
           .statement = "The model also predicts heaps with other feeds, silos and grains.",
           .method = error,
           .expected = reading::matches_well(),
           .finding =
               "These heaps are small, so their measured S is uncertain. The paper shows the match "
               "for one even mixture in one long silo."},
          reference::further_heaps(), error_on_flux_depth),
      on_heaps({.id = "sec4.1.flux_depth_on_further_heaps",
                .statement = "On heaps that were run after it was adopted, the flux depth does "
                             "better than the cut-off depth.",
                .method = gain,
                .expected = reading::any_gain()},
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
