#include "figures/paper_figures.hpp"

namespace heapseg::figures {

Figure figure_02(const FigureInputs& /*inputs*/) {
  return {.name = "fig02",
          .script = resource("figures/fig02.gp"),
          .caption =
              "The simulated silo, of width W = 457 mm and gap T = 12.7 mm. Its floor is inclined "
              "at θ, and grains that touch it stop. L runs from the feed's edge to the end wall.",
          .notes = {"A sketch, not to scale, drawn from the paper's caption and text."},
          .height = 6.5,
          .is_sketch = true};
}

}  // namespace heapseg::figures
