// §3.1 and §3.2: the governing equation, its groups and its boundary conditions.
#include "verification/claims/measures.hpp"
#include "verification/claims/printed.hpp"
#include "verification/claims/readings.hpp"
#include "verification/independent/solutions.hpp"
#include "verification/independent/spectral.hpp"

namespace heapseg::verification {
namespace {

/// Puts the model's field for the left heap of figure 5 into the dimensional (3.1), without its
/// streamwise diffusion. Gives the largest residual, relative to the largest segregation term.
double dimensional_residual(bool large_species, double sign) {
  const PrintedFlow flow;
  const Heap& heap = flow.heap;
  constexpr double h = 1e-3;
  Options options{.probe_tolerance = 1e-8};
  for (const double x : {0.2, 0.4, 0.6}) {
    for (const double z : {-0.8, -0.55, -0.3}) {
      options.probes.insert(options.probes.end(),
                            {{x, z}, {x - h, z}, {x + h, z}, {x, z - h}, {x, z + h}});
    }
  }
  const Values c = each(solve({heap.groups()}, options).probes, [&](const Estimate& small) {
    return large_species ? 1 - small.value : small.value;
  });
  const double dx = h * heap.length;
  const double dz = h * heap.depth;
  Values residuals;
  Values terms;
  for (std::size_t p = 0; p < c.size(); p += 5) {
    const double x = options.probes[p].x * heap.length;
    const double z = options.probes[p].z * heap.depth;
    const auto flux = [&](double at, double value) {
      return flow.shear_rate(x, at) * value * (1 - value);
    };
    terms.push_back(heap.percolation_length * (flux(z + dz, c[p + 4]) - flux(z - dz, c[p + 3])) /
                    (2 * dz));
    residuals.push_back(flow.u(x, z) * (c[p + 2] - c[p + 1]) / (2 * dx) +
                        flow.w(z) * (c[p + 4] - c[p + 3]) / (2 * dz) + sign * terms.back() -
                        heap.diffusivity * (c[p + 4] - 2 * c[p] + c[p + 3]) / (dz * dz));
  }
  return farthest_from(0, residuals) / farthest_from(0, terms);
}

/// c and ∂c/∂z at a wall, at x = 0.3, by one-sided differences of second order.
struct WallValue {
  WallValue(const Case& problem, double wall, double h) {
    const double inward = wall < 0 ? h : -h;
    const Options options{.probes = {{x, wall}, {x, wall + inward}, {x, wall + 2 * inward}},
                          .probe_tolerance = 1e-7};
    const Values v = values_of(solve(problem, options).probes);
    c = v[0];
    slope = (4 * v[1] - 3 * v[0] - v[2]) / (2 * inward);
  }

  static constexpr double x = 0.3;
  double c, slope;
};

/// The diffusive flux over the segregation flux at a wall.
double wall_flux_ratio(double wall) {
  const Case problem{figures::high_feed_groups};
  const WallValue at(problem, wall, 1e-3);
  const double segregation =
      problem.groups.lambda * (1 - WallValue::x) * problem.profile.shear(wall) * at.c * (1 - at.c);
  return -at.slope / problem.groups.peclet / segregation;
}

double deposit_mean(bool printed_surface) {
  return independent::solve_spectral({.lambda = 0.78, .peclet = 19}, {},
                                     {.printed_surface = printed_surface})
      .mean;
}

Claims group_claims() {
  const Heap heap = printed_heap("low");
  const double q = heap.feed_rate;
  const double delta = heap.depth;
  const double advection_time = heap.length / (2 * q / delta);
  const Expected small_residual =
      at_most(1e-4, "Differences of step 1e-3 on features 0.1 wide err by up to (1e-3/0.1)².");
  const auto conventional = [=](double factor) {
    return
        [=] { return factor * delta / heap.length * q / heap.diffusivity / heap.groups().peclet; };
  };
  return {
      misprint(
          {"eq3.1.sign", "§3.1, (3.1), and so (3.3), (3.5), (3.6) and (3.9)",
           "The small species obeys the dimensional transport equation, with a minus sign on "
           "segregation.",
           "The model's field at Λ = SL/δ² and Pe = 2qδ/DL, put into (3.1) with the printed (2.8): "
           "the largest "
           "residual over the largest segregation term. This also tests the scaling (3.2).",
           small_residual, [] { return dimensional_residual(false, -1); }},
          [] { return dimensional_residual(false, +1); },
          "The plus sign is printed for “species i”. By (2.10) it holds for the large species "
          "only."),
      {"eq3.1.large_species", "§3.1, (3.1)", "The large species obeys (3.1) as it is printed.",
       "The same residual for 1 - c.", small_residual,
       [] { return dimensional_residual(true, +1); }},
      {"sec3.1.lambda", "§3.1",
       "Λ is the advection time L/(2q/δ) over the segregation time δ/(2Sq/δ²).",
       "That ratio over the model's Λ.", reading::rounding(1),
       [=] {
         return advection_time / (delta / (2 * heap.percolation_length * q / (delta * delta))) /
                heap.groups().lambda;
       }},
      {"sec3.1.peclet", "§3.1", "Pe is the diffusion time δ²/D over the advection time.",
       "That ratio over the model's Pe.", reading::rounding(1),
       [=] { return delta * delta / heap.diffusivity / advection_time / heap.groups().peclet; }},
      misprint({"sec3.1.conventional_peclet", "§3.1", "Pe = 2 (δ/L) q/D.",
                "That expression over Pe = 2qδ/DL.", reading::rounding(1), conventional(2)},
               conventional(1), "The paper prints Pe = (δ/L) q/D, which is half of its own Pe."),
      differs({"sec3.1.thin_layer", "§3.1", "δ/L is about 1/50 in the simulations.",
               "The factor between 50 and L/δ in the caption of figure 5, for the worse of its two "
               "heaps.",
               at_most(1.25, "“About” is read as within a quarter."),
               [] {
                 return largest(each(std::array{"low", "high"}, [](const char* column) {
                   const Heap printed = printed_heap(column);
                   return factor_between(reference::paper_value("length_over_depth"),
                                         printed.length / printed.depth);
                 }));
               }},
              "The caption gives 1/45 and 1/31. Streamwise diffusion is still negligible at those "
              "values."),
      {"sec3.1.streamwise_diffusion", "§3.1, (3.3) to (3.5)",
       "At δ/L = 1/50, streamwise diffusion can be dropped.",
       "The relative change of I_d when (3.3) is solved in full, for Λ = 0.78 and Pe = 19.",
       between(
           0, 0.01,
           "Diffusion can only mix, and 1 % is less than the rounding of the printed Λ and Pe."),
       [] { return drawn("exact").find("streamwise_low").rows.back()[1]; }},
      {"sec3.1.streamwise_limit", "§3.1", "It stays negligible for both heaps of figure 5.",
       "The δ/L at which it changes I_d by 1 %, interpolated on logarithmic axes; the smaller of "
       "the two cases.",
       at_least(reference::paper_value("high.delta") / reference::paper_value("high.L"),
                "The thicker of the two layers."),
       [] {
         return smallest(
             each(std::array{"streamwise_low", "streamwise_high"}, [](const char* name) {
               const auto minus_log = [](double value) { return -std::log(value); };
               const Series& series = drawn("exact").find(name);
               return std::exp(-interpolate(each(series.column("error"), minus_log),
                                            each(series.column("size"), minus_log),
                                            minus_log(0.01)));
             }));
       }}};
}

Claims boundary_claims() {
  const Expected equal_fluxes = near(1, 2e-3,
                                     "One-sided differences of step 1e-3 in a layer 0.04 thick err "
                                     "by 2e-4, and the values' errors add 1e-3.");
  const auto shear_ratio = [](const VelocityProfile& profile) {
    return [=] { return profile.shear(-1) / profile.shear(0); };
  };
  const auto bottom_slope = [](double peclet, const VelocityProfile& profile) {
    return -WallValue({{figures::low_feed_groups.lambda, peclet}, profile}, -1, 0.01 / peclet)
                .slope;
  };
  return {
      {"eq3.6.bottom", "§3.2, (3.6)",
       "At the bottom, diffusion carries back what segregation brings.",
       "The ratio of the two fluxes at x = 0.3, from the field for Λ = 0.4 and Pe = 28.",
       equal_fluxes, [] { return wall_flux_ratio(-1); }},
      {"eq3.6.top", "§3.2, (3.6)", "The same holds at the surface, with the shear rate there.",
       "The same ratio at z = 0.", equal_fluxes, [] { return wall_flux_ratio(0); }},
      misprint(
          {"eq3.6.surface_shear", "§3.2, (3.6)",
           "With g(0) in the surface condition, no grains cross the surface.",
           "The mean of the deposit for Λ = 0.78 and Pe = 19, by the spectral solver.",
           near(0.5, 1e-7, "Half of the feed is small; the solver keeps 1e-9 a step."),
           [] { return deposit_mean(false); }},
          [] { return deposit_mean(true); },
          "The paper prints g(-1) for both walls. At the surface that draws small grains in from "
          "above."),
      {"eq3.7.balance", "§3.2, (3.7)", "An even feed gives a deposit whose mean is 0.5.",
       "The trapezoidal mean of the curve in figure 8(c) for Pe = 30.",
       near(0.5, 2 * figures::figure_tolerance,
            "The curve's tolerance, and as much for the rule on 200 intervals."),
       [] {
         const Deposit deposit(drawn("fig08").find("c4"));
         return (deposit.mean(0, 0.999) + deposit.mean(0.001, 1)) / 2;
       }},
      {"sec3.2.exponential_shear", "§3.2", "With the exponential profile, g(-1) = g(0)/10.",
       "g(-1)/g(0).", near(0.1, 0.005, "k is printed to ±0.05."),
       shear_ratio(VelocityProfile::exponential())},
      {"sec3.2.linear_shear", "§3.2", "With the linear profile, g(-1) = g(0).", "g(-1)/g(0).",
       reading::rounding(1), shear_ratio(VelocityProfile::linear())},
      {"sec3.2.gentle_bottom", "§3.2",
       "Where g(-1) is small, c changes far less with depth at the bottom. (The paper says ∂c/∂z ≈ "
       "0; at its Λ and Pe that slope is 0.4.)",
       "∂c/∂z there at x = 0.3, exponential over linear profile, for Λ = 0.78 and Pe = 19.",
       between(0, 0.5, "“Small” against “large” is read as at most half."),
       [=] {
         return bottom_slope(19, VelocityProfile::exponential()) /
                bottom_slope(19, VelocityProfile::linear());
       }},
      {"sec3.2.shock", "§3.2", "As Pe grows, c at the bottom steepens into a shock.",
       "The power of Pe by which ∂c/∂z grows there, from Pe = 100 to 200, with the linear profile.",
       near(1, 0.1,
            "A fixed jump across a layer 1/Pe thick gives 1, with corrections of order 10/Pe."),
       [=] {
         return std::log2(bottom_slope(200, VelocityProfile::linear()) /
                          bottom_slope(100, VelocityProfile::linear()));
       }}};
}

}  // namespace

Claims equation_claims() { return joined({group_claims(), boundary_claims()}); }

}  // namespace heapseg::verification
