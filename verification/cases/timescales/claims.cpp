// Timescales. The paper says, in (5.1) and Appendix C, that a heap is ruled by the shortest of
// t_a = 2, t_s = 0.5/Λ and t_d = Pe/10. docs/timescales.md derives each, and the runs here confirm
// it by following a grain or watching a mode decay.
#include <boost/math/quadrature/gauss.hpp>
#include <numbers>

#include "verification/cases/case.hpp"
#include "verification/cases/common/closed_column.hpp"
#include "verification/cases/common/printed.hpp"
#include "verification_resources.hpp"

namespace heapseg::verification::timescales_case {
namespace {

constexpr double median_start = 1 / std::numbers::sqrt2 - 1;

/// Follows the median grain through the linear profile to the bottom, by midpoint steps in z.
Series advected_grain() {
  const VelocityProfile profile = VelocityProfile::linear();
  constexpr int steps = 10000;
  const double dz = (-1 - median_start) / steps;
  Series path{"advection", {"t", "z", "x"}, {{0, median_start, 0}}};
  double x = 0;
  double time = 0;
  for (int step = 1; step <= steps; ++step) {
    const double middle = median_start + (step - 0.5) * dz;
    const double dt = dz / profile.normal(middle);
    x += (1 - x) * -std::expm1(-profile.streamwise(middle) * dt);
    time += dt;
    if (step % (steps / 20) == 0) path.rows.push_back({time, median_start + step * dz, x});
  }
  return path;
}

/// The time in seconds for a small grain among large ones to sink by that part of δ at the inlet,
/// by (2.10).
double sinking_time(const PrintedFlow& flow, double part = 0.5) {
  constexpr int steps = 100;
  const double dz = flow.heap.depth * part / steps;
  double time = 0;
  for (int step = 0; step < steps; ++step)
    time += dz / (flow.heap.percolation_length * flow.shear_rate(0, -(step + 0.5) * dz));
  return time;
}

/// c at the bottom of a closed column at t = `time` Pe. A trace of segregation starts the column a
/// little off its equilibrium.
double column_bottom(double peclet, double time) {
  return march_closed_column(1e-4 / peclet, 1 / peclet, time * peclet, 1024, 256).front();
}

/// The rate at which the slowest mode decays under (C3), read from the last of that offset.
double slowest_decay(double peclet) {
  const Values bottom =
      each(std::array{0.2, 0.3, 0.4}, [&](double time) { return column_bottom(peclet, time); });
  return std::log((bottom[1] - bottom[0]) / (bottom[2] - bottom[1])) / (0.1 * peclet);
}

/// The factors by which t_a and t_s change if the profile is exponential. t_d knows no profile.
Measurement change_with_profile() {
  const VelocityProfile profile = VelocityProfile::exponential();
  // The median grain enters where w = -1/4, and sinks at dz/dt = w.
  const double k = reference::paper_value("k.10");
  const double start = std::log((1 + std::exp(-k)) / 2) / k;
  const double advection = boost::math::quadrature::gauss<double, 15>::integrate(
      [&](double z) { return -1 / profile.normal(z); }, -1.0, start);
  const PrintedFlow flow;
  const double segregation = sinking_time(flow) / flow.heap.time_unit() * flow.heap.groups().lambda;
  Measurement found = largest({factor_between(advection, std::log(3 + 2 * std::numbers::sqrt2)),
                               factor_between(segregation, 0.5)});
  found.remark = fmt::format("With the exponential profile, t_a = {:.2f} and t_s = {:.2f}/Λ.",
                             advection, segregation);
  return found;
}

Figure timescale_figure() {
  const PrintedFlow flow{.linear = true};
  Series sinking{"segregation", {"t", "z"}};
  Series decay{"diffusion", {"t", "offset"}};
  const double settled = column_bottom(1, 3);
  for (int i = 0; i <= 10; ++i) {
    sinking.rows.push_back(
        {sinking_time(flow, i / 20.0) / flow.heap.time_unit() * flow.heap.groups().lambda,
         -i / 20.0});
    if (i > 0)
      decay.rows.push_back({i / 25.0, (settled - column_bottom(1, i / 25.0)) / (settled - 0.5)});
  }
  decay.errors["offset"] = 1e-6;  // rounding, on an offset of 1e-5
  return {.name = "timescales",
          .script = resource("verification/cases/timescales/timescales.gp"),
          .caption =
              "The runs (points) against the derivations (lines). (a) The median grain sinks with "
              "the flow. (b) A small grain percolates among large ones. (c) A closed column "
              "relaxes by diffusion.",
          .width = 17,
          .height = 6,
          .stacked_height = 13,
          .series = {advected_grain(), sinking, decay}};
}

Claims timescale_claims() {
  using std::numbers::pi;
  const auto exit = [](const char* column) {
    return drawn("timescales").find("advection").column(column).back();
  };
  const PrintedFlow flow{.linear = true};
  const Heap heap = flow.heap;
  const Expected traced =
      near(1, 1e-7, "Midpoint steps and differences of 1e-4 or less err by 1e-8.");
  const Expected fitted =
      near(1, 1e-4, "The grid of 256 cells errs by (πh)²/12 = 1.3e-5, and the next mode by 1e-7.");
  const auto printed_c1 = [=](double factor) {
    return [=] {
      return std::pow(heap.depth, 3) / (factor * heap.percolation_length * heap.feed_rate) /
             sinking_time(flow);
    };
  };
  constexpr double peclet = 19;
  return {
      {.id = "appC.linear_suffices",
       .category = Category::result,
       .statement = "The linear profile is sufficient for the timescales.",
       .method = "The larger factor by which t_a or t_s changes if the profile is exponential.",
       .expected = reading::roughly_equal(),
       .post_hoc = added_later,
       .measure = change_with_profile},
      {.id = "appC.median_start",
       .statement =
           "Half of the feed enters above z = 1/√2 - 1, so a grain there has the median stay.",
       .method = "The share of the linear profile's flux above it.",
       .expected = reading::rounding(0.5),
       .measure = [] { return -2 * VelocityProfile::linear().normal(median_start); }},
      {.id = "appC.median_exit",
       .statement = "The median grain leaves the layer at x = 1/2.",
       .method = "Twice the x at which the traced grain leaves.",
       .expected = traced,
       .measure = [=] { return 2 * exit("x"); }},
      {.id = "appC.advection_time",
       .statement =
           "The median grain's stay is the integral of dz/w, which is ln(3 + 2√2) = 1.7627.",
       .method = "The traced time over that value.",
       .expected = traced,
       .measure = [=] { return exit("t") / std::log(3 + 2 * std::numbers::sqrt2); }},
      {.id = "appC.advection_rounded",
       .where = "Appendix C, (5.1)",
       .statement = "The median stay is about 2.",
       .method = "The traced time.",
       .expected = near(timescales({}).advection, 0.5, "The paper rounds to one digit."),
       .finding = "Without the rounding, the line Λ = 0.25 of figure 11 would lie at 1/(2 ln(3 + "
                  "2√2)) = 0.28, nearer to the contour.",
       .measure = [=] { return exit("t"); }},
      {.id = "appC.c1",
       .where = "Appendix C, (C1)",
       .statement = "A small grain sinks half the layer in δ³ / (4Sq).",
       .method = "The formula's time over the traced one, for the left heap of figure 5.",
       .expected = traced,
       .finding = "(C1) prints 2Sq for 4Sq. (C2), which follows from it, is right.",
       .printed = printed_c1(2),
       .measure = printed_c1(4)},
      {.id = "appC.segregation_time",
       .where = "Appendix C, (C2)",
       .statement = "In the units of (3.2), the sinking time is 0.5/Λ.",
       .method = "The traced time over the model's t_s.",
       .expected = traced,
       .measure =
           [=] {
             return sinking_time(flow) / heap.time_unit() / timescales(heap.groups()).segregation;
           }},
      {.id = "appC.c4",
       .where = "Appendix C, (C4)",
       .statement = "Mode n decays as exp(-(nπ)² t / Pe).",
       .method =
           "That rate for n = 1 over the one fitted to the solver's closed column, at Pe = 19.",
       .expected = fitted,
       .finding = "(C4) prints exp(-(nπ/Pe)² t). The t_d = Pe/π² drawn from it is right.",
       .error = 2e-5,
       .printed = [] { return std::pow(pi / peclet, 2) / slowest_decay(peclet); },
       .measure = [] { return pi * pi / peclet / slowest_decay(peclet); }},
      {.id = "appC.diffusion_time",
       .where = "Appendix C, (5.1)",
       .statement = "The slowest mode decays by 1/e in about Pe/10.",
       .method = "The fitted time over the model's t_d, at Pe = 200.",
       .expected = near(1, 0.05, "π² is rounded to 10 ± 0.5."),
       .error = 2e-5,
       .measure = [] { return 1 / slowest_decay(200) / timescales({.peclet = 200}).diffusion; }}};
}

}  // namespace

VerificationCase describe() {
  return {
      .title = "The three timescales",
      .topic = "timescales",
      .where = "Appendix C",
      .category = Category::arithmetic,
      .question =
          Question{
              "The shortest of three timescales decides whether a heap mixes or segregates",
              {"appC.*", "fig09.*", "fig11.lines", "fig11.overlays_product", "fig11.follows_lambda",
               "fig11.divides_array", "fig11.inverted_*", "fig11.cut_off_*"},
              [](const Results& results) {
                return fmt::format(
                    "The lines of equal timescales lie within a factor of {:.2f} of the contour "
                    "I_d = 1/e at large Λ, and of {:.1f} elsewhere. A contour at 0.2, said to be "
                    "much the same, moves by a factor of {}. (C1) and (C4) need correcting.",
                    results.of("fig11.overlays_product").found.value,
                    largest({results.of("fig11.follows_lambda").found.value,
                             results.of("fig11.inverted_small_lambda").found.value,
                             results.of("fig11.inverted_large_lambda").found.value}),
                    results.quote("fig11.cut_off_20"));
              }},
      .figures = {{"timescales", "appC", timescale_figure}},
      .claims = timescale_claims()};
}

}  // namespace heapseg::verification::timescales_case
