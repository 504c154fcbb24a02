// Figure 5: whether the numbers in its caption agree with each other.
#include "reference_data/read/settings.hpp"
#include "verification/cases/case.hpp"
#include "verification/cases/common/on_heaps.hpp"
#include "verification/cases/common/printed.hpp"

namespace heapseg::verification::caption_case {
namespace {

/// The relative change of a product of printed numbers, each of which may be off by half a digit.
Expected within_rounding(const std::string& name, double relative) {
  return near(reference::paper_value(name), relative * reference::paper_value(name),
              "The sum of the relative roundings of the printed inputs and of the printed result.");
}

Claims caption_claims(const std::string& column, int row, double lambda_rounding,
                      double peclet_rounding) {
  const std::string where = "Figure 5, caption, " + column + " feed rate";
  const Heap heap = printed_heap(column);
  const double width = reference::paper_value("width");
  const auto span = [=](const Summary& ours) {
    return heap.length * std::cos(ours.measured.angle.value * particles::degree);
  };
  // Only the angle of our heap enters, and even a heap that is not steady has a well-defined one.
  const HeapOptions any_heap{.needs_steady = false};
  const std::string post_hoc =
      reference::stored_row(row).steady
          ? ""
          : "The caption's L was at first checked only on a steady heap, and was undecided.";
  return {
      {.id = "fig05." + column + "_lambda",
       .where = where,
       .statement = "The printed S, L and δ give the printed Λ.",
       .method = "SL/δ².",
       .expected = within_rounding(column + ".lambda", lambda_rounding),
       .measure = [=] { return heap.groups().lambda; }},
      {.id = "fig05." + column + "_peclet",
       .where = where,
       .statement = "The printed q, δ, D and L give the printed Pe.",
       .method = "2qδ/DL.",
       .expected = within_rounding(column + ".pe", peclet_rounding),
       .measure = [=] { return heap.groups().peclet; }},
      {.id = "fig05." + column + "_feed_rate",
       .where = where,
       .statement = "q is the Q of Table 1 over the gap T.",
       .method = "Q/T, in mm²/s.",
       .expected = near(heap.feed_rate, 5, "Half of the last digit that q is printed to."),
       .measure =
           [=] { return reference::paper_value(column + ".Q") / reference::paper_value("gap"); }},
      on_heaps(
          {.id = "fig05." + column + "_length",
           .where = where,
           .statement = "The printed L fits into the silo, and leaves a narrow feed zone.",
           .method = "The feed zone's width W - L cos α in mm, with the α of our heap.",
           .expected = between(0, width / 4, "“Narrow” is read as at most a quarter of the silo."),
           .post_hoc = post_hoc},
          rows({row}), [=](const Summary& ours) { return width - span(ours); }, any_heap),
      on_heaps(
          {.id = "fig05." + column + "_rise",
           .where = where,
           .statement =
               "The printed q and L give the rise of the heap: q/L = v_r cos α, as (2.8) demands.",
           .method = "q/L over v_r cos α, with v_r = Q/TW and the α of our heap.",
           .expected = reading::nearly_equal(),
           .finding =
               "q = Q/T includes the grains that are buried in the feed zone. The flow that enters "
               "the layer is smaller by this factor, and so is Pe. Λ is not affected.",
           .weight = Weight::minor,
           .post_hoc = post_hoc},
          rows({row}),
          [=](const Summary& ours) {
            return heap.feed_rate / span(ours) * reference::paper_value("gap") * width /
                   reference::paper_value(column + ".Q");
          },
          any_heap)};
}

}  // namespace

VerificationCase describe() {
  // Half a digit over each printed number: S, L, δ twice and Λ; then q, δ, D, L and Pe.
  return {.title = "The numbers in the caption of figure 5",
          .category = Category::arithmetic,
          .claims = joined(
              {caption_claims("low", figures::low_feed_row,
                              0.005 / 0.19 + 5.0 / 490 + 1.0 / 11 + 0.005 / 0.78,
                              5.0 / 360 + 0.5 / 11 + 0.05 / 0.8 + 5.0 / 490 + 0.5 / 19),
               caption_claims("high", figures::high_feed_row,
                              0.005 / 0.18 + 5.0 / 430 + 1.0 / 14 + 0.05 / 0.4,
                              5.0 / 1200 + 0.5 / 14 + 0.005 / 2.83 + 5.0 / 430 + 0.5 / 28)})};
}

}  // namespace heapseg::verification::caption_case
