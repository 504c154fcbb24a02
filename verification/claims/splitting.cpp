// §3.3: the paper's own method.
#include "heapseg/splitting.hpp"

#include <cmath>

#include "claims/measures.hpp"
#include "claims/readings.hpp"
#include "reference/solutions.hpp"

namespace heapseg {
namespace {

constexpr std::array studied_cases{"low", "high", "linear"};

Values studied_orders(const std::string& quantity) {
  return each(studied_cases, [&](const char* name) {
    return observed_order(drawn("splitting").find(quantity + name));
  });
}

const Values& errors_on_200_cells() {
  static const Values errors = each(outside_solutions(), [](const ReferenceSolution& reference) {
    const Options options{.method = Method::splitting, .grid = Grid{200, 200}};
    return std::abs(solve(model_case(reference.problem), options).intensity - reference.intensity);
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
      differs({"sec3.3.steep_cases", where, "It is as accurate on all 18 reference cases.",
               "The largest error in I_d on 200 by 200 cells.", within_target,
               [] { return largest(errors_on_200_cells()); }},
              "The paper states no grid. On six steep cases the mapping's numerical diffusion "
              "needs more than 200 cells."),
      {"sec3.3.converges_everywhere", where,
       "On all 18 cases, its error vanishes with the cell size.",
       "The largest error in I_d once 100 and 200 cells are extrapolated at first order, over the "
       "largest on 200 cells.",
       at_most(0.25, "What is left is of second order; a wrong limit would stay whole."),
       [] {
         return largest(each(outside_solutions(),
                             [](const ReferenceSolution& reference) {
                               const auto on = [&](int n) {
                                 return solve(model_case(reference.problem),
                                              {.method = Method::splitting, .grid = Grid{n, n}})
                                     .intensity;
                               };
                               return std::abs(2 * on(200) - on(100) - reference.intensity);
                             })) /
                largest(errors_on_200_cells());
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
         const Case problem{.groups = low_feed_groups, .inlet = Inlet::inverted()};
         return largest_gap(split_transient(problem, {32, 32}, 40).field.c,
                            split_steady(problem, {32, 32}).field.c);
       }}};
}

}  // namespace heapseg
