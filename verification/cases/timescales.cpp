// Appendix C: each timescale, derived again by following a grain or watching a mode decay.
#include <numbers>

#include "verification/cases/case.hpp"
#include "verification/claims/printed.hpp"
#include "verification/studies/closed_column.hpp"

namespace heapseg::verification::timescales_case {
namespace {

struct Exit {
  double x, time;
};

/// Follows a grain through the linear profile from (0, z) to the bottom, by midpoint steps in z.
Exit trace_grain(double z) {
  const VelocityProfile profile = VelocityProfile::linear();
  constexpr int steps = 10000;
  const double dz = (-1 - z) / steps;
  Exit exit{0, 0};
  for (int step = 0; step < steps; ++step) {
    const double middle = z + (step + 0.5) * dz;
    const double dt = dz / profile.normal(middle);
    exit.x += (1 - exit.x) * -std::expm1(-profile.streamwise(middle) * dt);
    exit.time += dt;
  }
  return exit;
}

/// The time in seconds for a small grain among large ones to sink δ/2 at the inlet, by (2.10).
double sinking_time(const PrintedFlow& flow) {
  constexpr int steps = 100;
  const double dz = flow.heap.depth / 2 / steps;
  double time = 0;
  for (int step = 0; step < steps; ++step)
    time += dz / (flow.heap.percolation_length * flow.shear_rate(0, -(step + 0.5) * dz));
  return time;
}

/// The rate at which the slowest mode decays under (C3). A trace of segregation starts the column a
/// little off its equilibrium, and the rate is read from how the last of that offset dies away.
double slowest_decay(double peclet) {
  const Values bottom = each(std::array{0.2, 0.3, 0.4}, [&](double time) {
    return march_closed_column(1e-4 / peclet, 1 / peclet, time * peclet, 1024, 256).front();
  });
  return std::log((bottom[1] - bottom[0]) / (bottom[2] - bottom[1])) / (0.1 * peclet);
}

Claims timescale_claims() {
  using std::numbers::pi;
  const double start = 1 / std::numbers::sqrt2 - 1;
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
      {.id = "appC.median_start",
       .statement =
           "Half of the feed enters above z = 1/√2 - 1, so a grain there has the median stay.",
       .method = "The share of the linear profile's flux above it.",
       .expected = reading::rounding(0.5),
       .measure = [=] { return -2 * VelocityProfile::linear().normal(start); }},
      {.id = "appC.median_exit",
       .statement = "The median grain leaves the layer at x = 1/2.",
       .method = "Twice the x at which the traced grain leaves.",
       .expected = traced,
       .measure = [=] { return 2 * trace_grain(start).x; }},
      {.id = "appC.advection_time",
       .statement =
           "The median grain's stay is the integral of dz/w, which is ln(3 + 2√2) = 1.7627.",
       .method = "The traced time over that value.",
       .expected = traced,
       .measure = [=] { return trace_grain(start).time / std::log(3 + 2 * std::numbers::sqrt2); }},
      {.id = "appC.advection_rounded",
       .where = "Appendix C, (5.1)",
       .statement = "The median stay is about 2.",
       .method = "The traced time.",
       .expected = near(timescales({}).advection, 0.5, "The paper rounds to one digit."),
       .finding = "Without the rounding, the line Λ = 0.25 of figure 11 would lie at 1/(2 ln(3 + "
                  "2√2)) = 0.28, nearer to the contour.",
       .measure = [=] { return trace_grain(start).time; }},
      {.id = "appC.c1",
       .where = "Appendix C, (C1)",
       .statement = "A small grain sinks half the layer in δ³ / (4Sq).",
       .method = "The formula's time over the traced one, for the left heap of figure 5.",
       .expected = traced,
       .recorded = Verdict::misprint,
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
       .recorded = Verdict::misprint,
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
  return {.title = "Appendix C: the timescales",
          .where = "Appendix C",
          .category = Category::arithmetic,
          .claims = timescale_claims()};
}

}  // namespace heapseg::verification::timescales_case
