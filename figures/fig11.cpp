#include <algorithm>
#include <cmath>

#include "figures/common/contour.hpp"
#include "figures/common/model_series.hpp"
#include "figures/common/regime_cases.hpp"
#include "figures/common/state_array.hpp"
#include "figures/paper_figures.hpp"

namespace heapseg::figures {
namespace {

/// The contour I_d = 1/e, from brackets at ten points a decade over four decades from `first`.
void add_contour(Figure& figure, std::string name, const Inlet& inlet, double first,
                 Bracket (*bracket_at)(double)) {
  std::vector<Bracket> brackets;
  for (int i = 0; i <= 40; ++i) brackets.push_back(bracket_at(first * std::pow(10, i / 10.0)));
  // I_d changes by more than 0.1 for a factor of e across a contour, which turns its error into
  // theirs.
  constexpr double place_error = 10 * figure_tolerance;
  Series contour{.name = std::move(name),
                 .columns = {"lambda", "pe", "error"},
                 .errors = {{"lambda", place_error}, {"pe", place_error}}};
  for (const auto& [groups, error] : find_crossings({.inlet = inlet}, std::exp(-1), brackets)) {
    contour.rows.push_back({groups.lambda, groups.peclet, error});
    figure.discretisation_error = std::max(figure.discretisation_error, error);
  }
  figure.series.push_back(std::move(contour));
}

}  // namespace

Figure figure_11(const FigureInputs& /*inputs*/) {
  // (5.1): t_s = t_a at one Λ, t_d = t_a at one Pe, and t_s = t_d at one ΛPe.
  const Timescales unit = timescales({.lambda = 1, .peclet = 1});
  Figure figure{
      .name = "fig11",
      .script = resource("figures/fig11.gp"),
      .caption =
          "The regimes in the plane of Λ and Pe. Black lines mark where two timescales of (5.1) "
          "are equal. Blue curves are I_d = 1/e for the mixed (squares) and the inverted (circles) "
          "inlet. The dashed box is the range of figures 7 and 10, and the insets are figure "
          "9(a-c).",
      .notes =
          {"The axes' ranges and the box are our choice.",
           "For the inverted inlet, I_d is taken about the true mean 0.486, not the 0.5 of (5.3)."},
      .height = 10.5,
      .variables = {{"lambda_line", unit.segregation / unit.advection},
                    {"pe_line", unit.advection / unit.diffusion},
                    {"box_left", array_lambdas.front()},
                    {"box_right", array_lambdas.back()},
                    {"box_bottom", array_peclets.front()},
                    {"box_top", array_peclets.back()}}};
  add_fields(figure, std::vector<std::string>{"segregation", "diffusion", "advection"}, {},
             regime_cases);
  add_contour(figure, "mixed", Inlet::uniform(), 0.1, mixed_bracket);
  add_contour(figure, "inverted", Inlet::inverted(), 0.01, inverted_bracket);
  return figure;
}

}  // namespace heapseg::figures
