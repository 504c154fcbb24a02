// §5, (5.2) and (5.3): the inverted inlet, and the intensity of segregation I_d.
#include "verification/cases/case.hpp"
#include "verification/claims/state_array.hpp"
#include "verification/independent/spectral.hpp"

namespace heapseg::verification::intensity_case {
namespace {

Claims intensity_claims() {
  const auto inverted_mean = [] {
    return independent::solve_spectral({.lambda = 0.25, .peclet = 2, .inverted = true}, {}, {})
        .mean;
  };
  return {
      {.id = "eq5.2.equal_fluxes",
       .where = "§5, (5.2)",
       .statement = "The inverted inlet feeds about as many small grains as large ones.",
       .method = "The small grains' share of the flux.",
       .expected =
           near(0.5, 0.025, "“Approximately equal” is read as fluxes within 10 % of each other."),
       .measure = [] { return Inlet::inverted().mean(VelocityProfile::exponential()); }},
      {.id = "eq5.3.mean",
       .where = "§5, (5.3)",
       .statement = "The mean in (5.3) is that of the inlet's flux.",
       .method =
           "That mean minus the spectral solver's mean deposit, for the inverted inlet at Λ = 0.25 "
           "and Pe = 2.",
       .expected = near(0, 1e-7, "The spectral solver keeps 1e-9 a step."),
       .recorded = Verdict::misprint,
       .finding =
           "The paper sets the mean to 0.5. The inverted inlet carries 0.486, and our I_d is taken "
           "about that.",
       .printed = [=] { return 0.5 - inverted_mean(); },
       .measure =
           [=] {
             return solve({.groups = {0.25, 2}, .inlet = Inlet::inverted()}).mean - inverted_mean();
           }},
      {.id = "eq5.3.either_species",
       .where = "§5, (5.3)",
       .statement = "I_d is the same for both species.",
       .method =
           "I_d of the small grains minus I_d of the large ones, which the spectral solver follows "
           "with Λ reversed, for an inlet of 0.3.",
       .expected = near(0, 1.1e-6, "The march's tolerance, and 1e-7 for the spectral solver."),
       .measure =
           [] {
             return solve({.groups = figures::low_feed_groups, .inlet = Inlet::uniform(0.3)})
                        .intensity -
                    independent::solve_spectral({.lambda = -figures::low_feed_groups.lambda,
                                                 .peclet = figures::low_feed_groups.peclet,
                                                 .fraction = 0.7},
                                                {}, {})
                        .intensity;
           }},
      {.id = "sec5.band_misses_gradients",
       .where = "§5",
       .statement = "The length ΔL of the band of large grains cannot tell nearly mixed heaps "
                    "apart; I_d can.",
       .method = "The ratio of I_d in the two bottom left panels of figure 7, provided that "
                 "neither deposit "
                 "falls to 0.25.",
       .expected = at_least(2, "A factor of 2 tells them apart."),
       .measure =
           [] {
             const bool banded = smallest(array_deposit("fig07", 0, 0).c) <= 0.25 ||
                                 smallest(array_deposit("fig07", 1, 0).c) <= 0.25;
             return banded ? unknown
                           : array_intensity("fig07", 1, 0) / array_intensity("fig07", 0, 0);
           }},
      {.id = "sec5.band_in_mixed_heap",
       .where = "§5",
       .statement = "A heap can have such a band and still be mixed.",
       .method = "I_d at Λ = 0.08 and Pe = 200, provided that the deposit falls to 0.25.",
       .expected = at_most(std::exp(-1), "The paper's own line between mixed and segregated."),
       .measure = [] {
         return smallest(array_deposit("fig07", 1, array_last).c) <= 0.25
                    ? array_intensity("fig07", 1, array_last)
                    : unknown;
       }}};
}

}  // namespace

VerificationCase describe() {
  return {.title = "Section 5: the intensity of segregation", .claims = intensity_claims()};
}

}  // namespace heapseg::verification::intensity_case
