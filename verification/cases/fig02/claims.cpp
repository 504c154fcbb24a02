// §2.2, figure 2: the simulated silo. replication.cpp asks whether our heaps are the paper's.
#include "verification/cases/case.hpp"
#include "verification/cases/fig02/set_up.hpp"

namespace heapseg::verification::fig02_case {

VerificationCase describe() {
  Claims claims;
  for (const reference::ShortcutCheck& check : reference::shortcut_checks()) {
    if (!check.tests_papers_floor) continue;
    claims.push_back(leaves_layer_alone(
        {.id = "sec2.2.floor",
         .statement =
             "A floor that lies 10 to 15 diameters down does not affect the flowing layer."},
        check));
  }
  return {.title = "Figure 2: the simulations",
          .where = "§2.2",
          .figures = {paper_sketch(2)},
          .claims = claims};
}

}  // namespace heapseg::verification::fig02_case
