#include "figures/common/model_series.hpp"
#include "figures/common/regime_cases.hpp"
#include "figures/paper_figures.hpp"

namespace heapseg::figures {

Figure figure_09(const FigureInputs& inputs) {
  Figure figure{.name = "fig09",
                .script = resource("figures/fig09.gp"),
                .caption =
                    "Small-grain concentration for (a-c) the mixed and (d-f) the inverted inlet, "
                    "where (a, d) segregation, (b, e) diffusion and (c, f) advection rules.",
                .height = 6.8};
  mark_own_model(figure, inputs);
  add_fields(figure, std::vector<std::string>{"a", "b", "c"}, inputs.model, regime_cases,
             inputs.fineness);
  Case inverted = inputs.model;
  inverted.inlet = Inlet::inverted();
  add_fields(figure, std::vector<std::string>{"d", "e", "f"}, inverted, regime_cases,
             inputs.fineness);
  return figure;
}

}  // namespace heapseg::figures
