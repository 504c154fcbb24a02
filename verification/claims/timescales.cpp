// Appendix C: each timescale, derived again by following a grain or watching a mode decay.
#include <numbers>

#include "verification/claims/measures.hpp"
#include "verification/claims/printed.hpp"
#include "verification/claims/readings.hpp"
#include "verification/studies/closed_column.hpp"

namespace heapseg::verification {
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

}  // namespace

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
      {"appC.median_start", "Appendix C",
       "Half of the feed enters above z = 1/√2 - 1, so a grain there has the median stay.",
       "The share of the linear profile's flux above it.", reading::rounding(0.5),
       [=] { return -2 * VelocityProfile::linear().normal(start); }},
      {"appC.median_exit", "Appendix C", "That grain leaves the layer at x = 1/2.",
       "Twice the x at which the traced grain leaves.", traced,
       [=] { return 2 * trace_grain(start).x; }},
      {"appC.advection_time", "Appendix C",
       "Its stay is the integral of dz/w, which is ln(3 + 2√2) = 1.7627.",
       "The traced time over that value.", traced,
       [=] { return trace_grain(start).time / std::log(3 + 2 * std::numbers::sqrt2); }},
      {"appC.advection_rounded",
       "Appendix C, (5.1)",
       "That is about 2.",
       "The traced time.",
       near(timescales({}).advection, 0.5, "The paper rounds to one digit."),
       [=] { return trace_grain(start).time; },
       {},
       Verdict::reproduced,
       "The rounding is 13 %. With 1.76, the line Λ = 0.25 of figure 11 would lie at 0.28, nearer "
       "to the contour."},
      misprint(
          {"appC.c1", "Appendix C, (C1)", "A small grain sinks half the layer in δ³ / (4Sq).",
           "That time over the traced one, for the left heap of figure 5.", traced, printed_c1(4)},
          printed_c1(2), "(C1) prints 2Sq for 4Sq. (C2), which follows from it, is right."),
      {"appC.segregation_time", "Appendix C, (C2)", "In the units of (3.2), that time is 0.5/Λ.",
       "The traced time over the model's t_s.", traced,
       [=] {
         return sinking_time(flow) / heap.time_unit() / timescales(heap.groups()).segregation;
       }},
      misprint(
          {"appC.c4", "Appendix C, (C4)", "Mode n decays as exp(-(nπ)² t / Pe).",
           "That rate for n = 1 over the one fitted to the solver's closed column, at Pe = 19.",
           fitted, [] { return pi * pi / peclet / slowest_decay(peclet); }},
          [] { return std::pow(pi / peclet, 2) / slowest_decay(peclet); },
          "(C4) prints exp(-(nπ/Pe)² t). The t_d = Pe/π² drawn from it is right."),
      {"appC.diffusion_time", "Appendix C, (5.1)", "The slowest mode decays by 1/e in about Pe/10.",
       "The fitted time over the model's t_d, at Pe = 200.",
       near(1, 0.05, "π² is rounded to 10 ± 0.5."),
       [] { return 1 / slowest_decay(200) / timescales({.peclet = 200}).diffusion; }}};
}

}  // namespace heapseg::verification
