#include "paper/model_series.hpp"
#include "paper/paper_figures.hpp"
#include "paper/regime_cases.hpp"

namespace heapseg {

Figure figure_09(const FigureInputs& /*inputs*/) {
  Figure figure{.name = "fig09",
                .script = "figures/paper/fig09.gp",
                .caption =
                    "Small-grain concentration for (a-c) the mixed and (d-f) the inverted inlet, "
                    "where (a, d) segregation, (b, e) diffusion and (c, f) advection rules.",
                .height = 6.8};
  add_fields(figure, std::vector<std::string>{"a", "b", "c"}, {}, regime_cases);
  add_fields(figure, std::vector<std::string>{"d", "e", "f"}, {.inlet = Inlet::inverted()},
             regime_cases);
  return figure;
}

}  // namespace heapseg
