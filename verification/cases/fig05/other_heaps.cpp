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
                   .post_hoc = added_later},
                  heaps, measure);
}

Claim like_groups_claim() {
  const Claim claim = on_heaps(
      {.id = "sec6.groups_alone",
       .category = Category::result,
       .where = "§6",
       .statement = "Λ and Pe alone set the pattern: two simulated heaps with like groups have "
                    "like deposits.",
       .method =
           "The RMS difference between the buried deposits of rows 2 and 3, whose Λ and Pe are the "
           "closest pair. Both runs are uncertain, so the uncertainty of one is multiplied by √2.",
       .expected = reading::matches_well(),
       .post_hoc = post_hoc_definitions},
      rows({3}), [](const Summary& heap) { return error_of_mean(heap, rows({2})); });
  return amended(claim, [](Measurement& found) {
    std::optional<double>& uncertainty = found.parts.front().uncertainty;
    uncertainty = std::numbers::sqrt2 * uncertainty.value_or(unknown);
    for (const std::string& name : rows({1, 5, 6, 7, 9}))
      found.asides.push_back({"row 2 against " + heap_label(name),
                              error_of_mean(reference::stored_summary(name), rows({2}))});
    const auto groups = [](int row) {
      return figures::groups_text(reference::stored_row(row).model(Depth::flux).groups);
    };
    found.remark = fmt::format(
        "Row 2 has {}, and row 3 has {}. Heaps with unlike groups are listed for scale.", groups(2),
        groups(3));
  });
}

Claims other_heap_claims() {
  const std::string error =
      "The RMS error in c against the buried deposit, with each heap's own Λ, Pe and inlet on the "
      "flux depth.";
  const std::string gain =
      "The RMS error against the buried deposit on the cut-off depth, less that on the flux depth.";
  return {
      like_groups_claim(),
      on_heaps({.id = "sec4.1.beats_mean_of_others",
                .statement = "The model predicts each deposit of Table 1 better than the plain "
                             "mean of the other deposits does.",
                .method = "The RMS error of that mean against the buried deposit, less that of the "
                          "model on the flux depth.",
                .expected = reading::any_gain(),
                .finding = "The mean uses data and the model does not, so this does not refute the "
                           "model. It shows that these deposits are too much alike to test how the "
                           "model depends on Λ and Pe.",
                .post_hoc = added_later},
               every_row(),
               [](const Summary& heap) {
                 return error_of_other_rows(heap) - error_on_flux_depth(heap);
               }),
      variance_claim("",
                     "Under the post hoc definitions, the model explains most of the variance of "
                     "each deposit of Table 1.",
                     every_row(), explained_variance),
      variance_claim("_as_printed",
                     "Under the paper's definitions, the model explains most of the variance of "
                     "each deposit of Table 1.",
                     every_row(), explained_variance_as_printed),
      variance_claim("_further",
                     "Under the post hoc definitions, the model explains most of the variance of "
                     "the deposits in our small further heaps.",
                     reference::further_heaps(), explained_variance),
      on_heaps({.id = "sec4.1.prediction_in_all_runs",
                .statement =
                    "With no fitted parameter, the model also predicts the other heaps of Table 1.",
                .method = error,
                .expected = reading::matches_well(),
                .finding = "The paper shows the match for 1 and 2 mm grains only. It is worst at "
                           "the highest feed rate.",
                .post_hoc = post_hoc_definitions},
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
      on_heaps({.id = "sec4.1.prediction_on_further_heaps",
                .statement = "The model also predicts heaps with other feeds, silos and grains.",
                .method = error,
                .expected = reading::matches_well(),
                .finding = "These heaps are small, so their measured S is uncertain. The paper "
                           "shows the match for one even mixture in one long silo."},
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
