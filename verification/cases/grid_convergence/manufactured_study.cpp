#include <cmath>

#include "verification/cases/common/solutions.hpp"
#include "verification/cases/grid_convergence/studies.hpp"
#include "verification/independent/manufactured.hpp"

namespace heapseg::verification {

double manufactured_error(const independent::Problem& problem, Grid grid) {
  const independent::Manufactured exact{problem};
  const auto source = [&](double x, double low, double high) { return exact.source(x, low, high); };
  const Field field =
      solve(model_case(problem), {.grid = grid, .keep_field = true, .source = source}).field;
  double squares = 0;
  double weights = 0;
  for (std::size_t i = 1; i + 1 < field.x.size(); ++i) {
    for (std::size_t j = 0; j < field.z.size(); ++j) {
      const double weight = (1 - field.x[i]) * (field.x[i + 1] - field.x[i - 1]);
      squares += weight *
                 std::pow(field.at(i, j) - independent::Manufactured::c(field.x[i], field.z[j]), 2);
      weights += weight;
    }
  }
  return std::sqrt(squares / weights);
}

namespace {

StudyPanel manufactured_panel(const std::string& direction, std::string label,
                              Grid (*grid_for)(int)) {
  StudyPanel panel{std::move(label), "RMS error of $c$"};
  for (const bool linear : {false, true}) {
    for (const bool shear : {false, true}) {
      const independent::Problem problem{
          .lambda = 0.8, .peclet = 2, .linear = linear, .shear_diffusion = shear};
      const std::string profile = linear ? "linear" : "exponential";
      const std::string diffusion = shear ? "shear" : "constant";
      std::string name = profile;
      std::string title = profile;
      panel.curves.push_back(
          {name.append("_").append(diffusion).append("_").append(direction),
           title.append(", ").append(diffusion), halving_sizes(16, 4),
           [=](double size) { return manufactured_error(problem, grid_for(intervals_of(size))); }});
    }
  }
  return panel;
}

}  // namespace

Figure manufactured_study() {
  return study_figure(
      "manufactured",
      "The space-marching solver against a manufactured solution, refined in (a) x, (b) z and (c) "
      "both, for each velocity profile and diffusion law at Λ = 0.8 and Pe = 2.",
      {manufactured_panel("x", "1/$n_x$  ($n_z$ = 1024)",
                          [](int n) {
                            return Grid{n, 1024};
                          }),
       manufactured_panel("z", "1/$n_z$  ($n_x$ = 2048)",
                          [](int n) {
                            return Grid{2048, n};
                          }),
       manufactured_panel("both", "1/$n_z$  ($n_x$ = 2$n_z$)", [](int n) {
         return Grid{2 * n, n};
       })});
}

}  // namespace heapseg::verification
