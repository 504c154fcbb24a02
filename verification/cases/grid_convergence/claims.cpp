// Grid convergence. The paper names its method in §3.3, but gives no grid, order or error. So we
// show that each of our schemes converges at its order, and that the error estimates hold.
#include "verification/cases/case.hpp"
#include "verification/cases/common/random_cases.hpp"
#include "verification/cases/common/solutions.hpp"
#include "verification/cases/grid_convergence/studies.hpp"
#include "verification/independent/exact.hpp"

namespace heapseg::verification::grid_convergence_case {
namespace {

constexpr const char* governing = "§3.1, (3.5)";

Claims order_claims() {
  Claims claims;
  for (const auto& [name, scheme, order] : order_studies()) {
    claims.push_back(
        {.id = name == "compact" ? "compact.order" : "eq3.5.order_of_" + name,
         .where = governing,
         .statement = fmt::format("This scheme is of order {}: {}.", order, scheme),
         .method =
             "The observed order of I_d against the spectral solver, on the two finest grids.",
         .expected = reading::order(order),
         .error = 1e-3,  // the spectral solver's 1e-9, over errors of 1e-6 and more
         .measure = [series = name] { return observed_order(drawn("orders").find(series)); }});
  }
  return claims;
}

Claims manufactured_claims() {
  Claims claims;
  for (const char* physics :
       {"exponential_constant", "exponential_shear", "linear_constant", "linear_shear"}) {
    for (const std::string direction : {"x", "z", "both"}) {
      const std::string name = physics + ("_" + direction);
      std::string statement = "The march is of second order in " + direction;
      claims.push_back(
          {.id = "eq3.5.order_" + name,
           .where = governing,
           .statement = statement.append(" (profile and diffusion: ").append(physics).append(")."),
           .method = "The observed order against a manufactured solution, on the two finest grids.",
           .expected = reading::order(declared_order(Method::march)),
           .measure = [=] { return observed_order(drawn("manufactured").find(name)); }});
    }
  }
  return claims;
}

Claim error_estimate_claim() {
  return {.id = "eq3.5.error_estimate",
          .where = governing,
          .statement =
              "The march's error estimate bounds its error, for the paper's profiles and inlets "
              "with Pe up to 300 and ΛPe up to 100.",
          .method =
              "The largest ratio of error to estimate, against the spectral solver, over 200 "
              "seeded random cases, each solved to 1e-3, 1e-4, 1e-5 and 1e-6, with three random "
              "stations and with none.",
          .expected = at_most(1, "Never exceeded."),
          .error = 0.01,
          .measure = [] { return largest(error_over_estimate(&RandomCases::problem, 200, 1)); }};
}

double steep_error_over_estimate(const ReferenceSolution& reference) {
  const Case problem = model_case(reference.problem);
  const Solution alone = solve(problem);
  const Solution with = solve(problem, {.tolerance = 1e-3, .stations = reference_stations});
  if (alone.status != Status::converged || with.status != Status::converged) return unknown;
  return largest({std::abs(alone.intensity - reference.intensity) /
                      (alone.error_estimate + reference.uncertainty),
                  distance(with.intensity, values_of(with.deposit), reference) /
                      (with.error_estimate + reference.uncertainty)});
}

double sorted_error_over_estimate(Groups groups, double tolerance) {
  const independent::SortedIntensity limit({.lambda = groups.lambda, .peclet = groups.peclet});
  const Solution solution = solve({groups}, {.tolerance = tolerance});
  if (solution.status != Status::converged) return unknown;
  return std::abs(solution.intensity - limit.value) / (solution.error_estimate + limit.error);
}

Claims steep_claims() {
  return {
      {.id = "eq3.5.error_estimate_steep",
       .where = governing,
       .statement = "On steep cases, with ΛPe up to 1000 and Pe up to 3000, the march reaches its "
                    "tolerance and its estimate bounds its error.",
       .method =
           "The largest ratio of error to estimate, against long runs of the spectral solver. Each "
           "of five cases is solved for I_d to 1e-6, and with five stations to 1e-3.",
       .expected = at_most(1, "Never exceeded."),
       .error = 0.05,
       .measure = [] { return largest(each(steep_solutions(), steep_error_over_estimate)); }},
      {.id = "eq3.5.error_estimate_sorted",
       .where = governing,
       .statement = "At the steep corners of figure 11's plane and of the allowed range, the march "
                    "reaches its tolerance and its estimate bounds its error.",
       .method =
           "The largest ratio of error to estimate, against the expansion of I_d for strong "
           "segregation: at Λ = 100, Pe = 1000 to 1e-6, and at Λ = 1000, Pe = 10 and 1e5 to 1e-4.",
       .expected = at_most(1, "Never exceeded."),
       .error = 0.05,
       .measure = [] {
         return largest({sorted_error_over_estimate({100, 1000}, 1e-6),
                         sorted_error_over_estimate({1000, 10}, 1e-4),
                         sorted_error_over_estimate({1000, 1e5}, 1e-4)});
       }}};
}

}  // namespace

VerificationCase describe() {
  return {
      .title = "Grid convergence",
      .introduction = {"The paper names its numerical method in §3.3, but gives no grid, order or "
                       "error. We hold every scheme, flux form and kind "
                       "of grid to its order of convergence, and then test the march's error "
                       "estimate against true errors."},
      .category = Category::solver,
      .figures = {{"orders", "eq3.5", order_study}, {"manufactured", "eq3.5", manufactured_study}},
      .claims = joined(
          {order_claims(), manufactured_claims(), {error_estimate_claim()}, steep_claims()})};
}

}  // namespace heapseg::verification::grid_convergence_case
