#include "figures/common/state_array.hpp"

#include <fmt/ranges.h>

#include "figures/common/model_series.hpp"

namespace heapseg::figures {

std::string array_panel(std::size_t column, std::size_t row) {
  return fmt::format("field_{}_{}", column + 1, row + 1);
}

Figure state_array(std::string name, std::string caption, const Inlet& inlet) {
  Figure figure{.name = std::move(name),
                .script = resource("figures/common/state_array.gp"),
                .caption = std::move(caption),
                .notes = {"The paper's text does not give the panels' Λ and Pe. Ours include the "
                          "three cases of figure 9, and are the dashed box of figure 11."},
                .height = 8.5,
                .variables = {{"lambdas", fmt::format("{:g}", fmt::join(array_lambdas, " "))},
                              {"peclets", fmt::format("{:g}", fmt::join(array_peclets, " "))}}};
  std::vector<std::string> names;
  std::vector<Groups> points;
  for (std::size_t row = 0; row < array_peclets.size(); ++row) {
    for (std::size_t column = 0; column < array_lambdas.size(); ++column) {
      names.push_back(array_panel(column, row));
      points.push_back({array_lambdas[column], array_peclets[row]});
    }
  }
  add_fields(figure, names, {.inlet = inlet}, points);
  return figure;
}

}  // namespace heapseg::figures
