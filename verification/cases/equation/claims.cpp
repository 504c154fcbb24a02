// §3.1: the governing equation and its two groups, Λ and Pe.
#include "verification/cases/case.hpp"
#include "verification/cases/common/printed.hpp"
#include "verification/cases/common/solutions.hpp"
#include "verification/independent/spectral.hpp"

namespace heapseg::verification::equation_case {
namespace {

/// Puts the model's field for the left heap of figure 5 into the dimensional (3.1), without its
/// streamwise diffusion. Gives the largest residual, relative to the largest segregation term.
double dimensional_residual(double sign) {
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
  const Values c = values_of(solve({heap.groups()}, options).probes);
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
      {.id = "eq3.1.sign",
       .where = "§3.1, (3.1), and so (3.3), (3.5), (3.6) and (3.9)",
       .statement = "The small species obeys the dimensional transport equation, with a minus sign "
                    "on segregation.",
       .method = "The model's field at Λ = SL/δ² and Pe = 2qδ/DL, put into (3.1) with the printed "
                 "(2.8): the largest residual over the largest segregation term. This also tests "
                 "the scaling (3.2).",
       .expected = small_residual,
       .finding = "The plus sign is printed for “species i”. By (2.10) it holds for the large "
                  "species only.",
       .error = 5e-5,
       .printed = [] { return dimensional_residual(+1); },
       .measure = [] { return dimensional_residual(-1); }},
      {.id = "eq3.1.large_species",
       .category = Category::solver,
       .where = "§3.1, (3.1)",
       .statement = "The large species obeys (3.1) as it is printed.",
       .method = "The spectral solver follows the large species, with the printed sign, from a "
                 "feed of 0.7. The largest distance from 1 of its deposit plus the model's deposit "
                 "of small grains.",
       .expected = at_most(1.1e-6, "The model's tolerance, and 1e-7 for the spectral solver."),
       .error = 1.1e-6,
       .measure =
           [groups = heap.groups()] {
             const Values small = values_of(solve({.groups = groups, .inlet = Inlet::uniform(0.3)},
                                                  {.stations = reference_stations})
                                                .deposit);
             const independent::Problem large{
                 .lambda = -groups.lambda, .peclet = groups.peclet, .fraction = 0.7};
             return largest_gap(independent::solve_spectral(large, reference_stations, {}).deposit,
                                each(small, [](double c) { return 1 - c; }));
           }},
      {.id = "sec3.1.lambda",
       .statement = "Λ is the advection time L/(2q/δ) over the segregation time δ/(2Sq/δ²).",
       .method = "The ratio of those times, over the model's Λ.",
       .expected = reading::rounding(1),
       .measure =
           [=] {
             return advection_time / (delta / (2 * heap.percolation_length * q / (delta * delta))) /
                    heap.groups().lambda;
           }},
      {.id = "sec3.1.peclet",
       .statement = "Pe is the diffusion time δ²/D over the advection time.",
       .method = "The ratio of those times, over the model's Pe.",
       .expected = reading::rounding(1),
       .measure =
           [=] {
             return delta * delta / heap.diffusivity / advection_time / heap.groups().peclet;
           }},
      {.id = "sec3.1.conventional_peclet",
       .statement = "Pe = 2 (δ/L) q/D.",
       .method = "That expression over Pe = 2qδ/DL.",
       .expected = reading::rounding(1),
       .finding = "The paper prints Pe = (δ/L) q/D, which is half of its own Pe.",
       .printed = conventional(1),
       .measure = conventional(2)},
      {.id = "sec3.1.thin_layer",
       .statement = "δ/L is about 1/50 in the simulations.",
       .method = "The factor between 50 and L/δ in the caption of figure 5, for the worse of its "
                 "two heaps.",
       .expected = at_most(1.25, "“About” is read as within a quarter.", 1),
       .finding = "The paper needs only a thin layer, and streamwise diffusion is still negligible "
                  "at the caption's values.",
       .weight = Weight::minor,
       .measure =
           [] {
             return largest(each(std::array{"low", "high"}, [](const char* column) {
               const Heap printed = printed_heap(column);
               return factor_between(reference::paper_value("length_over_depth"),
                                     printed.length / printed.depth);
             }));
           }},
      {.id = "sec3.1.streamwise_diffusion",
       .category = Category::result,
       .where = "§3.1, (3.3) to (3.5)",
       .statement = "At δ/L = 1/50, streamwise diffusion can be dropped.",
       .method =
           "The relative change of I_d when (3.3) is solved in full, for Λ = 0.78 and Pe = 19.",
       .expected = between(
           0, 0.01,
           "Diffusion can only mix, and 1 % is less than the rounding of the printed Λ and Pe."),
       .measure = [] { return drawn("exact").find("streamwise_low").rows.back()[1]; }},
      {.id = "sec3.1.streamwise_limit",
       .category = Category::beyond,
       .statement = "Streamwise diffusion stays negligible for both heaps of figure 5.",
       .method = "The δ/L at which it changes I_d by 1 %, interpolated on logarithmic axes; the "
                 "smaller of the two cases.",
       .expected = at_least(reference::paper_value("high.delta") / reference::paper_value("high.L"),
                            "The thicker of the two layers."),
       .measure = [] {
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

}  // namespace

VerificationCase describe() {
  return {
      .title = "Section 3.1: the equation",
      .where = "§3.1",
      .category = Category::arithmetic,
      .question =
          Question{
              "The transport equation, its boundary conditions and its scaling follow as derived",
              {"eq3.1.*", "sec3.1.lambda", "sec3.1.peclet", "sec3.1.conventional_peclet",
               "sec3.1.streamwise_diffusion", "eq3.6.surface_shear", "sec3.2.no_wall_condition",
               "eq2.8.*", "eq2.9.*"},
              [](const Results& results) {
                return fmt::format(
                    "The sign in (3.1), the surface condition (3.6) and one expression for Pe need "
                    "correcting. Dropping streamwise diffusion changes I_d by {:.2f} %.",
                    100 * results.of("sec3.1.streamwise_diffusion").found.value);
              }},
      .claims = group_claims()};
}

}  // namespace heapseg::verification::equation_case
