// §3.3: the paper's own method.
#include "heapseg/splitting.hpp"

#include <cmath>

#include "verification/claims/measures.hpp"
#include "verification/claims/readings.hpp"
#include "verification/independent/solutions.hpp"

namespace heapseg::verification {
namespace {

constexpr std::array studied_cases{"low", "high", "linear"};

Values studied_orders(const std::string& quantity) {
  return each(studied_cases, [&](const char* name) {
    return observed_order(drawn("splitting").find(quantity + name));
  });
}

double splitting_error(const ReferenceSolution& reference, int cells) {
  return solve(model_case(reference.problem),
               {.method = Method::splitting, .grid = Grid{cells, cells}})
             .intensity -
         reference.intensity;
}

const Values& errors_on_200_cells() {
  static const Values errors = each(outside_solutions(), [](const ReferenceSolution& reference) {
    return std::abs(splitting_error(reference, 200));
  });
  return errors;
}

double cells_for_one_percent() {
  Values cells;
  for (std::size_t row = 0; row < studied_cases.size(); ++row) {
    const Values& finest =
        drawn("splitting").find(std::string("intensity_") + studied_cases[row]).rows.back();
    cells.push_back(finest[1] / finest[0] / (0.01 * outside_solutions()[row].intensity));
  }
  return largest(cells);
}

}  // namespace

Claims splitting_claims() {
  const std::string where = "§3.3";
  const Expected within_target = at_most(5e-3, "First order with h = 1/200 and a constant of 1.");
  return {
      {"sec3.3.same_solution", where, "The paper's method solves the same equation as the march.",
       "The largest error in I_d on 200 by 200 cells, for the cases of figures 5 and 6.",
       within_target,
       [] {
         return largest(
             {errors_on_200_cells().begin(), errors_on_200_cells().begin() + studied_cases.size()});
       }},
      differs({"sec3.3.steep_cases", where,
               "The paper's method is within 5e-3 on all 18 reference cases. (This is our "
               "expectation, not the "
               "paper's.)",
               "The largest error in I_d on 200 by 200 cells.", within_target,
               [] { return largest(errors_on_200_cells()); }},
              "The paper states no grid. On six steep cases the mapping's numerical diffusion "
              "needs more than 200 cells."),
      {"sec3.3.converges_everywhere", where,
       "On each of the 18 cases, its error vanishes with the cell size.",
       "The share of the error on 200 cells that is left once 100 and 200 cells are extrapolated "
       "at first order; the largest.",
       at_most(0.5,
               "A wrong limit would keep all of its share, and an error of second order vanishes "
               "with the cells."),
       [] {
         return largest(each(outside_solutions(), [](const ReferenceSolution& reference) {
           return std::abs(2 - splitting_error(reference, 100) / splitting_error(reference, 200));
         }));
       }},
      {"sec3.3.order", where, "It is of first order.",
       "The largest distance of the observed order from 1, on 200 and 400 cells.",
       near(0, 0.1, reading::order(1).reason),
       [] {
         return farthest_from(declared_order(Method::splitting), studied_orders("intensity_"));
       }},
      {"sec3.3.grid_for_one_percent", where, "A modest grid gives I_d to 1 % for figures 5 and 6.",
       "The cells a side that the worst of them needs, at first order from 400 cells.",
       at_most(400, "No more than was run, so that the figure is no extrapolation."),
       cells_for_one_percent},
      {"sec3.3.balance_every_station", "§3.3, (3.7)",
       "It conserves each species at every x in the limit, though not on one grid.",
       "The lowest order at which the largest imbalance falls.",
       at_least(0.5, "First order, but for the inlet's corner, where c goes as √x."),
       [] { return smallest(studied_orders("mass_")); }},
      {"sec3.3.settles", where,
       "Solving column by column gives the state to which stepping in time settles.",
       "The largest difference in c on 32 by 32 cells, 40 time units after a mixed start, for the "
       "inverted inlet at Λ = 0.78 and Pe = 19.",
       at_most(1e-8, "The layer is flushed as exp(-t/2), which leaves 2e-9."), [] {
         const Case problem{.groups = figures::low_feed_groups, .inlet = Inlet::inverted()};
         return largest_gap(split_transient(problem, {32, 32}, 40).field.c,
                            split_steady(problem, {32, 32}).field.c);
       }}};
}

}  // namespace heapseg::verification
