// §4.1, figure 5: the theory for the two heaps of the caption. central_claim.cpp has their
// simulations.
#include "figures/common/heap_figures.hpp"
#include "particles/frame.hpp"
#include "verification/cases/case.hpp"
#include "verification/claims/on_heaps.hpp"
#include "verification/claims/printed.hpp"

namespace heapseg::verification::fig05_case {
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
  Claims claims{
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
           .expected = between(0, width / 4, "“Narrow” is read as at most a quarter of the silo.")},
          rows({row}), [=](const Summary& ours) { return width - span(ours); }),
      on_heaps(
          {.id = "fig05." + column + "_rise",
           .where = where,
           .statement =
               "The printed q and L give the rise of the heap: q/L = v_r cos α, as (2.8) demands.",
           .method = "q/L over v_r cos α, with v_r = Q/TW and the α of our heap.",
           .expected = reading::nearly_equal(),
           .finding =
               "q = Q/T includes the grains that are buried in the feed zone. The flow that "
               "enters the layer is smaller by this factor, and so is Pe. Λ is not affected."},
          rows({row}), [=](const Summary& ours) {
            return heap.feed_rate / span(ours) * reference::paper_value("gap") * width /
                   reference::paper_value(column + ".Q");
          })};
  for (Claim& claim : claims) claim.category = Category::arithmetic;
  return claims;
}

Claims figure_5_claims() {
  const std::array columns{std::string("low"), std::string("high")};
  const auto for_both = [=](double (*measure)(const Figure&, const std::string&)) {
    return each(columns,
                [&](const std::string& column) { return measure(drawn("fig05"), column); });
  };
  return {
      {.id = "fig05.drawn_groups",
       .category = Category::solver,
       .where = "Figure 5, caption",
       .statement =
           "The curves that are labelled as the paper's are drawn at the printed Λ and Pe.",
       .method = "The largest difference in Λ or Pe.",
       .expected = reading::rounding(),
       .measure =
           [] {
             const Series& cases = drawn("fig05").find("cases");
             return largest_gap(
                 {cases.rows[0][0], cases.rows[0][1], cases.rows[1][0], cases.rows[1][1]},
                 each(std::array{"low.lambda", "low.pe", "high.lambda", "high.pe"},
                      reference::paper_value));
           }},
      {.id = "fig05.large_on_top",
       .statement = "Large grains gather at the free surface.",
       .method =
           "The mean c at the surface, for that of the caption's two heaps in which it is higher.",
       .expected =
           at_most(0.25, "“Gather” is read as three large grains to each small one, by volume."),
       .error = figures::pixel_tolerance,
       .measure =
           [=] {
             return largest(for_both([](const Figure& figure, const std::string& column) {
               return Deposit(figure.find("field_" + column), 0).mean(0, 1);
             }));
           }},
      {.id = "fig05.small_upstream",
       .statement = "Small grains are deposited upstream, and large ones downstream.",
       .method = "The deposit's mean over the first half minus that over the second, for the panel "
                 "in which it is less.",
       .expected = reading::clearly_positive(),
       .measure =
           [=] {
             return smallest(for_both([](const Figure& figure, const std::string& column) {
               const Deposit deposit(figure.find("deposit_" + column));
               return deposit.upstream_excess();
             }));
           }},
      {.id = "fig05.feed_rate_mixes",
       .statement = "At the higher feed rate, the heap is less segregated.",
       .method = "I_d at the low feed rate minus I_d at the high one.",
       .expected = reading::clearly_positive(),
       .measure = [] { return intensities(drawn("fig05"))[0] - intensities(drawn("fig05"))[1]; }},
      {.id = "fig05.fewer_large_downstream",
       .statement = "At the higher feed rate, fewer large grains reach the downstream half.",
       .method = "The deposit's mean there, high minus low feed rate.",
       .expected = reading::clearly_positive(),
       .measure = [] {
         return drawn_curve("fig05", "deposit_high").mean(0.5, 1) -
                drawn_curve("fig05", "deposit_low").mean(0.5, 1);
       }}};
}

}  // namespace

VerificationCase describe() {
  // Half a digit over each printed number: S, L, δ twice and Λ; then q, δ, D, L and Pe.
  return {
      .title = "Figure 5: theory, simulation and experiment",
      .where = "§4.1, figure 5",
      .error = reading::curve_error,
      .figures = {paper_figure(5)},
      .claims = joined({caption_claims("low", figures::low_feed_row,
                                       0.005 / 0.19 + 5.0 / 490 + 1.0 / 11 + 0.005 / 0.78,
                                       5.0 / 360 + 0.5 / 11 + 0.05 / 0.8 + 5.0 / 490 + 0.5 / 19),
                        caption_claims("high", figures::high_feed_row,
                                       0.005 / 0.18 + 5.0 / 430 + 1.0 / 14 + 0.05 / 0.4,
                                       5.0 / 1200 + 0.5 / 14 + 0.005 / 2.83 + 5.0 / 430 + 0.5 / 28),
                        figure_5_claims()})};
}

}  // namespace heapseg::verification::fig05_case
