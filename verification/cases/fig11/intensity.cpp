// §5, (5.2) and (5.3): the inverted inlet, and the intensity of segregation I_d.
#include "verification/cases/case.hpp"
#include "verification/cases/common/state_array.hpp"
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
       .category = Category::arithmetic,
       .where = "§5, (5.2)",
       .statement = "The inverted inlet feeds about as many small grains as large ones.",
       .method = "The small grains' share of the flux.",
       .expected =
           near(0.5, 0.025, "“Approximately equal” is read as fluxes within 10 % of each other."),
       .error = 1.1e-6,
       .measure = [] { return Inlet::inverted().mean(VelocityProfile::exponential()); }},
      {.id = "eq5.3.mean",
       .category = Category::arithmetic,
       .where = "§5, (5.3)",
       .statement = "The deposit's mean is about 0.5 for the inverted inlet too.",
       .method = "The spectral solver's mean deposit, at Λ = 0.25 and Pe = 2.",
       .expected = near(0.5, 0.025,
                        "The paper calls the two fluxes “approximately equal”, which is read as "
                        "within 10 % of each other."),
       .finding = "The 0.5 of (5.3) is a rounding. Our I_d is taken about the true mean, as its "
                  "integral defines it.",
       .post_hoc = "We first counted the rounded mean of (5.3) as a misprint.",
       .error = 1e-7,
       .measure = inverted_mean},
      {.id = "eq5.3.true_mean",
       .category = Category::solver,
       .where = "§5, (5.3)",
       .statement = "The mean about which our I_d is taken is that of the deposit.",
       .method = "That mean minus the spectral solver's mean deposit, for the inverted inlet at Λ "
                 "= 0.25 and Pe = 2.",
       .expected = near(0, 1e-7, "The spectral solver keeps 1e-9 a step."),
       .error = 1e-7,
       .measure =
           [=] {
             return solve({.groups = {0.25, 2}, .inlet = Inlet::inverted()}).mean - inverted_mean();
           }},
      {.id = "eq5.3.either_species",
       .category = Category::arithmetic,
       .where = "§5, (5.3)",
       .statement = "I_d is the same for both species.",
       .method = "I_d of the small grains minus I_d of the large ones, which the spectral solver "
                 "follows with Λ reversed, for an inlet of 0.3.",
       .expected = near(0, 1.1e-6,
                        "The space-marching solver's tolerance, and 1e-7 for the spectral solver."),
       .error = 1.1e-6,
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
       .statement = "The length ΔL of the band of large grains cannot tell nearly mixed heaps "
                    "apart; I_d can.",
       .method = "The ratio of I_d in the two bottom left panels of figure 7, provided that "
                 "neither deposit falls to 0.25.",
       .expected = at_least(2, "A factor of 2 tells them apart."),
       .error = 0.01,
       .measure =
           [] {
             const bool banded = smallest(array_deposit("fig07", 0, 0).c) <= 0.25 ||
                                 smallest(array_deposit("fig07", 1, 0).c) <= 0.25;
             return banded ? unknown
                           : array_intensity("fig07", 1, 0) / array_intensity("fig07", 0, 0);
           }},
      over_range(
          {.id = "sec5.band_in_mixed_heap",
           .statement = "At small Λ and large Pe, a heap can have a band of large grains and be "
                        "well mixed everywhere else.",
           .method = "I_d of the deposit upstream of its band, which starts where c falls to 0.25, "
                     "at Pe = 200.",
           .expected = reading::mixed(),
           .post_hoc = "“Well mixed elsewhere” was at first the whole deposit's I_d, against 1/e.",
           .error = 1e-3},  // the band's edge moves by whole intervals
          "Λ", 0.08, {0.15, 0.25}, [](double lambda) {
            Deposit deposit = deposit_at({lambda, 200});
            const double edge = deposit.falls_to(0.25);
            for (double& c : deposit.c) c = std::pow(2 * c - 1, 2);
            return deposit.mean(0, edge);
          })};
}

}  // namespace

VerificationCase describe() {
  return {.title = "Section 5: the intensity of segregation",
          .where = "§5",
          .error = reading::curve_error,
          .claims = intensity_claims()};
}

}  // namespace heapseg::verification::intensity_case
