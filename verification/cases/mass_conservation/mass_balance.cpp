#include "verification/cases/mass_conservation/mass_balance.hpp"

#include "compact_method.hpp"
#include "figures/common/model_series.hpp"
#include "heapseg/splitting.hpp"
#include "march/moving_mesh.hpp"
#include "verification_resources.hpp"

namespace heapseg::verification {
namespace {

/// 2 ∫ F dz over the slab of each point, which reaches halfway to its neighbours.
Values flow_shares(const VelocityProfile& profile, const Values& z) {
  Values shares;
  for (std::size_t j = 0; j < z.size(); ++j) {
    const double low = j == 0 ? -1 : (z[j - 1] + z[j]) / 2;
    const double high = j + 1 == z.size() ? 0 : (z[j] + z[j + 1]) / 2;
    shares.push_back(2 * (profile.normal(high) - profile.normal(low)));
  }
  return shares;
}

}  // namespace

Series mass_balance(const Case& problem, const GridSolution& solution,
                    const std::function<Values(double x)>& depths_at) {
  const Field& field = solution.field;
  const bool on_cell_centres = field.x.size() == solution.deposit.size();
  const double fed = problem.inlet.mean(problem.profile);
  // Rounding differs between compilers, so a baseline must let the imbalance move by this much.
  Series balance{.columns = {"x", "flowing", "deposited", "imbalance"},
                 .errors = {{"imbalance", 1e-10}}};
  Values shares = flow_shares(problem.profile, field.z);
  double deposited = 0;
  for (std::size_t i = 0; i < field.x.size(); ++i) {
    const double x = field.x[i];
    if (on_cell_centres) {
      deposited += (solution.deposit[i] + (i > 0 ? solution.deposit[i - 1] : 0)) * field.x[0];
    } else if (i > 0) {
      deposited += solution.deposit[i - 1] * (x - field.x[i - 1]);
    }
    if (depths_at) shares = flow_shares(problem.profile, depths_at(x));
    double flowing = 0;
    for (std::size_t j = 0; j < shares.size(); ++j) flowing += (1 - x) * shares[j] * field.at(i, j);
    balance.rows.push_back({x, flowing, deposited, std::abs(fed - flowing - deposited)});
  }
  return balance;
}

Figure mass_figure() {
  constexpr Grid grid{128, 64};
  const Case problem{figures::low_feed_groups};
  const MarchSettings settings{.x = march_positions(grid.nx), .nz = grid.nz, .keep_field = true};
  const MovingMesh mesh(problem, problem.groups, FrontThickness(problem).at_bottom(problem.groups));
  Figure figure{
      .name = "mass",
      .script = resource("verification/cases/mass_conservation/mass_balance.gp"),
      .caption =
          "The small grains of the heap with Λ = 0.78 and Pe = 19, as fractions of the whole feed, "
          "on 128 by 64 cells. (a) Those that still flow, those that have been deposited, and "
          "their sum. (b) How far that sum is from the 0.5 that was fed, for each method.",
      .height = 7,
      .stacked_height = 11};
  const auto add = [&](const char* name, Series balance) {
    balance.name = name;
    figure.series.push_back(std::move(balance));
  };
  add("march", mass_balance(problem, march(problem, {&problem.groups, 1}, settings).front()));
  add("moving_mesh", mass_balance(problem, mesh.march(settings),
                                  [&](double x) { return mesh.nodes(x, grid.nz); }));
  add("compact", mass_balance(problem, solve_compact(problem, grid)));
  add("splitting", mass_balance(problem, split_steady(problem, grid)));
  return figure;
}

}  // namespace heapseg::verification
