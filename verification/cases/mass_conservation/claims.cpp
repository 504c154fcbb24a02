// Mass conservation. The paper says, in (3.6) and (3.7), that no grain crosses the surface, and
// that grains leave the layer only by being buried. So at every x,
//
//   small grains fed = those deposited upstream of x + those that still flow at x.
#include "verification/cases/case.hpp"
#include "verification/cases/common/extreme_cases.hpp"
#include "verification/cases/grid_convergence/studies.hpp"
#include "verification/cases/mass_conservation/mass_balance.hpp"

namespace heapseg::verification::mass_conservation_case {
namespace {

const Extremes& extremes() {
  static const Extremes found =
      solve_extremes({{},
                      {.profile = VelocityProfile::linear(), .inlet = Inlet::inverted()},
                      {.inlet = Inlet::uniform(0.02), .diffusion = Diffusion::shear}});
  return found;
}

Claim method_claim(const std::string& id, const std::string& method, const std::string& series) {
  return {.id = id,
          .category = Category::solver,
          .where = "§3.2, (3.7)",
          .statement = method + " conserves each species at every x.",
          .method = "The largest imbalance in the figure, worked out from the returned field.",
          .expected = reading::balanced(),
          .measure = [=] { return largest(drawn("mass").find(series).column("imbalance")); }};
}

Claims balance_claims() {
  return {
      method_claim("eq3.7.moving_mesh_every_station", "On a moving mesh, the space-marching solver",
                   "moving_mesh"),
      method_claim("compact.balance", "The compact model", "compact"),
      {.id = "eq3.7.balance",
       .category = Category::solver,
       .where = "§3.2, (3.7)",
       .statement = "An even feed gives a deposit whose mean is 0.5.",
       .method = "The trapezoidal mean of the curve in figure 8(c) for Pe = 30.",
       .expected = near(0.5, 2 * figures::figure_tolerance,
                        "The curve's tolerance, and as much for the rule on 200 intervals."),
       .error = reading::curve_error,
       .measure =
           [] {
             const Deposit deposit(drawn("fig08").find("c4"));
             return (deposit.mean(0, 0.999) + deposit.mean(0.001, 1)) / 2;
           }},
      {.id = "eq3.7.march_every_station",
       .category = Category::solver,
       .where = "§3.2, (3.7)",
       .statement = "The space-marching solver conserves each species at every x, on any grid.",
       .method = "The largest imbalance at any grid line, worked out from the returned field, over "
                 "the corners of the allowed range on grids from 2 by 2 upward.",
       .expected = reading::balanced(),
       .measure = [] { return largest(extremes().imbalances); }},
      {.id = "eq3.7.reported_balance",
       .category = Category::solver,
       .where = "§3.2, (3.7)",
       .statement =
           "The imbalance that the space-marching solver reports of itself is a measurement.",
       .method = "The largest mass_error of the same solutions.",
       .expected = between(1e-17, reading::balanced().high,
                           "Rounding leaves more than 0, which a stuck meter would show."),
       .measure = [] { return largest(extremes().reported_imbalances); }},
      {.id = "eq3.5.bounds",
       .category = Category::solver,
       .where = "§3.1, (3.5)",
       .statement = "The space-marching solver keeps c within [0, 1], on any grid.",
       .method = "The largest distance of c from 1/2, over the corners of the allowed range.",
       .expected = at_most(0.5, "No excess at all: a step that leaves the interval is not taken."),
       .measure = [] { return largest(extremes().distances_from_half); }},
      {.id = "sec3.3.balance_every_station",
       .category = Category::solver,
       .where = "§3.3, (3.7)",
       .statement = "Operator splitting conserves each species at every x in the limit, though not "
                    "on one grid.",
       .method = "The lowest order at which the largest imbalance falls.",
       .expected = at_least(0.5, "First order, but for the inlet's corner, where c goes as √x."),
       .measure = [] { return smallest(splitting_orders("mass_")); }}};
}

}  // namespace

VerificationCase describe() {
  return {
      .title = "Mass conservation",
      .topic = "mass",
      .question =
          Question{"Each species is conserved in the heap",
                   {"eq3.7.balance", "eq3.7.*_every_station", "eq3.7.reported_balance",
                    "compact.balance", "sec3.3.balance_every_station", "eq3.6.top", "eq3.6.bottom"},
                   [](const Results& results) {
                     return fmt::format(
                         "Our solver's imbalance at any x is {}. The paper's operator splitting "
                         "conserves mass only in the limit: its imbalance falls at order {:.2f}.",
                         results.of("eq3.7.march_every_station").holds() ? "no more than rounding"
                                                                         : "more than rounding",
                         results.of("sec3.3.balance_every_station").found.value);
                   }},
      .figures = {{"mass", "eq3.7", mass_figure}},
      .claims = balance_claims()};
}

}  // namespace heapseg::verification::mass_conservation_case
