// The march against things that share no code with it.
#include <cmath>

#include "heapseg/march.hpp"
#include "verification/claims/measures.hpp"
#include "verification/claims/readings.hpp"
#include "verification/independent/solutions.hpp"
#include "verification/independent/spectral.hpp"
#include "verification/studies/closed_column.hpp"
#include "verification/studies/random_cases.hpp"

namespace heapseg::verification {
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
          {"eq3.5.order_" + name, governing,
           statement.append(" (profile and diffusion: ").append(physics).append(")."),
           "The observed order against a manufactured solution, on the two finest grids.",
           reading::order(declared_order(Method::march)),
           [=] { return observed_order(drawn("manufactured").find(name)); }});
    }
  }
  return claims;
}

/// The error falls at the right order all the way down, so it falls to nothing.
Claim approach_claim(const std::string& series, std::string statement, std::string variable,
                     Expected expected) {
  return {"eq3.5." + series,
          governing,
          std::move(statement),
          "The power of " + std::move(variable) + " with which the distance from it falls.",
          std::move(expected),
          [=] { return observed_order(drawn("exact").find(series)); }};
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
      {"eq3.5.logistic", governing,
       "A closed column settles to the logistic equilibrium, even on 16 cells.",
       "The largest error in ln(c / (1-c)).",
       at_most(
           1e-7,
           "The flux's series is cut at P⁹/9! with P = 1/2, which adds 3e-9 in each of 8 cells."),
       logistic_gap},
      approach_claim(
          "cole_hopf",
          "On the way there, it follows the Cole-Hopf solution (Gray and Chugunov's problem).",
          "the cell size", reading::order(2)),
      approach_claim("eigenfunctions",
                     "At Λ = 0, the inverted inlet gives the eigenfunction series.",
                     "the cell size", reading::order(2)),
      approach_claim(
          "shock", "Without diffusion, the deposit is the exact one with a shock.", "the cell size",
          at_least(
              0.5,
              "Kuznetsov's bound for a monotone scheme on a solution with shocks; 1 is usual.")),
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
      {"eq3.5.outside_solutions", governing,
       "The march meets 18 solutions that were computed outside this project.",
       "The largest error in the mean, I_d or the deposit at five stations.",
       at_most(1e-6, "The tolerance that was asked for."),
       [] { return largest(each(outside_solutions(), march_distance)); }},
      {"eq3.5.benchmark_agrees", governing, "Our published benchmark agrees with those solutions.",
       "The largest difference, over the sum of the two uncertainties.",
       at_most(1, "The stated uncertainties."),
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
      {"eq3.5.benchmark_remade", governing,
       "The spectral solver still gives the published benchmark.",
       "The largest difference, on 16 elements at 1e-10 a step.",
       at_most(1e-8, "A hundred times the tolerance of one step, over some hundreds of steps."),
       [] {
         return largest(each(benchmark_solutions(), [](const ReferenceSolution& reference) {
           const auto remade =
               independent::solve_spectral(reference.problem, reference_stations, {16, 1e-10});
           return distance(remade.intensity, remade.deposit, reference);
         }));
       }}};
}

/// The corners of the allowed range, on grids from absurdly coarse to lopsided.
Values over_extremes(double (*measure)(const Solution&)) {
  Values values;
  for (const Case& problem :
       {Case{}, Case{.profile = VelocityProfile::linear(), .inlet = Inlet::inverted()},
        Case{.inlet = Inlet::uniform(0.02), .diffusion = Diffusion::shear}}) {
    for (const Grid grid : {Grid{2, 2}, Grid{3, 200}, Grid{300, 5}, Grid{64, 64}}) {
      const std::array<Groups, 5> corners{
          {{0, 1e-3}, {1e3, 1e-3}, {0, 1e5}, {1e3, 1e5}, figures::low_feed_groups}};
      for (const Solution& solution :
           solve_many(problem, corners,
                      {.grid = grid, .stations = reference_stations, .keep_field = true}))
        values.push_back(measure(solution));
    }
  }
  return values;
}

Claims guarantee_claims() {
  Claim honest{
      "eq3.5.error_estimate",
      governing,
      "The march's error estimate bounds its error, for the paper's profiles and inlets with Pe up "
      "to 300 and ΛPe up to 100.",
      "The largest ratio of error to estimate, against the spectral solver, over 200 seeded random "
      "cases, "
      "each solved to 1e-3, 1e-4, 1e-5 and 1e-6, with three random stations and with none.",
      at_most(1, "Never exceeded."),
      [] { return largest(error_over_estimate(200, 1)); }};
  honest.drift = 0.01;  // the spectral solver's own error, and so its rounding, is in the ratio
  return {{"eq3.7.march_every_station", "§3.2, (3.7)",
           "The march conserves each species at every x, on any grid.",
           "The largest imbalance at any step, over the corners of the allowed range on grids from "
           "2 by 2 upward.",
           reading::balanced(),
           [] { return largest(over_extremes([](const Solution& s) { return s.mass_error; })); }},
          {"eq3.5.bounds", governing, "The march keeps c within [0, 1] there.",
           "The largest distance of c from 1/2.",
           at_most(0.5, "No excess at all: a step that leaves the interval is not taken."),
           [] {
             return largest(over_extremes([](const Solution& s) {
               return largest(
                   {farthest_from(0.5, s.field.c), farthest_from(0.5, values_of(s.deposit))});
             }));
           }},
          honest};
}

}  // namespace

Claims solver_claims() {
  return joined({reference_claims(), manufactured_claims(), exact_claims(), guarantee_claims()});
}

}  // namespace heapseg::verification
