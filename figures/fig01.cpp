#include "figures/paper_figures.hpp"

namespace heapseg::figures {

Figure figure_01(const FigureInputs& /*inputs*/) {
  return {.name = "fig01",
          .script = resource("figures/fig01.gp"),
          .caption =
              "(a) A bounded heap of width W, fed at the rate Q, stands at the angle α and rises "
              "at v_r = Q/TW. (b) Its flowing layer, of length L and depth δ, in the turned and "
              "rising frame. Grains enter on the left and leave evenly through the bottom.",
          .notes = {"A sketch, not to scale, drawn from the paper's caption and text."},
          .height = 5.5,
          .is_sketch = true};
}

}  // namespace heapseg::figures
