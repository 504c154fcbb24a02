// §3.2, (3.6): no grain crosses the surface or the bottom by segregation or diffusion.
#include "verification/cases/case.hpp"
#include "verification/cases/common/wall_value.hpp"
#include "verification/independent/spectral.hpp"
#include "verification/independent/streamwise_diffusion.hpp"

namespace heapseg::verification::boundary_conditions_case {
namespace {

/// The diffusive flux over the segregation flux at a wall.
double wall_flux_ratio(double wall) {
  const Case problem{figures::high_feed_groups};
  const WallValue at(problem, wall, 1e-3);
  const double segregation =
      problem.groups.lambda * (1 - WallValue::x) * problem.profile.shear(wall) * at.c * (1 - at.c);
  return -at.slope / problem.groups.peclet / segregation;
}

double deposit_mean(bool printed_surface) {
  return independent::solve_spectral({.lambda = 0.78, .peclet = 19}, {},
                                     {.printed_surface = printed_surface})
      .mean;
}

/// With streamwise diffusion the equation does need a condition at the wall, and gets one of no
/// flux.
double effect_of_wall_condition(Groups groups) {
  const auto solutions = independent::solve_with_streamwise_diffusion(
      {.lambda = groups.lambda, .peclet = groups.peclet}, {0, 0.02}, 24);
  const auto at_wall = [&](int i) {
    return Values(solutions[i].deposit.end() - 10, solutions[i].deposit.end());
  };
  return largest_gap(at_wall(0), at_wall(1));
}

Claims boundary_claims() {
  const Expected equal_fluxes = near(1, 2e-3,
                                     "One-sided differences of step 1e-3 in a layer 0.04 thick err "
                                     "by 2e-4, and the values' errors add 1e-3.");
  return {
      {.id = "sec3.2.no_wall_condition",
       .where = "§3.2",
       .statement = "No boundary condition is needed at x = 1.",
       .method =
           "The largest difference in the last tenth of the deposit, for both heaps of figure 5, "
           "between (3.5) with no condition there and (3.3) at δ/L = 1/50 with one of no flux.",
       .expected = at_most(
           0.01, "A hundredth of the range of c, which is the width of a line in figure 5."),
       .measure =
           [] {
             return largest(each(std::array{figures::low_feed_groups, figures::high_feed_groups},
                                 effect_of_wall_condition));
           }},
      {.id = "eq3.6.bottom",
       .category = Category::solver,
       .statement = "At the bottom, diffusion carries back what segregation brings.",
       .method = "The ratio of the two fluxes at x = 0.3, from the field for Λ = 0.4 and Pe = 28.",
       .expected = equal_fluxes,
       .error = 1e-3,
       .measure = [] { return wall_flux_ratio(-1); }},
      {.id = "eq3.6.top",
       .category = Category::solver,
       .statement = "At the surface, diffusion carries back what segregation brings.",
       .method = "The ratio of the two fluxes at x = 0.3, with the shear rate of the surface.",
       .expected = equal_fluxes,
       .error = 1e-3,
       .measure = [] { return wall_flux_ratio(0); }},
      {.id = "eq3.6.surface_shear",
       .category = Category::arithmetic,
       .statement = "With g(0) in the surface condition, no grains cross the surface.",
       .method = "The mean of the deposit for Λ = 0.78 and Pe = 19, by the spectral solver.",
       .expected = near(0.5, 1e-7, "Half of the feed is small; the solver keeps 1e-9 a step."),
       .finding = "The paper prints g(-1) for both walls. At the surface that draws small grains "
                  "in from above.",
       .printed = [] { return deposit_mean(true); },
       .measure = [] { return deposit_mean(false); }}};
}

}  // namespace

VerificationCase describe() {
  return {.title = "Section 3.2: the boundary conditions",
          .topic = "mass",
          .where = "§3.2, (3.6)",
          .claims = boundary_claims()};
}

}  // namespace heapseg::verification::boundary_conditions_case
