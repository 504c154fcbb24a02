#include "verification/cases/velocity_profiles/profile_study.hpp"
#include "figures/common/model_series.hpp"
#include "support/numerics/fits.hpp"
#include "verification_resources.hpp"

namespace heapseg::verification {
namespace {

Series difference_map() {
  constexpr double tolerance = 1e-3;
  std::vector<Groups> points;
  for (int j = 0; j <= 8; ++j) {
    for (int i = 0; i <= 8; ++i)
      points.push_back({std::pow(10, i / 4.0 - 1.5), std::pow(10, j / 4.0)});
  }
  Options options{.tolerance = tolerance};
  for (int i = 0; i < 40; ++i) options.stations.push_back((i + 0.5) / 40);
  const std::vector<Solution> exponential = solve_many({}, points, options);
  const std::vector<Solution> linear =
      solve_many({.profile = VelocityProfile::linear()}, points, options);
  Series map{
      .name = "difference", .columns = {"lambda", "pe", "rms"}, .errors = {{"rms", 2 * tolerance}}};
  for (std::size_t p = 0; p < points.size(); ++p) {
    numerics::RootMeanSquare difference;
    for (std::size_t i = 0; i < options.stations.size(); ++i)
      difference.add(linear[p].deposit[i].value - exponential[p].deposit[i].value);
    map.rows.push_back({points[p].lambda, points[p].peclet, difference.value()});
  }
  return map;
}

}  // namespace

Figure profile_study() {
  Figure figure{.name = "profiles",
                .script = resource("verification/cases/velocity_profiles/profile_study.gp"),
                .caption =
                    "The exponential profile against the linear one. (a, b) Their fields at Λ = "
                    "0.78 and Pe = 19. (c) The two velocities at the inlet, which carry the same "
                    "flow. (d) The two deposits. (e) The RMS difference between the deposits over "
                    "Λ and Pe; the circles are the two heaps of figure 5.",
                .width = 17,
                .height = 10,
                .stacked_height = 13};
  for (const VelocityProfile& profile :
       {VelocityProfile::exponential(), VelocityProfile::linear()}) {
    const Case problem{figures::low_feed_groups, profile};
    figures::add_field(figure, "field_" + profile.name(), problem);
    figures::add_deposit(figure, "deposit_" + profile.name(), problem);
    Series velocity{"velocity_" + profile.name(), {"u", "z"}};
    for (int j = 0; j <= 40; ++j)
      velocity.rows.push_back({profile.streamwise(-j / 40.0), -j / 40.0});
    figure.series.push_back(velocity);
  }
  figure.series.push_back(difference_map());
  figure.series.push_back({"heaps",
                           {"lambda", "pe"},
                           {{figures::low_feed_groups.lambda, figures::low_feed_groups.peclet},
                            {figures::high_feed_groups.lambda, figures::high_feed_groups.peclet}}});
  figure.deposit_panels = "d";
  return figure;
}

}  // namespace heapseg::verification
