// The space-marching solver against exact solutions, limits, and solvers that share no code with
// it.
#include "verification/cases/case.hpp"
#include "verification/cases/common/closed_column.hpp"
#include "verification/cases/common/solutions.hpp"
#include "verification/cases/known_solutions/exact_study.hpp"
#include "verification/independent/spectral.hpp"

namespace heapseg::verification::known_solutions_case {
namespace {

constexpr const char* governing = "§3.1, (3.5)";

/// Claims that the distance from an exact solution or limit falls at its order, and so tends to 0.
Claim approach_claim(const std::string& series, std::string statement, std::string variable,
                     Expected expected) {
  return {
      .id = "eq3.5." + series,
      .where = governing,
      .statement = std::move(statement),
      .method = "The power of " + std::move(variable) + " with which the distance from it falls.",
      .expected = std::move(expected),
      .error = 0.01,  // the slope between two errors that are each known to a few parts in 1000
      .measure = [=] { return observed_order(drawn("exact").find(series)); }};
}

double logistic_gap() {
  constexpr int nz = 16;
  constexpr double diffusivity = 0.125;
  const Values logits = each(march_closed_column(1, diffusivity, 40, 2000, nz),
                             [](double c) { return std::log(c / (1 - c)); });
  Values exact(nz + 1);
  for (int j = 0; j <= nz; ++j) exact[j] = (0.5 - 1.0 * j / nz) / diffusivity;
  return largest_gap(logits, exact);
}

Claims exact_claims() {
  return {
      {.id = "eq3.5.logistic",
       .where = governing,
       .statement = "A closed column settles to the logistic equilibrium, even on 16 cells.",
       .method = "The largest error in ln(c / (1-c)).",
       .expected = at_most(
           1e-7,
           "The flux's series is cut at P⁹/9! with P = 1/2, which adds 3e-9 in each of 8 cells."),
       .measure = logistic_gap},
      approach_claim("cole_hopf",
                     "On its way to equilibrium, a closed column follows the Cole-Hopf solution "
                     "(Gray and Chugunov's problem).",
                     "the cell size", reading::order(2)),
      approach_claim("eigenfunctions",
                     "At Λ = 0, the inverted inlet gives the eigenfunction series.",
                     "the cell size", reading::order(2)),
      approach_claim("shock", "Without diffusion, the deposit is the exact one with a shock.",
                     "the cell size", reading::order_with_shocks()),
      approach_claim("strong_segregation", "As Λ → ∞, I_d tends to 1.", "1/Λ", reading::order(1)),
      approach_claim("strong_diffusion", "As Pe → 0, I_d tends to 0.", "Pe", reading::order(2)),
      approach_claim("equilibrium",
                     "As Pe → 0 at fixed ΛPe, I_d tends to that of columns in equilibrium.", "Pe",
                     reading::order(1))};
}

double march_distance(const ReferenceSolution& reference) {
  const Solution solution = solve(model_case(reference.problem), {.stations = reference_stations});
  return solution.status != Status::converged
             ? unknown
             : largest({distance(solution.intensity, values_of(solution.deposit), reference),
                        std::abs(solution.mean - reference.mean)});
}

Claims reference_claims() {
  return {
      {.id = "eq3.5.outside_solutions",
       .where = governing,
       .statement =
           "The space-marching solver meets 18 solutions that a separate SciPy program computed.",
       .method = "The largest error in the mean, I_d or the deposit at five stations.",
       .expected = at_most(1e-6, "The tolerance that was asked for."),
       .measure = [] { return largest(each(outside_solutions(), march_distance)); }},
      {.id = "eq3.5.benchmark_agrees",
       .where = governing,
       .statement = "Our published benchmark agrees with the SciPy program's 18 solutions.",
       .method = "The largest difference, over the sum of the two uncertainties.",
       .expected = at_most(1, "The stated uncertainties."),
       .measure =
           [] {
             Values ratios;
             for (std::size_t i = 0; i < outside_solutions().size(); ++i) {
               const ReferenceSolution& ours = benchmark_solutions().at(i);
               const ReferenceSolution& theirs = outside_solutions()[i];
               ratios.push_back(distance(ours.intensity, ours.deposit, theirs) /
                                (ours.uncertainty + theirs.uncertainty));
             }
             return largest(ratios);
           }},
      {.id = "eq3.5.benchmark_remade",
       .where = governing,
       .statement = "The spectral solver still gives the published benchmark's first 18 rows.",
       .method = "The largest difference, on 16 elements at 1e-10 a step.",
       .expected =
           at_most(1e-8, "A hundred times the tolerance of one step, over some hundreds of steps."),
       .measure = [] {
         return largest(each(benchmark_solutions(), [](const ReferenceSolution& reference) {
           const auto remade =
               independent::solve_spectral(reference.problem, reference_stations, {16, 1e-10});
           return distance(remade.intensity, remade.deposit, reference);
         }));
       }}};
}

}  // namespace

VerificationCase describe() {
  return {.title = "Our solver against known solutions",
          .category = Category::solver,
          .figures = {{"exact", "eq3.5", exact_study}},
          .claims = joined({reference_claims(), exact_claims()})};
}

}  // namespace heapseg::verification::known_solutions_case
