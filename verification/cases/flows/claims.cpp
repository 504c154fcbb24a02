// §6: the paper expects its model to carry over to other flows. These claims verify our solver of
// heapseg/flows.hpp. They say nothing of real grains.
#include "verification/cases/case.hpp"
#include "verification/cases/common/solutions.hpp"
#include "verification/cases/flows/figure.hpp"
#include "verification/cases/flows/flow_references.hpp"

namespace heapseg::verification::flows_case {
namespace {

Values deposits_of(const FlowCase& flow, double tolerance = 1e-6) {
  return all_deposits(solve_flow(flow, {.tolerance = tolerance, .stations = reference_stations}));
}

bool is_drum(const ReferenceFlow& one) { return one.problem.geometry == Geometry::drum; }

double miss_of_references(bool drums, double tolerance) {
  Values misses;
  for (const ReferenceFlow& one : reference_flows()) {
    if (is_drum(one) == drums)
      misses.push_back(largest_gap(deposits_of(one.problem, tolerance), one.deposit));
  }
  return largest(misses);
}

double miss_of_papers_model() {
  Values misses;
  for (const Diffusion diffusion : {Diffusion::constant, Diffusion::shear, Diffusion::grain}) {
    const Case heap{.groups = {0.78, 19},
                    .inlet = Inlet::uniform(0.4),
                    .diffusion = diffusion,
                    .size_ratio = 2};
    const Solution marched = solve(heap, {.stations = reference_stations});
    const FlowSolution flowed =
        solve_flow({.groups = heap.groups, .fractions = {0.4, 0.6}, .diffusion = diffusion},
                   {.stations = reference_stations});
    misses.push_back(largest_gap(values_of(marched.deposit), values_of(flowed.sizes[0].deposit)));
    misses.push_back(std::abs(marched.intensity - flowed.intensity.value));
  }
  return largest(misses);
}

double change_by_splitting_a_size() {
  const FlowOptions options{.grid = Grid{64, 32}, .stations = reference_stations};
  FlowCase cone{.groups = {0.6, 12},
                .geometry = Geometry::cone,
                .diameters = {1, 2, 1.5},
                .fractions = {0.3, 0.3, 0.4},
                .diffusion = Diffusion::grain};
  const Values whole = all_deposits(solve_flow(cone, options));
  cone.diameters = {1, 2, 1.5, 1.5};
  cone.fractions = {0.3, 0.3, 0.1, 0.3};
  Values split = all_deposits(solve_flow(cone, options));
  for (std::size_t i = whole.size(); i < split.size(); ++i)
    split[i - reference_stations.size()] += split[i];
  split.resize(whole.size());
  return largest_gap(whole, split);
}

/// Far down a chute j = 0, so c = 1 / (1 + K exp(ΛPe z)) for the linear profile, where K keeps
/// the feed's share of the flow: ∫ 2 (1 + z) c dz = 1/2.
double miss_of_logistic_profile() {
  const Groups groups{20, 0.2};  // the chute is Λ = 20 segregation lengths long
  const auto logistic = [&](double log_k, double z) {
    return 1 / (1 + std::exp(log_k + groups.lambda * groups.peclet * z));
  };
  double log_k = -10;
  for (double step = 10; step > 1e-9; step /= 2) {
    double share = 0;
    for (int i = 0; i < 2000; ++i)
      share += (i + 0.5) / 2e6 * logistic(log_k + step, (i + 0.5) / 2000 - 1);
    if (share > 0.5) log_k += step;
  }
  const FlowCase chute{
      .groups = groups, .geometry = Geometry::chute, .profile = VelocityProfile::linear()};
  const Field field = solve_flow(chute, {.grid = Grid{256, 128}}).sizes[0].field;
  Values misses;
  for (std::size_t j = 0; j < field.z.size(); ++j)
    misses.push_back(std::abs(field.at(field.x.size() - 1, j) - logistic(log_k, field.z[j])));
  return largest(misses);
}

/// From the returned field alone. The field stands at the middle of each step, from which the grid
/// lines follow.
double worst_imbalance(const FlowCase& flow) {
  const FlowSolution found = solve_flow(flow, {.tolerance = 1e-12, .grid = Grid{64, 32}});
  const Field& grid = found.sizes[0].field;
  const std::size_t nodes = grid.z.size();
  Values misses;
  for (std::size_t k = 0; k < found.sizes.size(); ++k) {
    const Field& field = found.sizes[k].field;
    Values c(nodes, flow.fractions[k]);  // on the grid line x
    double x = flow.geometry == Geometry::drum ? -1 : 0;
    double settled = 0;
    for (std::size_t n = 0; n < grid.x.size(); ++n) {
      const double next = 2 * grid.x[n] - x;
      settled += std::max(flow.flow(x) - flow.flow(next), 0.0) * field.at(n, 0);
      x = next;
      double flowing = 0;
      for (std::size_t j = 0; j < nodes; ++j) {
        const auto w = [&](double offset) {
          return flow.profile.normal(
              std::clamp(grid.z[j] + offset / static_cast<double>(nodes - 1), -1.0, 0.0));
        };
        c[j] = 2 * field.at(n, j) - c[j];
        flowing += 2 * flow.flow(x) * (w(0.5) - w(-0.5)) * c[j];
      }
      if (flow.geometry != Geometry::drum || n + 1 == grid.x.size())
        misses.push_back(std::abs(settled + flowing - flow.fractions[k]));
    }
  }
  return largest(misses);
}

double worst_error_over_estimate() {
  Values ratios;
  for (const ReferenceFlow& one : reference_flows()) {
    // The drums' reference values are too rough to test a finer estimate.
    for (const double tolerance : is_drum(one) ? Values{1e-2} : Values{1e-2, 1e-3, 1e-4, 1e-5}) {
      const FlowSolution found =
          solve_flow(one.problem, {.tolerance = tolerance, .stations = reference_stations});
      ratios.push_back(largest_gap(all_deposits(found), one.deposit) / found.error_estimate);
    }
  }
  return largest(ratios);
}

Claims flow_claims() {
  const std::string against_table =
      "The largest difference of any size at five stations from reference_data/flow_solutions.csv, "
      "which a separate program made.";
  return {
      {.id = "flows.papers_model",
       .statement = "Two sizes in a heap are the paper's model.",
       .method = "The largest difference from the space-marching solver in I_d or at five "
                 "stations, for each of the three laws of diffusion.",
       .expected = at_most(2e-6, "The sum of the two solvers' tolerances."),
       .measure = miss_of_papers_model},
      {.id = "flows.split_size",
       .statement = "Splitting one size into two equal ones changes nothing.",
       .method = "The largest change at five stations of a cone, on one grid.",
       .expected = at_most(1e-12, "Rounding over 64 steps."),
       .measure = change_by_splitting_a_size},
      {.id = "flows.long_chute",
       .statement =
           "A long chute reaches the logistic profile, in which percolation and diffusion balance.",
       .method =
           "The largest difference over the depth at the chute's end, for ΛPe = 4, on 128 cells.",
       .expected = at_most(1e-4, "The central flux errs by (ΛPe/128)²/12 = 8e-5 of the slope."),
       .measure = miss_of_logistic_profile},
      {.id = "flows.order",
       .statement = "The solver is of second order.",
       .method = "The order between 32 and 64 cells against a manufactured solution: three sizes "
                 "in a cone of varying depth, with diffusion that follows the grain size.",
       .expected = near(2, 0.1, "The next term of the error shifts the order by a few hundredths."),
       .error = 1e-4,
       .measure =
           [] { return std::log2(manufactured_flow_error(32) / manufactured_flow_error(64)); }},
      {.id = "flows.balance",
       .statement = "Each size is conserved.",
       .method = "The largest imbalance at any x, or in a drum over one turn, recomputed from the "
                 "returned field of each reference case.",
       .expected = at_most(1e-10, "Rounding; a drum's bed is iterated until it changes by 1e-12."),
       .measure =
           [] {
             return largest(each(reference_flows(), [](const ReferenceFlow& one) {
               return worst_imbalance(one.problem);
             }));
           }},
      {.id = "flows.independent_passes",
       .statement = "Heaps, cones and chutes agree with an independent solution.",
       .method = against_table,
       .expected = at_most(1.1e-6, "Our tolerance of 1e-6, and the table's own error."),
       .measure = [] { return miss_of_references(false, 1e-6); }},
      {.id = "flows.independent_drums",
       .statement = "Drums agree with an independent solution.",
       .method = against_table,
       .expected = at_most(2e-4, "The table's drums are good to about 1e-4."),
       .error = 1e-4,
       .measure = [] { return miss_of_references(true, 1e-4); }},
      {.id = "flows.error_estimate",
       .statement = "The error estimate holds.",
       .method = "The largest ratio of the true error to the estimate on those cases, at "
                 "tolerances from 1e-2 to 1e-5.",
       .expected = at_most(1, "An estimate must not be below the error."),
       .error = 0.05,
       .measure = worst_error_over_estimate}};
}

}  // namespace

VerificationCase describe() {
  return {.title = "Cones, chutes and drums",
          .introduction =
              {"The paper ends with the hope that its model carries over to other flows. We solve "
               "its equation for a thin layer of any breadth and depth, and for any number of "
               "sizes. Cones, chutes and drums are verified here as mathematics. They are not "
               "validated against grains.",
               "We have one comparison with an experiment, and it is poor. Alizadeh et al. (AIChE "
               "J. 59, 1894, 2013, figure 9) tracked beads of 3, 4, 5 and 6 mm in a drum. With "
               "published constants and nothing fitted, the model puts the sizes in the right "
               "order from the core to the wall, but makes the core far too pure. Its RMS error in "
               "the four shares is 0.20 at 5.4 rpm and 0.22 at 11.6 rpm, against 0.21 and 0.18 for "
               "assuming no segregation. That drum is only 35 % full, and its layer is not thin. "
               "We made this comparison by hand, since the data have no open licence; "
               "docs/tools/other-flows.md gives the method."},
          .where = "§6",
          .category = Category::beyond,
          .error = 1e-6,
          .figures = {{"flows", "flows", figures::four_flows_figure}},
          .claims = flow_claims()};
}

}  // namespace heapseg::verification::flows_case
