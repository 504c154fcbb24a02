// §3.2 and §4.1: why the paper prefers the exponential velocity profile to the linear one.
#include "verification/cases/case.hpp"
#include "verification/claims/wall_value.hpp"

namespace heapseg::verification::profile_comparison_case {
namespace {

Claims comparison_claims() {
  const auto shear_ratio = [](const VelocityProfile& profile) {
    return [=] { return profile.shear(-1) / profile.shear(0); };
  };
  const auto bottom_slope = [](double peclet, const VelocityProfile& profile) {
    return -WallValue({{figures::low_feed_groups.lambda, peclet}, profile}, -1, 0.01 / peclet)
                .slope;
  };
  return {
      {.id = "sec3.2.exponential_shear",
       .where = "§3.2",
       .statement = "With the exponential profile, g(-1) = g(0)/10.",
       .method = "g(-1)/g(0).",
       .expected = near(0.1, 0.005, "k is printed to ±0.05."),
       .measure = shear_ratio(VelocityProfile::exponential())},
      {.id = "sec3.2.linear_shear",
       .where = "§3.2",
       .statement = "With the linear profile, g(-1) = g(0).",
       .method = "g(-1)/g(0).",
       .expected = reading::rounding(1),
       .measure = shear_ratio(VelocityProfile::linear())},
      {.id = "sec3.2.gentle_bottom",
       .where = "§3.2",
       .statement = "Where g(-1) is small, c changes far less with depth at the bottom. (The paper "
                    "says ∂c/∂z ≈ "
                    "0; at its Λ and Pe that slope is 0.4.)",
       .method =
           "∂c/∂z there at x = 0.3, exponential over linear profile, for Λ = 0.78 and Pe = 19.",
       .expected = between(0, 0.5, "“Small” against “large” is read as at most half."),
       .measure =
           [=] {
             return bottom_slope(19, VelocityProfile::exponential()) /
                    bottom_slope(19, VelocityProfile::linear());
           }},
      {.id = "sec3.2.shock",
       .where = "§3.2",
       .statement = "As Pe grows, c at the bottom steepens into a shock.",
       .method = "The power of Pe by which ∂c/∂z grows there, from Pe = 100 to 200, with the "
                 "linear profile.",
       .expected =
           near(1, 0.1,
                "A fixed jump across a layer 1/Pe thick gives 1, with corrections of order 10/Pe."),
       .measure =
           [=] {
             return std::log2(bottom_slope(200, VelocityProfile::linear()) /
                              bottom_slope(100, VelocityProfile::linear()));
           }},
      {.id = "sec4.1.uniform_percolation",
       .where = "§4.1",
       .statement = "A percolation velocity that is uniform in depth gives another deposit.",
       .method =
           "The largest change of the deposit at x = 0.1, 0.2 ... 0.9, for Λ = 0.78 and Pe = 19.",
       .expected =
           at_least(0.1, "A layer is taken to be visible from a tenth of the colour scale."),
       .measure =
           [] {
             const Options options{.stations = {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9}};
             return largest_gap(values_of(solve({.groups = figures::low_feed_groups,
                                                 .percolation = Percolation::uniform},
                                                options)
                                              .deposit),
                                values_of(solve({figures::low_feed_groups}, options).deposit));
           }},
      needs_experiment("sec4.1.uniform_percolation_experiment", "§4.1",
                       "A uniform percolation velocity does not match the experiments.")};
}

}  // namespace

VerificationCase describe() {
  return {.title = "The exponential profile against the linear one", .claims = comparison_claims()};
}

}  // namespace heapseg::verification::profile_comparison_case
