// §2.2, figure 2: the simulated silo, and the shortcuts that our simulations take.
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

Claims simulation_claims() {
  Claims claims{on_heaps(
      {.id = "sec2.2.floor",
       .statement = "A floor that lies 10 to 15 diameters down does not affect the flowing layer.",
       .method = "The largest relative change of S, D and δ between floors at 10 and at 15 large "
                 "diameters. Our deepest floor in Table 1 is at 11; sec2.2.shortcut_deeper "
                 "compares floors at 7 and 10.",
       .expected = at_most(0.1, "What the claims on Table 1 allow.")},
      {}, {})};
  for (const reference::ShortcutCheck& check : reference::shortcut_checks()) {
    claims.push_back(
        on_heaps({.id = "sec2.2.shortcut_" + check.name,
                  .category = Category::solver,
                  .where = "§2.2, and our departures from it",
                  .statement = check.change + " leaves S, D and δ as they are.",
                  .method = "The largest relative change of the three, in row 3 of Table 1.",
                  .expected = at_most(0.1, "What the claims on Table 1 allow."),
                  .finding = "The rows of Table 1 with a narrow feed take this shortcut, and may "
                             "be off by as much."},
                 {check.summary()}, largest_change_from(check.base)));
  }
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
