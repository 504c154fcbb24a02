// Grid convergence. The paper names its method in §3.3, but gives no grid, order or error. So we
// show that each of our schemes converges at its order, and that the error estimates hold.
#include "verification/cases/case.hpp"
#include "verification/cases/common/random_cases.hpp"
#include "verification/cases/common/solutions.hpp"
#include "verification/cases/grid_convergence/studies.hpp"
#include "verification/convergence/richardson.hpp"
#include "verification/independent/exact.hpp"

namespace heapseg::verification::grid_convergence_case {
namespace {

constexpr const char* governing = "§3.1, (3.5)";

Claims order_claims() {
  Claims claims;
  for (const auto& [name, scheme, order] : order_studies()) {
    claims.push_back(
        {.id = name == "compact" ? "compact.order" : "eq3.5.order_of_" + name,
         .where = governing,
         .statement = fmt::format("This scheme is of order {}: {}.", order, scheme),
         .method =
             "The observed order of I_d against the spectral solver, on the two finest grids.",
         .expected = reading::order(order),
         .error = 1e-3,  // the spectral solver's 1e-9, over errors of 1e-6 and more
         .measure = [series = name] { return observed_order(drawn("orders").find(series)); }});
  }
  return claims;
}

Claims manufactured_claims() {
  Claims claims;
  for (const char* physics :
       {"exponential_constant", "exponential_shear", "linear_constant", "linear_shear"}) {
    for (const std::string direction : {"x", "z", "both"}) {
      const std::string name = physics + ("_" + direction);
      std::string statement = "The space-marching solver is of second order in " + direction;
      claims.push_back(
          {.id = "eq3.5.order_" + name,
           .where = governing,
           .statement = statement.append(" (profile and diffusion: ").append(physics).append(")."),
           .method = "The observed order against a manufactured solution, on the two finest grids.",
           .expected = reading::order(declared_order(Method::march)),
           .measure = [=] { return observed_order(drawn("manufactured").find(name)); }});
    }
  }
  return claims;
}

Claim error_estimate_claim() {
  return {.id = "eq3.5.error_estimate",
          .where = governing,
          .statement =
              "The space-marching solver's error estimate bounds its error, for the paper's "
              "profiles and inlets with Pe up to 300 and ΛPe up to 100.",
          .method =
              "The largest ratio of error to estimate, against the spectral solver, over 200 "
              "seeded random cases, each solved to 1e-3, 1e-4, 1e-5 and 1e-6, with three random "
              "stations and with none.",
          .expected = at_most(1, "Never exceeded."),
          .error = 0.01,
          .measure = [] { return largest(error_over_estimate(&RandomCases::problem, 200, 1)); }};
}

double steep_error_over_estimate(const ReferenceSolution& reference) {
  const Case problem = model_case(reference.problem);
  const Solution alone = solve(problem);
  const Solution with = solve(problem, {.tolerance = 1e-3, .stations = reference_stations});
  if (alone.status != Status::converged || with.status != Status::converged) return unknown;
  return largest({std::abs(alone.intensity - reference.intensity) /
                      (alone.error_estimate + reference.uncertainty),
                  distance(with.intensity, values_of(with.deposit), reference) /
                      (with.error_estimate + reference.uncertainty)});
}

double sorted_error_over_estimate(Groups groups, double tolerance) {
  const independent::SortedIntensity limit({.lambda = groups.lambda, .peclet = groups.peclet});
  const Solution solution = solve({groups}, {.tolerance = tolerance});
  if (solution.status != Status::converged) return unknown;
  return std::abs(solution.intensity - limit.value) / (solution.error_estimate + limit.error);
}

Claims steep_claims() {
  return {
      {.id = "eq3.5.error_estimate_steep",
       .where = governing,
       .statement = "On steep cases, with ΛPe up to 1000 and Pe up to 3000, the space-marching "
                    "solver reaches its tolerance and its estimate bounds its error.",
       .method =
           "The largest ratio of error to estimate, against long runs of the spectral solver. Each "
           "of five cases is solved for I_d to 1e-6, and with five stations to 1e-3.",
       .expected = at_most(1, "Never exceeded."),
       .error = 0.05,
       .measure = [] { return largest(each(steep_solutions(), steep_error_over_estimate)); }},
      {.id = "eq3.5.error_estimate_sorted",
       .where = governing,
       .statement =
           "At the steep corners of figure 11's plane and of the allowed range, the space-marching "
           "solver reaches its tolerance and its estimate bounds its error.",
       .method =
           "The largest ratio of error to estimate, against the expansion of I_d for strong "
           "segregation: at Λ = 100, Pe = 1000 to 1e-6, and at Λ = 1000, Pe = 10 and 1e5 to 1e-4.",
       .expected = at_most(1, "Never exceeded."),
       .error = 0.05,
       .measure = [] {
         return largest({sorted_error_over_estimate({100, 1000}, 1e-6),
                         sorted_error_over_estimate({1000, 10}, 1e-4),
                         sorted_error_over_estimate({1000, 1e5}, 1e-4)});
       }}};
}

struct GridRow {
  Grid grid;
  double intensity;
  convergence::Extrapolation estimate;  ///< from this grid and the two before it
};

/// I_d of the left heap of figure 5, on five grids.
std::vector<GridRow> grid_rows(Method method) {
  std::vector<GridRow> rows;
  std::vector<convergence::GridValue> values;
  for (int nz = 16; nz <= 256; nz *= 2) {
    const Grid grid{method == Method::splitting ? nz : 2 * nz, nz};
    values.insert(
        values.begin(),
        {1.0 / nz, solve({figures::low_feed_groups}, {.method = method, .grid = grid}).intensity});
    rows.push_back({grid, values[0].value});
    if (values.size() > 2)
      rows.back().estimate = convergence::extrapolate(values[0], values[1], values[2]);
  }
  return rows;
}

double true_intensity() { return benchmark_solutions().front().intensity; }

double true_error(const GridRow& row) { return std::abs(row.intensity - true_intensity()); }

constexpr std::array tabulated_methods{std::pair(Method::march, "space marching"),
                                       std::pair(Method::splitting, "operator splitting")};

ReportTable grid_table() {
  ReportTable table{
      fmt::format("I_d at Λ = 0.78 and Pe = 19. The order and the GCI come from three grids alone; "
                  "the true error is from the spectral solver's {:.6f}.",
                  true_intensity()),
      {{"method", "grid", "I_d", "order", "GCI (%)", "true error (%)"}}};
  for (const auto& [method, name] : tabulated_methods) {
    for (const GridRow& row : grid_rows(method)) {
      const bool has_order = !std::isnan(row.estimate.order);
      table.rows.push_back({row.grid.nz == 16 ? name : "",
                            fmt::format("{}×{}", row.grid.nx, row.grid.nz),
                            fmt::format("{:.6f}", row.intensity),
                            has_order ? fmt::format("{:.2f}", row.estimate.order) : "",
                            has_order ? fmt::format("{:.2g}", 100 * row.estimate.gci) : "",
                            fmt::format("{:.2g}", 100 * true_error(row) / true_intensity())});
    }
  }
  return table;
}

Claim gci_claim() {
  return {.id = "eq3.5.gci",
          .where = governing,
          .statement = "In the table of grids, the GCI covers the true error.",
          .method = "The largest ratio of the two.",
          .expected = at_most(1, "Never exceeded."),
          .error = 1e-3,  // rounding, over errors of 1e-5 and more
          .measure = [] {
            Values ratios;
            for (const auto& [method, name] : tabulated_methods) {
              for (const GridRow& row : grid_rows(method)) {
                if (row.grid.nz >= 64) ratios.push_back(true_error(row) / row.estimate.uncertainty);
              }
            }
            return largest(ratios);
          }};
}

}  // namespace

VerificationCase describe() {
  return {
      .title = "Grid convergence",
      .topic = "convergence",
      .category = Category::solver,
      .question =
          Question{
              "The steady equation can be solved on a grid, by operator splitting",
              {"sec3.3.same_solution", "sec3.3.converges_everywhere", "sec3.3.order",
               "sec3.3.grid_for_one_percent", "sec3.3.settles", "eq3.5.order_*", "compact.order",
               "eq3.5.gci", "eq3.5.closed_form_order_*", "eq3.5.closed_form_value_*"},
              [](const Results& results) {
                return fmt::format(
                    "The paper's method, as we implement it, converges at order {:.2f}, and needs "
                    "{:.0f} cells a side for 1 % in I_d in the worst case of figures 5 and 6. Our "
                    "space-marching solver converges to the same solution at order {:.2f}.",
                    results.of("eq3.5.order_of_splitting").found.value,
                    results.of("sec3.3.grid_for_one_percent").found.value,
                    results.of("eq3.5.order_of_paper_flux").found.value);
              }},
      .figures = {{"orders", "eq3.5", order_study}, {"manufactured", "eq3.5", manufactured_study}},
      .tables = {{"grids", grid_table}},
      .claims = joined({order_claims(),
                        manufactured_claims(),
                        {gci_claim(), error_estimate_claim()},
                        steep_claims()})};
}

}  // namespace heapseg::verification::grid_convergence_case
