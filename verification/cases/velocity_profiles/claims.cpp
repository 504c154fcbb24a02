// Exponential against linear. The paper says that both profiles approximate the measured velocity
// (§2.3), but that only the exponential one predicts the deposit (§4.1). The linear one shears as
// hard at the bottom as at the top, and so presses a thin layer of small grains against it (§3.2).
#include "verification/cases/case.hpp"
#include "verification/cases/common/model_error.hpp"
#include "verification/cases/common/wall_value.hpp"
#include "verification/cases/velocity_profiles/profile_study.hpp"

namespace heapseg::verification::velocity_profiles_case {
namespace {

double upstream_excess_of_linear_profile(const Summary& heap) {
  const Deposit buried = buried_deposit(heap);
  Options options{.tolerance = figures::figure_tolerance};
  std::ranges::copy_if(buried.x, std::back_inserter(options.stations),
                       [](double x) { return x < 0.2; });
  const Solution theory = solve(figures::with_linear_profile(heap.model(Depth::flux)), options);
  numerics::Mean excess;
  for (std::size_t i = 0; i < theory.deposit.size(); ++i)
    excess.add(theory.deposit[i].value - buried.c[i]);
  return excess.value();
}

Claims comparison_claims() {
  const Claim follows_shear{.id = "sec4.1.shear_percolation",
                            .where = "§4.1, which says it of rows 4 and 5",
                            .statement =
                                "Percolation that follows the shear rate matches the simulation "
                                "better than a uniform one.",
                            .method =
                                "The RMS error of uniform percolation against the buried deposit, "
                                "less that of the paper's.",
                            .expected = reading::any_gain(),
                            .post_hoc = post_hoc_definitions};
  const Claim excess{
      .id = "fig06.linear_excess",
      .where = "§4.1, which shows it for row 4",
      .statement = "The linear profile predicts too many small grains upstream.",
      .method = "The mean over x < 0.2 of its deposit, less that of the buried deposit.",
      .expected = at_least(0, "Any excess counts."),
      .post_hoc = post_hoc_definitions};
  const HeapMeasure gain_over_uniform = gain_over([](Case model) {
    model.percolation = Percolation::uniform;
    return model;
  });
  const auto shear_ratio = [](const VelocityProfile& profile) {
    return [=] { return profile.shear(-1) / profile.shear(0); };
  };
  const auto bottom_slope = [](double peclet, const VelocityProfile& profile) {
    return -WallValue({{figures::low_feed_groups.lambda, peclet}, profile}, -1, 0.01 / peclet)
                .slope;
  };
  return {
      {.id = "sec3.2.exponential_shear",
       .category = Category::arithmetic,
       .statement = "With the exponential profile, g(-1) = g(0)/10.",
       .method = "g(-1)/g(0).",
       .expected = near(0.1, 0.005, "k is printed to ±0.05."),
       .error = rounding_error,
       .measure = shear_ratio(VelocityProfile::exponential())},
      {.id = "sec3.2.linear_shear",
       .category = Category::arithmetic,
       .statement = "With the linear profile, g(-1) = g(0).",
       .method = "g(-1)/g(0).",
       .expected = reading::rounding(1),
       .error = rounding_error,
       .measure = shear_ratio(VelocityProfile::linear())},
      over_range(
          {.id = "sec3.2.gentle_bottom",
           .statement = "Where g(-1) is small and Pe is not too large, ∂c/∂z ≈ 0 at the bottom.",
           .method = "|∂c/∂z| there at x = 0.3, for the exponential profile and the Λ = 0.78 of "
                     "figure 6.",
           .expected =
               at_most(0.1, "At this slope, c would change by a tenth over the whole depth."),
           .finding = "At the paper's own Pe the slope is not near zero, though it is far gentler "
                      "than with the linear profile.",
           .weight = Weight::minor,
           .post_hoc = "The slope at the bottom was at first only compared between the profiles, "
                       "which is now sec3.2.gentler_than_linear.",
           .error = 1e-3},
          "Pe", 19, {1, 2, 5, 10},
          [=](double peclet) { return bottom_slope(peclet, VelocityProfile::exponential()); }),
      {.id = "sec3.2.gentler_than_linear",
       .statement = "With the exponential profile, c changes far less with depth at the bottom "
                    "than with the linear one.",
       .method =
           "∂c/∂z there at x = 0.3, exponential over linear profile, for Λ = 0.78 and Pe = 19.",
       .expected = reading::much_smaller(),
       .error = 1e-3,
       .measure =
           [=] {
             return bottom_slope(19, VelocityProfile::exponential()) /
                    bottom_slope(19, VelocityProfile::linear());
           }},
      {.id = "sec3.2.shock",
       .statement = "As Pe grows, c at the bottom steepens into a shock.",
       .method = "The power of Pe by which ∂c/∂z grows there, from Pe = 100 to 200, with the "
                 "linear profile.",
       .expected =
           near(1, 0.1,
                "A fixed jump across a layer 1/Pe thick gives 1, with corrections of order 10/Pe."),
       .error = 0.01,
       .measure =
           [=] {
             return std::log2(bottom_slope(200, VelocityProfile::linear()) /
                              bottom_slope(100, VelocityProfile::linear()));
           }},
      {.id = "sec4.1.uniform_percolation",
       .category = Category::solver,
       .where = "§4.1",
       .statement = "The variant with a uniform percolation velocity is a different model, so that "
                    "comparing with it means something.",
       .method =
           "The largest change of the deposit at x = 0.1, 0.2 ... 0.9, for Λ = 0.78 and Pe = 19.",
       .expected =
           at_least(0.1, "A layer is taken to be visible from a tenth of the colour scale."),
       .error = 2e-6,
       .measure =
           [] {
             const Options options{.stations = {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9}};
             return largest_gap(values_of(solve({.groups = figures::low_feed_groups,
                                                 .percolation = Percolation::uniform},
                                                options)
                                              .deposit),
                                values_of(solve({figures::low_feed_groups}, options).deposit));
           }},
      in_all_runs({.where = "§4.1, which shows it for row 4",
                   .statement =
                       "The exponential profile matches the simulation better than the linear one.",
                   .method = "The RMS error of the linear profile against the buried deposit, less "
                             "that of the exponential.",
                   .expected = reading::any_gain(),
                   .post_hoc = post_hoc_definitions},
                  "sec4.1.exponential_in_all_runs", gain_over(figures::with_linear_profile)),
      on_heaps(excess, rows({figures::low_feed_row}), upstream_excess_of_linear_profile),
      in_all_runs(excess, "sec4.1.linear_excess_in_all_runs", upstream_excess_of_linear_profile),
      {.id = "sec4.1.profile_matters",
       .category = Category::beyond,
       .where = "§4.1",
       .statement = "The choice of profile matters only where the heap segregates.",
       .method = "The largest RMS difference between the two deposits, over the points of (e) with "
                 "ΛPe below 0.5.",
       .expected = reading::nearly_constant(),
       .error = 2e-3,
       .measure =
           [] {
             const std::vector<Values>& map = drawn("profiles").find("difference").rows;
             Measurement found = largest(
                 each(map, [](const Values& row) { return row[0] * row[1] < 0.5 ? row[2] : 0; }));
             const Values& most =
                 *std::ranges::max_element(map, {}, [](const Values& row) { return row[2]; });
             found.remark = fmt::format(
                 "The difference is largest at Λ = {:.2g} and Pe = {:.3g}, where it is {:.2f}.",
                 most[0], most[1], most[2]);
             return found;
           }},
      on_heaps(follows_shear, rows({figures::low_feed_row, figures::high_feed_row}),
               gain_over_uniform),
      in_all_runs(follows_shear, "sec4.1.shear_percolation_in_all_runs", gain_over_uniform),
      needs_experiment("sec4.1.uniform_percolation_experiment", "§4.1",
                       "A uniform percolation velocity does not match the experiments.")};
}

}  // namespace

VerificationCase describe() {
  return {
      .title = "The exponential profile against the linear one",
      .topic = "profiles",
      .where = "§3.2",
      .error = reading::curve_error,
      .question =
          Question{
              "The exponential velocity profile predicts the deposit, and the linear one does not",
              {"sec3.2.gentle*", "fig06.anomalous_layer", "fig06.no_layer", "fig06.upstream_excess",
               "fig06.simulation", "fig06.linear_excess", "sec4.1.exponential_in_all_runs",
               "sec4.1.linear_excess_in_all_runs"},
              [](const Results& results) {
                return fmt::format(
                    "Over the lowest tenth of the layer, c rises by {:.2f} with the linear profile "
                    "and by {:.2f} with the exponential. Under the post hoc definitions, the "
                    "exponential is closer to our simulations {}. The paper's own example is {}.",
                    results.of("fig06.anomalous_layer").found.value,
                    results.of("fig06.no_layer").found.value,
                    results.heaps_within("sec4.1.exponential_in_all_runs"),
                    results.of("fig06.simulation").in_words());
              }},
      .figures = {{"profiles", "sec3.2", profile_study}},
      .claims = comparison_claims()};
}

}  // namespace heapseg::verification::velocity_profiles_case
