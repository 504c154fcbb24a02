// §5, figure 11: the lines of equal timescales against the contours of I_d.
#include <algorithm>

#include "figures/common/contour.hpp"
#include "reference_data/read/paper_values.hpp"
#include "verification/cases/case.hpp"

namespace heapseg::verification::fig11_case {
namespace {

/// On a contour of figure 11, one of Λ and Pe at a given value of the other.
double on_contour(const char* contour, const char* given, double value, const char* wanted) {
  const auto log = [](double number) { return std::log(number); };
  const Series& series = drawn("fig11").find(contour);
  return std::exp(
      interpolate(each(series.column(given), log), each(series.column(wanted), log), log(value)));
}

Claim cut_off_level_claim(double level, const std::string& difference = "") {
  return {.id = fmt::format("fig11.cut_off_{:.0f}", 100 * level),
          .where = "§5",
          .statement =
              fmt::format("A cut-off of {} instead of 1/e gives much the same picture.", level),
          .method =
              "The largest factor by which a contour moves: in Λ at Pe = 0.1, 10 and 1000 (mixed), "
              "and in Pe at Λ = 0.01, 1 and 100 (inverted).",
          .expected = reading::roughly_equal(),
          .finding = difference,
          .weight = Weight::minor,
          .measure = [=] {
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
            Measurement found = largest(factors);
            found.remark = fmt::format(
                "It holds for any meaning of “much the same” from a factor of {:.1f} up.",
                std::ceil(10 * found.value) / 10);
            return found;
          }};
}

Claims figure_11_claims() {
  const auto line = [](const char* name) {
    return std::get<double>(drawn("fig11").variables.at(name));
  };
  const auto gap = [](double lambda) {
    const double peclet = on_contour("inverted", "lambda", lambda, "pe");
    return factor_between(lambda, on_contour("mixed", "pe", peclet, "lambda"));
  };
  return {
      {.id = "fig11.lines",
       .category = Category::arithmetic,
       .statement = "Equal timescales give the lines Λ = 0.25 and ΛPe = 5.",
       .method = "The larger difference of the drawn lines from those.",
       .expected = reading::rounding(),
       .measure =
           [=] {
             return largest_gap({line("lambda_line"), line("lambda_line") * line("pe_line")},
                                {reference::paper_value("boundary.lambda"),
                                 reference::paper_value("boundary.lambda_pe")});
           }},
      {.id = "fig11.overlays_product",
       .statement = "For large Λ, the mixed contour nearly overlays ΛPe = 5.",
       .method = "The largest factor between 5 and its ΛPe, at Pe = 0.1, 0.3 and 1.",
       .expected = reading::nearly_equal(),
       .measure =
           [] {
             return largest(each(std::array{0.1, 0.3, 1.0}, [](double peclet) {
               return factor_between(reference::paper_value("boundary.lambda_pe"),
                                     peclet * on_contour("mixed", "pe", peclet, "lambda"));
             }));
           }},
      {.id = "fig11.follows_lambda",
       .statement = "For large Pe, the mixed contour qualitatively follows Λ = 0.25.",
       .method = "The largest factor between 0.25 and its Λ, at Pe = 100 and 1000.",
       .expected = reading::roughly_equal(),
       .measure =
           [] {
             return largest(each(std::array{100.0, 1000.0}, [](double peclet) {
               return factor_between(reference::paper_value("boundary.lambda"),
                                     on_contour("mixed", "pe", peclet, "lambda"));
             }));
           }},
      {.id = "fig11.divides_array",
       .statement =
           "The mixed contour parts the segregated panels of figure 7 from the mixed ones.",
       .method = "The number of panels whose I_d is on the wrong side of 1/e for their side of the "
                 "contour.",
       .expected = near(0, 0, "A count."),
       .measure =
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
      {.id = "fig11.inverted_small_lambda",
       .statement = "For Λ < 0.25, the inverted contour qualitatively follows t_d = t_a.",
       .method = "The largest factor between Pe = 20 and its Pe, at Λ = 0.01, 0.1 and 0.25.",
       .expected = reading::roughly_equal(),
       .measure =
           [=] {
             return largest(each(std::array{0.01, 0.1, 0.25}, [=](double lambda) {
               return factor_between(line("pe_line"),
                                     on_contour("inverted", "lambda", lambda, "pe"));
             }));
           }},
      {.id = "fig11.inverted_large_lambda",
       .statement = "For larger Λ, the inverted contour qualitatively follows t_s = t_d.",
       .method = "The largest factor between 5 and its ΛPe, at Λ = 1, 10 and 100.",
       .expected = reading::roughly_equal(),
       .measure =
           [] {
             return largest(each(std::array{1.0, 10.0, 100.0}, [](double lambda) {
               return factor_between(reference::paper_value("boundary.lambda_pe"),
                                     lambda * on_contour("inverted", "lambda", lambda, "pe"));
             }));
           }},
      {.id = "fig11.folds",
       .category = Category::beyond,
       .where = "figure 11; the paper does not mention it",
       .statement = "The inverted contour turns back: the line Pe = 20 crosses it twice.",
       .method = "The number of crossings.",
       .expected = near(2, 0, "A count."),
       .measure =
           [=] {
             const Values peclets = drawn("fig11").find("inverted").column("pe");
             double crossings = 0;
             for (std::size_t i = 1; i < peclets.size(); ++i) {
               crossings +=
                   (peclets[i - 1] - line("pe_line")) * (peclets[i] - line("pe_line")) < 0 ? 1 : 0;
             }
             return crossings;
           }},
      {.id = "fig11.contours_merge",
       .statement = "Above Λ = 1, the two contours approach each other.",
       .method = "The least fall of the factor in Λ between them, along Λ = 1, 3, 10 and 30.",
       .expected = at_least(reading::contour_error, "More than the error of the contours' places."),
       .post_hoc = "The approach of the contours was at first measured from Λ = 2, after the "
                   "largest difference had been seen.",
       .measure =
           [=] {
             Measurement found = least_fall(each(std::array{1.0, 3.0, 10.0, 30.0}, gap));
             const double widest =
                 std::ranges::max(std::array{1.0, 1.25, 1.6, 2.0, 2.5, 3.0}, {}, gap);
             found.remark = fmt::format(
                 "The factor is {:.2f} at Λ = 1, and is largest near Λ = {}, at {:.2f}.", gap(1),
                 widest, gap(widest));
             return found;
           }},
      cut_off_level_claim(
          0.2,
          "The picture keeps its shape, but at small Λ the inverted contour moves to a lower Pe."),
      cut_off_level_claim(0.3),
      cut_off_level_claim(0.4)};
}

}  // namespace

VerificationCase describe() {
  return {.title = "Figure 11: the map of regimes",
          .topic = "timescales",
          .where = "§5, figure 11",
          .error = reading::contour_error,
          .figures = {paper_figure(11)},
          .claims = figure_11_claims()};
}

}  // namespace heapseg::verification::fig11_case
