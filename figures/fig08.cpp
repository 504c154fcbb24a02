#include <fmt/ranges.h>

#include "figures/common/model_series.hpp"
#include "figures/paper_figures.hpp"
#include "heapseg/errors.hpp"

namespace heapseg::figures {
namespace {

/// Adds the curves LETTER1, LETTER2 ..., and the values that label them.
void add_deposit_panel(Figure& figure, const std::string& letter, Case model,
                       const std::vector<double>& values, Groups (*groups_at)(double)) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    model.groups = groups_at(values[i]);
    add_deposit(figure, fmt::format("{}{}", letter, i + 1), model);
  }
  figure.variables["values_" + letter] = fmt::format("{:g}", fmt::join(values, " "));
}

}  // namespace

Figure figure_08(const FigureInputs& inputs) {
  Figure figure{
      .name = "fig08",
      .script = resource("figures/fig08.gp"),
      .caption =
          "Small-grain concentration along the bottom of the flowing layer for (a) Pe = 6, (b) Λ = "
          "1.5 and (c) ΛPe = 9.",
      .notes = {"The paper's text does not give the curves' values, except for Pe = 150 in (b).",
                "In (c) the curves tend to one limit as Pe falls, so those of Pe = 0.1 and 1 all "
                "but coincide."},
      .height = 7.8,
      .stacked_height = 13,
      .deposit_panels = "abc"};
  mark_own_model(figure, inputs);
  const auto chosen = [](const std::vector<double>& users, const std::vector<double>& ours) {
    return users.empty() ? ours : users;
  };
  add_deposit_panel(figure, "a", inputs.model, chosen(inputs.lambdas, {0, 0.25, 1, 3, 15}),
                    [](double lambda) {
                      return Groups{lambda, 6};
                    });
  add_deposit_panel(figure, "b", inputs.model, chosen(inputs.peclets, {0.06, 0.6, 6, 30, 150}),
                    [](double pe) {
                      return Groups{1.5, pe};
                    });
  add_deposit_panel(figure, "c", inputs.model, chosen(inputs.peclets, {0.1, 1, 6, 30, 150}),
                    [](double pe) {
                      require_within("in panel (c), Λ = 9/Pe", 9 / pe, 0, 1000);
                      return Groups{9 / pe, pe};
                    });
  return figure;
}

}  // namespace heapseg::figures
