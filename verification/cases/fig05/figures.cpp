#include "verification/cases/fig05/figures.hpp"

#include "figures/common/heap_figures.hpp"
#include "verification_resources.hpp"

namespace heapseg::verification {

Figure depths_figure() {
  Figure figure{.name = "depths",
                .script = resource("verification/cases/fig05/depths.gp"),
                .caption =
                    "The deposits of figure 5, against the theory with the Λ and Pe of our own "
                    "simulations. Those depend on the depth δ of the flowing layer. The paper "
                    "takes the depth at which the speed has fallen to a tenth. We chose, in "
                    "hindsight, the depth at which the model's profile carries the measured flow.",
                .height = 7.5,
                .stacked_height = 13,
                .deposit_panels = "ab"};
  figures::add_own_heap(figure, "low", figures::row_for(figure, figures::low_feed_row));
  figures::add_own_heap(figure, "high", figures::row_for(figure, figures::high_feed_row));
  return figure;
}

}  // namespace heapseg::verification
