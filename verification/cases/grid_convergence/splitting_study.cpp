#include <fmt/core.h>

#include <cmath>
#include <map>

#include "heapseg/splitting.hpp"
#include "verification/cases/common/solutions.hpp"
#include "verification/cases/grid_convergence/studies.hpp"
#include "verification/cases/mass_conservation/mass_balance.hpp"
#include "verification/claims/claim.hpp"

namespace heapseg::verification {

Figure splitting_study() {
  StudyPanel accuracy{"1/$n$  ($n$ by $n$ cells)", "error of $I_d$"};
  StudyPanel balance{accuracy.size_label, "largest imbalance at any $x$"};
  const std::vector<double> sizes = halving_sizes(50, 4);
  // The rows of figure 5 (left and right) and figure 6(b).
  for (const auto& [row, name] :
       std::map<int, std::string>{{0, "low"}, {1, "high"}, {2, "linear"}}) {
    const ReferenceSolution& reference = outside_solutions().at(row);
    const Case problem = model_case(reference.problem);
    std::map<double, GridSolution> on;
    for (const double size : sizes) {
      const Grid grid{intervals_of(size), intervals_of(size)};
      on[size] = split_steady(problem, grid);
    }
    const std::string title =
        fmt::format("Λ = {}, $Pe$ = {}{}", reference.problem.lambda, reference.problem.peclet,
                    reference.problem.linear ? ", linear" : "");
    accuracy.curves.push_back({"intensity_" + name, title, sizes, [=](double size) {
                                 return std::abs(intensity_of(on.at(size), {}) -
                                                 reference.intensity);
                               }});
    balance.curves.push_back({"mass_" + name, title, sizes, [=](double size) {
                                return largest(
                                    mass_balance(problem, on.at(size)).column("imbalance"));
                              }});
  }
  return study_figure("splitting",
                      "The paper's operator splitting on the cases of figures 5 and 6: (a) its "
                      "error, and (b) its species balance, as a fraction of the feed.",
                      {accuracy, balance});
}

Values splitting_orders(const std::string& quantity) {
  return each(std::array{"low", "high", "linear"}, [&](const char* name) {
    return observed_order(drawn("splitting").find(quantity + name));
  });
}

}  // namespace heapseg::verification
