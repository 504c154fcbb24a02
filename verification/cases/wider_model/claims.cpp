// The extended model, with the extended model, has the guarantees of the paper's.
#include <array>

#include "verification/cases/case.hpp"
#include "verification/cases/common/extreme_cases.hpp"
#include "verification/cases/common/random_cases.hpp"
#include "verification/cases/common/solutions.hpp"
#include "verification/cases/grid_convergence/studies.hpp"

namespace heapseg::verification::wider_model_case {
namespace {

constexpr const char* beyond = "Beyond (3.5)";

/// The flux of the second law reverses at c = 0.7, which the manufactured solution passes.
const std::array<independent::Problem, 2> manufactured_laws{
    {{.lambda = 0.8, .peclet = 2, .shear_diffusion = true, .asymmetry = 0.4, .size_ratio = 2},
     {.lambda = -0.3, .peclet = 2, .linear = true, .asymmetry = 2.5}}};

Claim order_claim(const std::string& direction, Grid coarse, Grid fine) {
  return {
      .id = "wider.order_" + direction,
      .where = beyond,
      .statement =
          "With the wider laws, the space-marching solver is of second order in " + direction + ".",
      .method =
          "The observed order against a manufactured solution: the farther from 2 of a flux with "
          "grain diffusion, and one that reverses.",
      .expected = reading::order(declared_order(Method::march)),
      .measure = [=] {
        const auto order = [&](const independent::Problem& problem) {
          return std::log2(manufactured_error(problem, coarse) / manufactured_error(problem, fine));
        };
        const double first = order(manufactured_laws[0]);
        const double second = order(manufactured_laws[1]);
        return std::isnan(first) || std::abs(first - 2) > std::abs(second - 2) ? first : second;
      }};
}

double deposit_error(const ReferenceSolution& reference) {
  const Solution solution = solve(model_case(reference.problem), {.stations = reference_stations});
  return solution.status == Status::converged
             ? largest_gap(values_of(solution.deposit), reference.deposit)
             : unknown;
}

const Extremes& extremes() {
  static const Extremes found = solve_extremes(
      {{.diffusion = Diffusion::grain, .asymmetry = 0.4, .size_ratio = 2},
       {.inlet = Inlet::inverted(),
        .diffusion = Diffusion::grain,
        .asymmetry = 2.5,
        .size_ratio = 10},
       {.profile = VelocityProfile::linear(), .asymmetry = -0.9, .small_grains_rise = true}});
  return found;
}

Claims guarantee_claims() {
  return {
      {.id = "wider.independent_solutions",
       .where = beyond,
       .statement =
           "The space-marching solver meets four deposits that a separate SciPy program computed.",
       .method = "The largest error at five stations.",
       .expected = at_most(1e-6, "The tolerance that was asked for."),
       .measure = [] { return largest(each(general_law_solutions(), deposit_error)); }},
      {.id = "wider.spectral_agrees",
       .where = "§6",
       .statement = "The spectral solver meets the same four deposits.",
       .method = "The largest difference at a station.",
       .expected =
           at_most(1e-7, "The file is good to 1e-8, and the spectral solver keeps 1e-9 a step."),
       .measure =
           [] {
             return largest(each(general_law_solutions(), [](const ReferenceSolution& reference) {
               return largest_gap(resolved_solution(reference.problem, reference_stations).deposit,
                                  reference.deposit);
             }));
           }},
      {.id = "wider.error_estimate",
       .where = beyond,
       .statement = "The error estimate bounds the error, for asymmetries from -1.5 to 3 and size "
                    "ratios up to 3.",
       .method = "The largest ratio of error to estimate, against the spectral solver, over 60 "
                 "seeded random cases. Each is solved to 1e-3, 1e-4, 1e-5 and 1e-6, with three "
                 "random stations and with none.",
       .expected = at_most(1, "Never exceeded."),
       .error = 0.01,
       .measure = [] { return largest(error_over_estimate(&RandomCases::wider_problem, 60, 2)); }},
      {.id = "wider.balance",
       .where = beyond,
       .statement =
           "With the wider laws, the space-marching solver conserves each species at every x.",
       .method = "The largest imbalance at any step, over the corners of the allowed range of Λ "
                 "and Pe, on grids from 2 by 2 upward.",
       .expected = reading::balanced(),
       .measure = [] { return largest(extremes().imbalances); }},
      {.id = "wider.bounds",
       .where = beyond,
       .statement = "With the wider laws, the space-marching solver keeps c within [0, 1].",
       .method = "The largest distance of c from 1/2, on the same cases and grids.",
       .expected = at_most(0.5, "No excess at all: a step that leaves the interval is not taken."),
       .measure = [] { return largest(extremes().distances_from_half); }}};
}

}  // namespace

VerificationCase describe() {
  return {.title = "Our solver with an asymmetric flux and grain diffusion",
          .category = Category::solver,
          .claims = joined(
              {{order_claim("x", {64, 1024}, {128, 1024}), order_claim("z", {2048, 32}, {2048, 64}),
                order_claim("both", {128, 64}, {256, 128})},
               guarantee_claims()})};
}

}  // namespace heapseg::verification::wider_model_case
