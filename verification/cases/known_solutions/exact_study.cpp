#include <cmath>

#include "heapseg/march.hpp"
#include "verification/cases/common/closed_column.hpp"
#include "verification/cases/common/solutions.hpp"
#include "verification/cases/known_solutions/exact_study.hpp"
#include "verification/claims/measures.hpp"
#include "verification/independent/exact.hpp"
#include "verification/independent/streamwise_diffusion.hpp"

namespace heapseg::verification {
namespace {

double cole_hopf_error(double size) {
  constexpr double diffusivity = 0.1;
  constexpr double time = 0.4;
  const int nz = intervals_of(size);
  Values exact(nz + 1);
  for (int j = 0; j <= nz; ++j)
    exact[j] = independent::cole_hopf(1, diffusivity, time, j * size - 1);
  return largest_gap(march_closed_column(1, diffusivity, time, 2 * nz, nz), exact);
}

double eigenfunction_error(double size) {
  const independent::Problem problem{.lambda = 0, .peclet = 20, .inverted = true};
  static const Values exact = independent::eigenfunction_deposit(problem, reference_stations);
  const int nz = intervals_of(size);
  const Options options{.grid = Grid{2 * nz, nz}, .stations = reference_stations};
  return largest_gap(values_of(solve(model_case(problem), options).deposit), exact);
}

/// ∫ |c - exact| dx, interval by interval. Pe is far beyond what any of these grids can feel.
double shock_error(double size) {
  const Case problem{{.lambda = 0.5, .peclet = 1e5}, VelocityProfile::linear()};
  const independent::ShockDeposit exact(problem.groups.lambda, 0.5);
  const int nx = 8 * intervals_of(size);
  const MarchSettings settings{.x = march_positions(nx), .nz = intervals_of(size)};
  const Values deposit = march(problem, {&problem.groups, 1}, settings).front().deposit;
  double error = 0;
  for (int k = 0; k < nx; ++k) {
    const double from = settings.x[k];
    const double to = settings.x[k + 1];
    error += std::abs(deposit[k] * (to - from) - (exact.integral(to) - exact.integral(from)));
  }
  return error;
}

StudyPanel limits_panel() {
  const auto intensity = [](double lambda, double peclet, double tolerance) {
    return solve({{lambda, peclet}}, {.tolerance = tolerance}).intensity;
  };
  const double equilibrium = independent::equilibrium_intensity({.lambda = 9, .peclet = 1});
  return {"the small parameter $ε$",
          "distance of $I_d$ from its limit",
          {{"strong_segregation",
            "Λ = 1/$ε$, $Pe$ = 1",
            {0.04, 0.02, 0.01, 0.005},
            [=](double inverse) { return 1 - intensity(1 / inverse, 1, 1e-5); },
            1e-5},
           {"strong_diffusion",
            "$Pe$ = $ε$, Λ = 1.5",
            {0.08, 0.04, 0.02, 0.01},
            [=](double peclet) { return intensity(1.5, peclet, 1e-8); }},
           {"equilibrium", "$Pe$ = $ε$, Λ$Pe$ = 9", {0.08, 0.04, 0.02, 0.01}, [=](double peclet) {
              return std::abs(intensity(9 / peclet, peclet, 1e-7) - equilibrium);
            }}}};
}

/// Both solutions come from one grid, so its error all but cancels: halving the cells changes these
/// differences by under 1 %.
StudyCurve streamwise_curve(std::string name, std::string title,
                            const independent::Problem& problem) {
  const Values ratios{0, 0.02, 0.05, 0.1, 0.2, 0.5};
  const Values intensity = each(independent::solve_with_streamwise_diffusion(problem, ratios, 24),
                                [](const auto& solution) { return solution.intensity; });
  return {
      std::move(name), std::move(title), {ratios.rbegin(), ratios.rend() - 1}, [=](double ratio) {
        return 1 - interpolate(ratios, intensity, ratio) / intensity[0];
      }};
}

}  // namespace

Figure exact_study() {
  return study_figure(
      "exact",
      "(a) The space-marching solver against exact solutions. (b) Its approach to the three "
      "limits. (c) How much of I_d the streamwise diffusion of (3.3), which (3.5) drops, would "
      "take away.",
      {{"1/$n_z$",
        "error of $c$",
        {{"cole_hopf", "Cole-Hopf column", halving_sizes(16, 5), cole_hopf_error},
         {"eigenfunctions", "eigenfunction series", halving_sizes(16, 5), eigenfunction_error},
         {"shock", "shock, in $L_1$", halving_sizes(16, 5), shock_error}}},
       limits_panel(),
       {"$δ$/$L$",
        "relative fall of $I_d$",
        {streamwise_curve("streamwise_low", "Λ = 0.78, $Pe$ = 19", {.lambda = 0.78, .peclet = 19}),
         streamwise_curve("streamwise_high", "Λ = 0.4, $Pe$ = 28",
                          {.lambda = 0.4, .peclet = 28})}}});
}

}  // namespace heapseg::verification
