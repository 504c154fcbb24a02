// §3.3: the paper's own numerical method.
#include "heapseg/splitting.hpp"
#include "verification/cases/case.hpp"
#include "verification/cases/common/solutions.hpp"
#include "verification/cases/grid_convergence/studies.hpp"

namespace heapseg::verification::splitting_case {
namespace {

constexpr std::array studied_cases{"low", "high", "linear"};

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

Claims splitting_claims() {
  const std::string where = "§3.3";
  const Expected within_target = at_most(5e-3, "First order with h = 1/200 and a constant of 1.");
  return {
      {.id = "sec3.3.same_solution",
       .where = where,
       .statement = "The paper's method solves the same equation as the space-marching solver.",
       .method = "The largest error in I_d on 200 by 200 cells, for the cases of figures 5 and 6.",
       .expected = within_target,
       .measure =
           [] {
             return largest({errors_on_200_cells().begin(),
                             errors_on_200_cells().begin() + studied_cases.size()});
           }},
      {.id = "sec3.3.steep_cases",
       .category = Category::beyond,
       .where = where,
       .statement = "The paper's method is within 5e-3 on all 18 reference cases.",
       .method = "The largest error in I_d on 200 by 200 cells.",
       .expected = within_target,
       .finding = "The paper states no grid. On steep cases the mapping's numerical diffusion "
                  "needs more than 200 cells.",
       .measure = [] { return largest(errors_on_200_cells()); }},
      {.id = "sec3.3.converges_everywhere",
       .where = where,
       .statement = "On each of the 18 cases, its error vanishes with the cell size.",
       .method = "The share of the error on 200 cells that is left once 100 and 200 cells are "
                 "extrapolated at first order; the largest.",
       .expected = at_most(0.5,
                           "A wrong limit would keep all of its share, and an error of second "
                           "order vanishes with the cells."),
       .measure =
           [] {
             return largest(each(outside_solutions(), [](const ReferenceSolution& reference) {
               return std::abs(2 -
                               splitting_error(reference, 100) / splitting_error(reference, 200));
             }));
           }},
      {.id = "sec3.3.order",
       .where = where,
       .statement = "It is of first order.",
       .method = "The largest distance of the observed order from 1, on 200 and 400 cells.",
       .expected = near(0, 0.1, reading::order(1).reason),
       .measure =
           [] {
             return farthest_from(declared_order(Method::splitting),
                                  splitting_orders("intensity_"));
           }},
      {.id = "sec3.3.grid_for_one_percent",
       .where = where,
       .statement = "A modest grid gives I_d to 1 % for figures 5 and 6.",
       .method = "The cells a side that the worst of them needs, at first order from 400 cells.",
       .expected = at_most(400, "No more than was run, so that the figure is no extrapolation."),
       .measure = cells_for_one_percent},

      {.id = "sec3.3.settles",
       .where = where,
       .statement = "Solving column by column gives the state to which stepping in time settles.",
       .method = "The largest difference in c on 32 by 32 cells, 40 time units after a mixed "
                 "start, for the inverted inlet at Λ = 0.78 and Pe = 19.",
       .expected = at_most(1e-8, "The layer is flushed as exp(-t/2), which leaves 2e-9."),
       .measure = [] {
         const Case problem{.groups = figures::low_feed_groups, .inlet = Inlet::inverted()};
         return largest_gap(split_transient(problem, {32, 32}, 40).field.c,
                            split_steady(problem, {32, 32}).field.c);
       }}};
}

}  // namespace

VerificationCase describe() {
  return {.title = "Section 3.3: the paper's numerical method",
          .topic = "convergence",
          .category = Category::solver,
          .figures = {{"splitting", "sec3.3", splitting_study}},
          .claims = splitting_claims()};
}

}  // namespace heapseg::verification::splitting_case
