// The march converges at its declared order, and its error estimate bounds its error.
#include "verification/cases/case.hpp"
#include "verification/studies/random_cases.hpp"
#include "verification/studies/studies.hpp"

namespace heapseg::verification::grid_convergence_case {
namespace {

constexpr const char* governing = "§3.1, (3.5)";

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
              "with Pe up "
              "to 300 and ΛPe up to 100.",
          .method =
              "The largest ratio of error to estimate, against the spectral solver, over 200 "
              "seeded random "
              "cases, "
              "each solved to 1e-3, 1e-4, 1e-5 and 1e-6, with three random stations and with none.",
          .expected = at_most(1, "Never exceeded."),
          .error = 0.01,
          .measure = [] { return largest(error_over_estimate(200, 1)); }};
}

}  // namespace

VerificationCase describe() {
  return {.title = "Grid convergence of our solver",
          .category = Category::solver,
          .figures = {{"manufactured", "eq3.5", manufactured_study}},
          .claims = joined({manufactured_claims(), {error_estimate_claim()}})};
}

}  // namespace heapseg::verification::grid_convergence_case
