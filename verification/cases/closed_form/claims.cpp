// Exact solutions that hold every solver of the steady heap to a value and to an order.
#include <boost/math/tools/roots.hpp>

#include "verification/cases/case.hpp"
#include "verification/cases/common/closed_column.hpp"
#include "verification/cases/grid_convergence/studies.hpp"
#include "verification/independent/exact.hpp"
#include "verification/independent/spectral.hpp"
#include "verification/independent/streamwise_diffusion.hpp"
#include "verification_resources.hpp"

namespace heapseg::verification::closed_form_case {
namespace {

using independent::ClosedForm;

ReferenceSolution exact_at(Groups groups, double feed = 0.5) {
  const ClosedForm form{groups.lambda * groups.peclet, feed};
  return {.problem = {.lambda = groups.lambda,
                      .peclet = groups.peclet,
                      .fraction = feed,
                      .smooth_inlet = [form](double z) { return form.c(0, z); }},
          .mean = feed,
          .intensity = form.intensity(),
          .deposit = each(reference_stations, [&](double x) { return form.c(x, -1); })};
}

/// A steep case, whose nodes move.
constexpr Groups steep{0.05, 3000};

/// Both heaps of figure 5, a slow feed, and two uneven mixtures.
std::vector<ReferenceSolution> exact_cases() {
  return {exact_at(figures::low_feed_groups), exact_at(figures::high_feed_groups), exact_at({3, 6}),
          exact_at({0.25, 2}, 0.3), exact_at({0.05, 200}, 0.3)};
}

Claim value_claim(const std::string& name, const std::string& solver, double tolerance,
                  const std::vector<ReferenceSolution>& cases,
                  const std::function<double(const ReferenceSolution&)>& error) {
  return {
      .id = "eq3.5.closed_form_value_" + name,
      .statement = solver + " meets the closed form.",
      .method = fmt::format(
          "The largest error in I_d or at five stations; the number of cases is {}.", cases.size()),
      .expected = at_most(tolerance, "The tolerance that was asked for."),
      .error = tolerance,
      .measure = [=] { return largest(each(cases, error)); }};
}

Claim solved_claim(const std::string& name, const std::string& solver, Options options,
                   const std::vector<ReferenceSolution>& cases) {
  options.stations = reference_stations;
  return value_claim(name, solver, options.tolerance, cases,
                     [options](const ReferenceSolution& exact) {
                       const Solution solution = solve(model_case(exact.problem), options);
                       return solution.status == Status::converged
                                  ? distance(solution.intensity, values_of(solution.deposit), exact)
                                  : unknown;
                     });
}

Claims value_claims() {
  const std::vector low_feed{exact_at(figures::low_feed_groups)};
  return {solved_claim("march", "The space-marching solver", {}, exact_cases()),
          solved_claim("steep", "At Pe = 3000, the space-marching solver", {.tolerance = 1e-4},
                       {exact_at(steep)}),
          solved_claim("compact", "The compact model",
                       {.method = Method::compact, .tolerance = 1e-4}, low_feed),
          solved_claim("splitting", "Operator splitting",
                       {.method = Method::splitting, .tolerance = 2e-3}, low_feed),
          value_claim("spectral", "The spectral solver", 1e-7, low_feed,
                      [](const ReferenceSolution& exact) {
                        const auto solution =
                            independent::solve_spectral(exact.problem, reference_stations, {});
                        return distance(solution.intensity, solution.deposit, exact);
                      })};
}

struct Scheme {
  const char* name;
  const char* title;
  int order;
  int coarsest;
  ErrorOnGrid (*prepare)(const ReferenceSolution&);
};

template <Method method>
ErrorOnGrid by_method(const ReferenceSolution& exact) {
  return on_default_grids(model_case(exact.problem), exact.intensity, method);
}

ErrorOnGrid by_full_equation(const ReferenceSolution& exact) {
  return [=](int nz) {
    return independent::solve_with_streamwise_diffusion(exact.problem, {0}, nz).front().intensity -
           exact.intensity;
  };
}

constexpr std::array schemes{
    Scheme{"march", "space marching", 2, 32, by_method<Method::march>},
    Scheme{"moving_mesh", "moving mesh", 2, 64,
           [](const ReferenceSolution& exact) { return on_adapted_grids(exact, true); }},
    Scheme{"compact", "compact model", 2, 32, by_method<Method::compact>},
    Scheme{"full_equation", "solver of (3.3)", 2, 16, by_full_equation},
    Scheme{"splitting", "operator splitting", 1, 64, by_method<Method::splitting>}};

/// ∫ |c - exact| dz in the closed column at t = 1/2. No grid here can feel its diffusivity.
StudyCurve chute_curve(const std::string& name, const std::string& title, double asymmetry) {
  return {name, title, halving_sizes(32, 4), [=](double size) {
            const int nz = intervals_of(size);
            const Values c = march_closed_column(1, 1e-6, 0.5, 4 * nz, nz, asymmetry);
            constexpr int samples = 8192;
            double error = 0;
            for (int i = 0; i < samples; ++i) {
              const double height = (i + 0.5) / samples;
              error += std::abs(c[std::lround(height * nz)] -
                                independent::sorting_without_diffusion(asymmetry, 0.5, height - 1));
            }
            return error / samples;
          }};
}

Figure order_figure() {
  const ReferenceSolution exact = exact_at(figures::low_feed_groups);
  std::vector<StudyPanel> panels(2, {"1/$n_z$", "error of $I_d$"});
  for (const auto& [name, title, order, coarsest, prepare] : schemes) {
    panels[2 - order].curves.push_back(
        {name, title, halving_sizes(coarsest, 3),
         [error = prepare(exact)](double size) { return std::abs(error(intervals_of(size))); }});
  }
  panels.push_back({"1/$n_z$",
                    "error of $c$, in $L_1$",
                    {chute_curve("gray_thornton", "Gray and Thornton", 0),
                     chute_curve("gajjar_gray", "Gajjar and Gray", 0.8)}});
  return study_figure("closed_form_orders",
                      "(a, b) Each solver against the closed form, at Λ = 0.78 and Pe = 19. (c) "
                      "The space-marching solver against two solutions with shocks.",
                      panels);
}

Claims order_claims() {
  Claims claims;
  const auto add = [&](const std::string& id, const std::string& statement,
                       const Expected& expected, const std::string& series) {
    claims.push_back(
        {.id = id,
         .statement = statement,
         .method = "The observed order of the error, on the two finest grids.",
         .expected = expected,
         .error = 0.01,  // the slope between two errors that are each known to a few parts in 1000
         .measure = [=] { return observed_order(drawn("closed_form_orders").find(series)); }});
  };
  for (const Scheme& scheme : schemes) {
    add(std::string("eq3.5.closed_form_order_") + scheme.name,
        fmt::format("This scheme tends to the closed form at order {}: {}.", scheme.order,
                    scheme.title),
        reading::order(scheme.order), scheme.name);
  }
  add("eq3.5.gray_thornton",
      "Without diffusion, a chute sorts by the two shocks of Gray and Thornton.",
      reading::order_with_shocks(), "gray_thornton");
  add("eq3.5.gajjar_gray",
      "With an asymmetric flux that is not convex (b = 0.8), it sorts by the shocks and the "
      "rarefaction of Gajjar and Gray.",
      reading::order_with_shocks(), "gajjar_gray");
  return claims;
}

/// The ΛPe at which the closed form has I_d = 1/e.
double critical_product() {
  const auto excess = [](double product) { return ClosedForm{product}.intensity() - std::exp(-1); };
  return boost::math::tools::bisect(excess, 1.0, 20.0, boost::math::tools::eps_tolerance<double>())
      .first;
}

Figure threshold_figure() {
  const double critical = critical_product();
  Series inlet{"inlet", {"c", "z"}};
  Series formula{"formula", {"product", "intensity"}};
  for (int i = 0; i <= 60; ++i) {
    inlet.rows.push_back({ClosedForm{critical}.c(0, -i / 60.0), -i / 60.0});
    const double product = 0.5 * std::pow(10, i / 30.0);
    formula.rows.push_back({product, ClosedForm{product}.intensity()});
  }
  const auto solved = [](const char* name, double lambda, bool is_uniform) {
    Series points{.name = name,
                  .columns = {"product", "intensity"},
                  .errors = {{"intensity", figures::figure_tolerance}}};
    for (const double product : {1.0, 2.0, 3.0, 5.0, 8.0, 15.0, 30.0}) {
      const Groups groups{lambda, product / lambda};
      points.rows.push_back(
          {product, solve(is_uniform ? Case{groups} : model_case(exact_at(groups).problem),
                          {.tolerance = figures::figure_tolerance})
                        .intensity});
    }
    return points;
  };
  return {.name = "closed_form",
          .script = resource("verification/cases/closed_form/closed_form.gp"),
          .caption = fmt::format(
              "(a) The inlet for which the closed form holds, at ΛPe = {0:.2f}. (b) Its I_d "
              "reaches 1/e at ΛPe = {0:.2f}, where figure 11 draws 5. The points are our solver's. "
              "A uniform inlet follows the formula only at large Λ.",
              critical),
          .height = 8,
          .stacked_height = 14,
          .series = {inlet, formula, solved("own_inlet", 1, false), solved("uniform_1", 1, true),
                     solved("uniform_100", 100, true)},
          .variables = {{"critical", critical}}};
}

Claims threshold_claims() {
  return {
      {.id = "eq3.5.closed_form_threshold",
       .category = Category::beyond,
       .where = "§5, figure 11",
       .statement = "The closed form reaches I_d = 1/e at nearly the ΛPe = 5 that figure 11 draws.",
       .method = "The ΛPe at which 1 - tanh(B)/B = 1/e, with B = kΛPe/8.",
       .expected = near(5, 0.5, reading::nearly_equal().reason),
       .measure = critical_product},
      {.id = "eq3.5.closed_form_uniform_inlet",
       .category = Category::beyond,
       .statement =
           "At large Λ a uniform inlet sorts at once, and its I_d is that of the closed form.",
       .method = "The largest difference at Λ = 100, for ΛPe from 1 to 30.",
       .expected = at_most(0.01, "The inlet is forgotten within a distance of the order of 1/Λ."),
       .error = figures::figure_tolerance,
       .measure = [] {
         return farthest_from(
             0, each(drawn("closed_form").find("uniform_100").rows,
                     [](const Values& row) { return row[1] - ClosedForm{row[0]}.intensity(); }));
       }}};
}

}  // namespace

VerificationCase describe() {
  return {.title = "The closed form, and two solutions with shocks",
          .topic = "convergence",
          .where = "§3.1, (3.5)",
          .category = Category::solver,
          .figures = {{"closed_form", "eq3.5", threshold_figure},
                      {"closed_form_orders", "eq3.5", order_figure}},
          .claims = joined({value_claims(), order_claims(), threshold_claims()})};
}

}  // namespace heapseg::verification::closed_form_case
