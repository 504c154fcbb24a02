// model/heapseg/compact.hpp and the production solver check each other. Its order is in
// grid_convergence.cpp, and its balance in mass_conservation.cpp.
#include <set>

#include "verification/cases/case.hpp"
#include "verification/cases/common/solutions.hpp"

namespace heapseg::verification::compact_model_case {
namespace {

constexpr int cells = 128;

bool is_within_limits(const Case& problem) {
  const auto [lambda, peclet] = problem.groups;
  return (0.5 + lambda * problem.profile.peak_shear()) * peclet / cells < 2;
}

/// I_d, and then the deposit at the stations.
Values results_of(const Solution& solution) {
  Values results = values_of(solution.deposit);
  results.insert(results.begin(), solution.intensity);
  return results;
}

double difference_from_march(const Case& problem) {
  const auto compact_on = [&](int nz) {
    return results_of(solve(
        problem,
        {.method = Method::compact, .grid = Grid{4 * nz, nz}, .stations = reference_stations}));
  };
  const Values coarse = compact_on(cells);
  Values extrapolated = compact_on(2 * cells);
  for (std::size_t i = 0; i < coarse.size(); ++i)
    extrapolated[i] += (extrapolated[i] - coarse[i]) / 3;
  return largest_gap(extrapolated, results_of(solve(problem, {.stations = reference_stations})));
}

/// A figure's series "cases" holds the Λ, Pe and inlet of everything that it draws.
Claim agreement_claim(int number, const std::vector<VelocityProfile>& profiles) {
  const std::string figure = fmt::format("fig{:02}", number);
  return {
      .id = "compact.agrees_on_" + figure,
      .statement = fmt::format(
          "The space-marching solver agrees with the compact model on the cases of figure {}.",
          number),
      .method =
          "The largest difference in I_d or at five stations. The compact model is extrapolated "
          "from 128 and 256 cells, for each case whose cell Péclet number is then below 2.",
      .expected =
          at_most(figures::figure_tolerance, "The tolerance to which the figures are drawn."),
      .error = 2e-6,
      .measure = [=] {
        std::set<Values> cases;
        for (const Values& row : drawn(figure).find("cases").rows)
          cases.insert({row[0], row[1], row[2]});
        Values differences;
        for (const VelocityProfile& profile : profiles) {
          for (const Values& row : cases) {
            const Case problem{{row[0], row[1]}, profile, Inlet::uniform(row[2])};
            if (is_within_limits(problem)) differences.push_back(difference_from_march(problem));
          }
        }
        Measurement found = largest(differences);
        found.remark = fmt::format("{} of its {} cases are within the limits.", differences.size(),
                                   cases.size() * profiles.size());
        return found;
      }};
}

}  // namespace

VerificationCase describe() {
  const VelocityProfile exponential = VelocityProfile::exponential();
  return {
      .title = "The compact reference model",
      .introduction = {"The file model/heapseg/compact.hpp solves (3.5) on one page, and shares no "
                       "code with the space-marching solver, our production solver. The claims "
                       "compact.order and compact.balance show its order and its balance."},
      .where = "§3.1, (3.5)",
      .category = Category::solver,
      .claims = {agreement_claim(5, {exponential}),
                 agreement_claim(6, {exponential, VelocityProfile::linear()}),
                 agreement_claim(7, {exponential}), agreement_claim(8, {exponential})}};
}

}  // namespace heapseg::verification::compact_model_case
