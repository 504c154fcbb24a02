// §2.2, figure 2: the simulated silo, and the shortcuts that our simulations take.
#include "particles/run/run_record.hpp"
#include "reference/table1.hpp"
#include "verification/cases/case.hpp"
#include "verification/claims/on_heaps.hpp"

namespace heapseg::verification::fig02_case {
namespace {

HeapMeasure largest_change_from(const std::string& base) {
  return [base](const Summary& heap) {
    const particles::Measurements& usual = reference::stored_summary(base).measured;
    const particles::Measurements& changed = heap.measured;
    return farthest_from(1, {changed.percolation_length.value / usual.percolation_length.value,
                             changed.diffusivity.value / usual.diffusivity.value,
                             changed.depth.value / usual.depth.value});
  };
}

Claim rise_claim() {
  return on_heaps(
      {.id = "sec2.2.rise",
       .category = Category::solver,
       .statement = "With the full feed, our heaps rise at the paper's Q/TW.",
       .method = "The mean rise beyond the feed, over Q/TW.",
       .expected =
           near(1, 0.03, "Our aim. It moves Pe by about as much as the standard error of D does."),
       .finding =
           "Row 7 steepened a little while it was measured, which slows the rise beyond the feed. "
           "Its feed was also gauged just below the layer, where the bed is 3 % looser than at "
           "depth."},
      reference::heaps_with_full_feed(), [](const Summary& heap) {
        return heap.measured.rise_velocity.value /
               particles::settings_of_run(heap.run).rise_velocity();
      });
}

Claim floor_claim() {
  return {
      .id = "sec2.2.floor",
      .statement = "A floor that lies 10 to 15 diameters down does not affect the flowing layer.",
      .method =
          "The largest relative change of S, D and δ in row 3 of Table 1, between beds that "
          "are frozen 10.7 and 15 large diameters down."};
}

Claim shortcut_claim(const reference::ShortcutCheck& check) {
  return {.id = "sec2.2.shortcut_" + check.name,
          .category = Category::solver,
          .where = "§2.2, and our departures from it",
          .statement = check.change + " leaves S, D and δ as they are.",
          .method = fmt::format("The largest relative change of the three, in row {} of Table 1.",
                                check.row),
          .finding =
              "The stored heaps that take this shortcut may be off by as much. Each summary lists "
              "its own departures."};
}

Claims simulation_claims() {
  Claims claims;
  for (const reference::ShortcutCheck& check : reference::shortcut_checks()) {
    Claim claim = check.tests_papers_floor ? floor_claim() : shortcut_claim(check);
    claim.expected = at_most(0.1, "What the claims on Table 1 allow.");
    claims.push_back(on_heaps(claim, {check.summary()}, largest_change_from(check.base)));
  }
  claims.push_back(rise_claim());
  return claims;
}

}  // namespace

VerificationCase describe() {
  return {.title = "Figure 2: the simulations",
          .where = "§2.2",
          .figures = {paper_sketch(2)},
          .claims = simulation_claims()};
}

}  // namespace heapseg::verification::fig02_case
