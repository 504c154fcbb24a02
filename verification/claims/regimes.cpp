// §5: figures 9 to 11, and the intensity of segregation.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "figures/common/contour.hpp"
#include "figures/common/regime_cases.hpp"
#include "reference/paper_values.hpp"
#include "verification/claims/readings.hpp"
#include "verification/claims/state_array.hpp"
#include "verification/independent/spectral.hpp"

namespace heapseg::verification {
namespace {

/// Positive if the small grains lie upstream.
double upstream_excess(const Deposit& deposit) {
  return deposit.mean(0, 0.5) - deposit.mean(0.5, 1);
}

Claim timescale_claim(std::size_t column, const std::string& ruler) {
  return {
      "fig09." + ruler + "_timescales",
      "Figure 9, caption",
      "(5.1) gives the printed timescales, of which that of " + ruler + " is the shortest by ten.",
      "The largest relative difference from the caption; 1 if the model names another regime.",
      reading::rounding(),
      [=] {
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
  return {timescale_claim(0, "segregation"),
          timescale_claim(1, "diffusion"),
          timescale_claim(2, "advection"),
          {"fig09.a_segregated", where("a"),
           "Where segregation rules, a mixed feed segregates almost completely.", "I_d.",
           reading::segregated(), intensity('a')},
          {"fig09.d_segregated", where("d"), "So does an inverted feed.", "I_d.",
           reading::segregated(), intensity('d')},
          {"fig09.d_small_upstream", where("d"),
           "Its small grains still land upstream of the large ones.", excess, reading::visible(),
           [=] { return upstream_excess(deposit("d")); }},
          {"fig09.d_large_at_inlet", where("d"),
           "Close to the inlet, some large grains are deposited first.",
           "The x at which the deposit first rises to 0.5.",
           between(0.01, 0.25, "“Small x” is read as from one pixel to a quarter of the heap."),
           [=] {
             const Deposit curve = deposit("d");
             return curve.x.at(std::ranges::find_if(curve.c, [](double c) { return c >= 0.5; }) -
                               curve.c.begin());
           }},
          {"fig09.b_mixed", where("b"), "Where diffusion rules, a mixed feed stays mixed.", "I_d.",
           reading::mixed(), intensity('b')},
          {"fig09.e_mixed", where("e"), "An inverted feed is then mixed in most of the layer.",
           "The share of the pixels within 0.1 of the mean.",
           at_least(0.75, "“Most” is read as three quarters."),
           [] {
             const Values c = drawn("fig09").find("e").column("c");
             const double mean = drawn("fig09").find("cases").column("mean").at(4);
             return static_cast<double>(std::ranges::count_if(
                        c, [&](double value) { return std::abs(value - mean) < 0.1; })) /
                    static_cast<double>(c.size());
           }},
          {"fig09.c_mixed", where("c"), "Where advection rules, a mixed feed stays mixed.", "I_d.",
           reading::mixed(), intensity('c')},
          {"fig09.f_segregated", where("f"), "An inverted feed then stays segregated.", "I_d.",
           at_least(std::exp(-1), "The paper's own line between mixed and segregated."),
           intensity('f')},
          {"fig09.f_inverted", where("f"),
           "Its deposit is the reverse of (a) and (d): large grains upstream.",
           "The deposit's mean over the second half minus that over the first.", reading::visible(),
           [=] { return -upstream_excess(deposit("f")); }}};
}

Claims figure_10_claims() {
  const std::string where = "§5, figure 10";
  const Expected beyond_line =
      at_least(std::exp(-1), "The paper's own line between mixed and segregated.");
  return {{"fig10.persists", where, "At high Pe and low Λ, the inlet's segregation persists.",
           "I_d of the top left panel.", beyond_line,
           [] { return array_intensity("fig10", 0, array_last); }},
          differs({"fig10.diffusion_mixes", where, "At low Pe and low Λ, the heap is well mixed.",
                   "I_d of the bottom left panel.", reading::mixed(),
                   [] { return array_intensity("fig10", 0, 0); }},
                  "It is mixed but for the first tenth, where the large grains that enter at the "
                  "bottom are deposited. Our lowest Pe is 2."),
          {"fig10.reverses", where, "A large Λ reverses the inlet's order.",
           "The deposit's mean over the first half minus that over the second: the least in the "
           "right column.",
           reading::visible(),
           [] {
             return smallest(each(std::array{0, 1, 2, 3, 4}, [](int row) {
               return upstream_excess(array_deposit("fig10", array_last, row));
             }));
           }},
          {"fig10.low_peclet", where,
           "At very low Pe, even a large Λ does not make that reversed heap a segregated one.",
           "I_d of the bottom right panel.", at_most(std::exp(-1), beyond_line.reason),
           [] { return array_intensity("fig10", array_last, 0); }}};
}

/// On a contour of figure 11, one of Λ and Pe at a given value of the other.
double on_contour(const char* contour, const char* given, double value, const char* wanted) {
  const auto log = [](double number) { return std::log(number); };
  const Series& series = drawn("fig11").find(contour);
  return std::exp(
      interpolate(each(series.column(given), log), each(series.column(wanted), log), log(value)));
}

Claim cut_off_level_claim(double level) {
  return {fmt::format("fig11.cut_off_{:.0f}", 100 * level),
          "§5",
          fmt::format("A cut-off of {} instead of 1/e gives much the same picture.", level),
          "The largest factor by which a contour moves: in Λ at Pe = 0.1, 10 and 1000 (mixed), and "
          "in Pe at Λ = 0.01, 1 and 100 (inverted).",
          reading::roughly_equal(),
          [=] {
            Values factors;
            const std::array mixed{figures::mixed_bracket(0.1), figures::mixed_bracket(10),
                                   figures::mixed_bracket(1000)};
            for (const auto& [at, error] : figures::find_crossings({}, level, mixed)) {
              factors.push_back(
                  factor_between(at.lambda, on_contour("mixed", "pe", at.peclet, "lambda")));
            }
            const std::array inverted{figures::inverted_bracket(0.01), figures::inverted_bracket(1),
                                      figures::inverted_bracket(100)};
            for (const auto& [at, error] :
                 figures::find_crossings({.inlet = Inlet::inverted()}, level, inverted)) {
              factors.push_back(
                  factor_between(at.peclet, on_contour("inverted", "lambda", at.lambda, "pe")));
            }
            return largest(factors);
          }};
}

Claims figure_11_claims() {
  const std::string where = "§5, figure 11";
  const auto line = [](const char* name) {
    return std::get<double>(drawn("fig11").variables.at(name));
  };
  const auto gap = [](double lambda) {
    const double peclet = on_contour("inverted", "lambda", lambda, "pe");
    return factor_between(lambda, on_contour("mixed", "pe", peclet, "lambda"));
  };
  return {
      {"fig11.lines", where, "Equal timescales give the lines Λ = 0.25 and ΛPe = 5.",
       "The larger difference of the drawn lines from those.", reading::rounding(),
       [=] {
         return largest_gap({line("lambda_line"), line("lambda_line") * line("pe_line")},
                            {reference::paper_value("boundary.lambda"),
                             reference::paper_value("boundary.lambda_pe")});
       }},
      {"fig11.overlays_product", where, "For large Λ, the mixed contour nearly overlays ΛPe = 5.",
       "The largest factor between 5 and its ΛPe, at Pe = 0.1, 0.3 and 1.", reading::nearly_equal(),
       [] {
         return largest(each(std::array{0.1, 0.3, 1.0}, [](double peclet) {
           return factor_between(reference::paper_value("boundary.lambda_pe"),
                                 peclet * on_contour("mixed", "pe", peclet, "lambda"));
         }));
       }},
      {"fig11.follows_lambda", where, "For large Pe, it qualitatively follows Λ = 0.25.",
       "The largest factor between 0.25 and its Λ, at Pe = 100 and 1000.", reading::roughly_equal(),
       [] {
         return largest(each(std::array{100.0, 1000.0}, [](double peclet) {
           return factor_between(reference::paper_value("boundary.lambda"),
                                 on_contour("mixed", "pe", peclet, "lambda"));
         }));
       }},
      {"fig11.divides_array", where,
       "The mixed contour parts the segregated panels of figure 7 from the mixed ones.",
       "The number of panels whose I_d is on the wrong side of 1/e for their side of the contour.",
       near(0, 0, "A count."),
       [] {
         Values wrong;
         for (const Values& panel : drawn("fig07").find("cases").rows) {
           wrong.push_back((panel[3] > std::exp(-1)) ==
                                   (panel[0] > on_contour("mixed", "pe", panel[1], "lambda"))
                               ? 0
                               : 1);
         }
         return static_cast<double>(std::ranges::count(wrong, 1));
       }},
      {"fig11.inverted_small_lambda", where,
       "For Λ < 0.25, the inverted contour qualitatively follows t_d = t_a.",
       "The largest factor between Pe = 20 and its Pe, at Λ = 0.01, 0.1 and 0.25.",
       reading::roughly_equal(),
       [=] {
         return largest(each(std::array{0.01, 0.1, 0.25}, [=](double lambda) {
           return factor_between(line("pe_line"), on_contour("inverted", "lambda", lambda, "pe"));
         }));
       }},
      {"fig11.inverted_large_lambda", where, "For larger Λ, it qualitatively follows t_s = t_d.",
       "The largest factor between 5 and its ΛPe, at Λ = 1, 10 and 100.", reading::roughly_equal(),
       [] {
         return largest(each(std::array{1.0, 10.0, 100.0}, [](double lambda) {
           return factor_between(reference::paper_value("boundary.lambda_pe"),
                                 lambda * on_contour("inverted", "lambda", lambda, "pe"));
         }));
       }},
      {"fig11.folds", where + ", implied by the two claims above",
       "The inverted contour turns back: the line Pe = 20 crosses it twice.",
       "The number of crossings.", near(2, 0, "A count."),
       [=] {
         const Values peclets = drawn("fig11").find("inverted").column("pe");
         double crossings = 0;
         for (std::size_t i = 1; i < peclets.size(); ++i) {
           crossings +=
               (peclets[i - 1] - line("pe_line")) * (peclets[i] - line("pe_line")) < 0 ? 1 : 0;
         }
         return crossings;
       }},
      {"fig11.contours_merge", where,
       "At high Λ, the two contours approach each other. (The paper says from Λ = 1; their gap is "
       "widest between 1 and 2.)",
       "The least fall of the factor in Λ between them, along Λ = 2, 10 and 40.",
       at_least(2e-3, "The contours are placed to about 1e-3 in ln Λ, interpolation included."),
       [=] {
         return least_fall(each(std::array{2.0, 10.0, 40.0}, gap));
       }},
      differs(cut_off_level_claim(0.2),
              "The picture keeps its shape, but at small Λ the inverted contour drops from Pe = 17 "
              "to 7."),
      cut_off_level_claim(0.3),
      cut_off_level_claim(0.4)};
}

Claims intensity_claims() {
  const auto inverted_mean = [] {
    return independent::solve_spectral({.lambda = 0.25, .peclet = 2, .inverted = true}, {}, {})
        .mean;
  };
  return {
      {"eq5.2.equal_fluxes", "§5, (5.2)",
       "The inverted inlet feeds about as many small grains as large ones.",
       "The small grains' share of the flux.",
       near(0.5, 0.025, "“Approximately equal” is read as fluxes within 10 % of each other."),
       [] { return Inlet::inverted().mean(VelocityProfile::exponential()); }},
      misprint(
          {"eq5.3.mean", "§5, (5.3)", "The mean in (5.3) is that of the inlet's flux.",
           "That mean minus the spectral solver's mean deposit, for the inverted inlet at Λ = 0.25 "
           "and Pe = 2.",
           near(0, 1e-7, "The spectral solver keeps 1e-9 a step."),
           [=] {
             return solve({.groups = {0.25, 2}, .inlet = Inlet::inverted()}).mean - inverted_mean();
           }},
          [=] { return 0.5 - inverted_mean(); },
          "The paper sets the mean to 0.5. The inverted inlet carries 0.486, and our I_d is taken "
          "about that."),
      {"eq5.3.either_species", "§5, (5.3)", "I_d is the same for both species.",
       "I_d of the small grains minus I_d of the large ones, which the spectral solver follows "
       "with Λ reversed, for an inlet of 0.3.",
       near(0, 1.1e-6, "The march's tolerance, and 1e-7 for the spectral solver."),
       [] {
         return solve({.groups = figures::low_feed_groups, .inlet = Inlet::uniform(0.3)})
                    .intensity -
                independent::solve_spectral({.lambda = -figures::low_feed_groups.lambda,
                                             .peclet = figures::low_feed_groups.peclet,
                                             .fraction = 0.7},
                                            {}, {})
                    .intensity;
       }},
      {"sec5.band_misses_gradients", "§5",
       "The length ΔL of the band of large grains cannot tell nearly mixed heaps apart; I_d can.",
       "The ratio of I_d in the two bottom left panels of figure 7, provided that neither deposit "
       "falls to 0.25.",
       at_least(2, "A factor of 2 tells them apart."),
       [] {
         const bool banded = smallest(array_deposit("fig07", 0, 0).c) <= 0.25 ||
                             smallest(array_deposit("fig07", 1, 0).c) <= 0.25;
         return banded ? unknown : array_intensity("fig07", 1, 0) / array_intensity("fig07", 0, 0);
       }},
      {"sec5.band_in_mixed_heap", "§5", "A heap can have such a band and still be mixed.",
       "I_d at Λ = 0.08 and Pe = 200, provided that the deposit falls to 0.25.",
       at_most(std::exp(-1), "The paper's own line between mixed and segregated."), [] {
         return smallest(array_deposit("fig07", 1, array_last).c) <= 0.25
                    ? array_intensity("fig07", 1, array_last)
                    : unknown;
       }}};
}

}  // namespace

Claims regime_claims() {
  return joined({figure_9_claims(), figure_10_claims(), figure_11_claims(), intensity_claims()});
}

}  // namespace heapseg::verification
