// §5, figure 9: the three regimes, for a mixed and an inverted inlet.
#include <algorithm>

#include "figures/common/regime_cases.hpp"
#include "reference_data/read/paper_values.hpp"
#include "verification/cases/case.hpp"

namespace heapseg::verification::fig09_case {
namespace {

Claim timescale_claim(std::size_t column, const std::string& ruler) {
  return {
      .id = "fig09." + ruler + "_timescales",
      .category = Category::arithmetic,
      .where = "Figure 9, caption",
      .statement = "(5.1) gives the printed timescales, of which that of " + ruler +
                   " is the shortest by ten.",
      .method =
          "The largest relative difference from the caption; 1 if the model names another regime.",
      .expected = reading::rounding(),
      .measure = [=] {
        const Groups groups = figures::regime_cases.at(column);
        const Timescales time = timescales(groups);
        return farthest_from(1, {time.segregation / reference::paper_value(ruler + ".t_s"),
                                 time.diffusion / reference::paper_value(ruler + ".t_d"),
                                 time.advection / reference::paper_value("t_a"),
                                 regime(groups) == ruler ? 1.0 : 0.0});
      }};
}

Claims figure_9_claims() {
  const auto intensity = [](char panel) {
    return [=] { return intensities(drawn("fig09")).at(panel - 'a'); };
  };
  const auto deposit = [](const char* panel) { return Deposit(drawn("fig09").find(panel)); };
  const auto where = [](const char* panel) { return fmt::format("§5, figure 9({})", panel); };
  const std::string excess = "The deposit's mean over the first half minus that over the second.";
  return {
      timescale_claim(0, "segregation"),
      timescale_claim(1, "diffusion"),
      timescale_claim(2, "advection"),
      {.id = "fig09.a_segregated",
       .where = where("a"),
       .statement = "Where segregation rules, a mixed feed segregates almost completely.",
       .method = "I_d.",
       .expected = reading::segregated(),
       .measure = intensity('a')},
      {.id = "fig09.d_segregated",
       .where = where("d"),
       .statement = "Where segregation rules, an inverted feed segregates almost completely too.",
       .method = "I_d.",
       .expected = reading::segregated(),
       .measure = intensity('d')},
      {.id = "fig09.d_small_upstream",
       .where = where("d"),
       .statement = "Its small grains still land upstream of the large ones.",
       .method = excess,
       .expected = reading::visible(),
       .error = 2 * figures::pixel_tolerance,
       .measure = [=] { return deposit("d").upstream_excess(); }},
      {.id = "fig09.d_large_at_inlet",
       .where = where("d"),
       .statement = "Close to the inlet, some large grains are deposited first.",
       .method = "The x at which the deposit first rises to 0.5.",
       .expected =
           between(0.01, 0.25, "“Small x” is read as from one pixel to a quarter of the heap."),
       .error = reading::interval_error,
       .measure =
           [=] {
             const Deposit curve = deposit("d");
             return curve.x.at(std::ranges::find_if(curve.c, [](double c) { return c >= 0.5; }) -
                               curve.c.begin());
           }},
      {.id = "fig09.b_mixed",
       .where = where("b"),
       .statement = "Where diffusion rules, a mixed feed stays mixed.",
       .method = "I_d.",
       .expected = reading::mixed(),
       .measure = intensity('b')},
      {.id = "fig09.e_mixed",
       .where = where("e"),
       .statement = "Where diffusion rules, an inverted feed is mixed in most of the layer.",
       .method = "The share of the pixels within 0.1 of the mean.",
       .expected = reading::most(),
       .error = 2 * figures::pixel_tolerance,
       .measure =
           [] {
             const Values c = drawn("fig09").find("e").column("c");
             const double mean = drawn("fig09").find("cases").column("mean").at(4);
             return static_cast<double>(std::ranges::count_if(
                        c, [&](double value) { return std::abs(value - mean) < 0.1; })) /
                    static_cast<double>(c.size());
           }},
      {.id = "fig09.c_mixed",
       .where = where("c"),
       .statement = "Where advection rules, a mixed feed stays mixed.",
       .method = "I_d.",
       .expected = reading::mixed(),
       .measure = intensity('c')},
      {.id = "fig09.f_segregated",
       .where = where("f"),
       .statement = "Where advection rules, an inverted feed stays segregated.",
       .method = "I_d.",
       .expected = reading::above_mixing_line(),
       .measure = intensity('f')},
      {.id = "fig09.f_inverted",
       .where = where("f"),
       .statement = "Its deposit is the reverse of (a) and (d): large grains upstream.",
       .method = "The deposit's mean over the second half minus that over the first.",
       .expected = reading::visible(),
       .error = 2 * figures::pixel_tolerance,
       .measure = [=] { return -deposit("f").upstream_excess(); }}};
}

}  // namespace

VerificationCase describe() {
  return {.title = "Figure 9: the three regimes",
          .topic = "timescales",
          .error = reading::curve_error,
          .figures = {paper_figure(9)},
          .claims = figure_9_claims()};
}

}  // namespace heapseg::verification::fig09_case
