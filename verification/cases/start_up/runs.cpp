#include "verification/cases/start_up/runs.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "heapseg/splitting.hpp"
#include "support/numerics/fits.hpp"
#include "verification/cases/common/solutions.hpp"
#include "verification_resources.hpp"

namespace heapseg::verification {
namespace {

/// c = f(t) + 0.2 x sin(3t) cos(πz), with f = 0.4 + 0.2 t, in a cone with the linear profile.
struct ManufacturedStartUp {
  static constexpr double lambda = 0.5, peclet = 8, a = 0.4;

  static double c(double x, double z, double t) {
    return 0.4 + 0.2 * t + 0.2 * x * std::sin(3 * t) * std::cos(std::numbers::pi * z);
  }

  static double source(int /*size*/, double x, double low, double high, double t) {
    using std::numbers::pi;
    const double radius = a + (1 - a) * x;
    const double flow = (1 - radius * radius) / (1 - a * a);
    const double flow_slope = -2 * radius / (1 + a);
    const double swing = 0.2 * std::sin(3 * t);
    // The equation's integral over z.
    const auto integral = [&](double z) {
      const double w = z + z * z / 2;
      const double sine = std::sin(pi * z);
      const double of_cosine = (1 + z) * sine / pi + std::cos(pi * z) / (pi * pi);  // ∫ F cos(πz)
      const double here = c(x, z, t);
      const double j =
          -lambda * flow * here * (1 - here) + radius / a / peclet * pi * x * swing * sine;
      return radius / a * (0.2 * z + 0.6 * x * std::cos(3 * t) * sine / pi) +
             flow_slope * w * (c(0, z, t) - here) + (flow_slope * x + flow) * swing * of_cosine +
             (z == 0 || z == -1 ? 0 : j);
    };
    return integral(high) - integral(low);
  }
};

/// Where a series at even times up to `end` is above `level` for the first or the last time.
double crossing(const Values& series, double end, double level, bool last) {
  const auto above = [&](double value) { return value > level; };
  const std::size_t i = last ? series.rend() - std::find_if(series.rbegin(), series.rend(), above)
                             : std::ranges::find_if(series, above) - series.begin();
  if (i == 0 || i == series.size()) return unknown;
  const double part = (level - series[i - 1]) / (series[i] - series[i - 1]);
  return end * (static_cast<double>(i - 1) + part) / static_cast<double>(series.size() - 1);
}

/// The response time and the settling time, as the figure's caption defines them.
std::pair<double, double> start_up_times(Groups groups) {
  constexpr double long_enough = 12;
  const FlowCase heap{groups};
  const double steepness = groups.peclet * (groups.lambda + 0.5);  // as a cell Péclet number
  const int cells = steepness < 10 ? 16 : steepness < 30 ? 32 : 64;
  const TransientOptions options{.grid = Grid{96, cells}, .moments = 121};
  const auto excess_of_mean = [](const TransientSolution& run) {
    return each(run.history, [](const Moment& moment) { return moment.mean.value - 0.5; });
  };

  const TransientSolution whole = solve_transient(heap, {long_enough}, options);
  const Field& buried = whole.buried[0];
  const Field steady = solve_transient(heap, {.time = 0, .starts_steady = true}, options).buried[0];
  Values distance(buried.z.size());
  for (std::size_t i = 0; i + 1 < buried.x.size(); ++i) {
    for (std::size_t j = 0; j < distance.size(); ++j) {
      distance[j] +=
          (buried.x[i + 1] - buried.x[i]) * (std::abs(buried.at(i, j) - steady.at(i, 0)) +
                                             std::abs(buried.at(i + 1, j) - steady.at(i + 1, 0)));
    }
  }

  // The peak can come within the first moment, so the way up to it gets a run of its own.
  const Values rough = excess_of_mean(whole);
  const double past_peak = buried.z.at(std::ranges::max_element(rough) - rough.begin() + 1);
  const Values rise = excess_of_mean(solve_transient(heap, {past_peak}, options));
  return {crossing(rise, past_peak, (1 - std::exp(-1)) * largest(rise), false),
          crossing(distance, long_enough, 0.05 * distance[0], true)};
}

}  // namespace

Values split_deposit(Groups groups, double time, int cells) {
  const GridSolution found = split_transient({groups}, {cells, cells}, time);
  return each(reference_stations,
              [&](double x) { return numerics::interpolate(found.field.x, found.deposit, x); });
}

double manufactured_error_in_time(int nz) {
  using Exact = ManufacturedStartUp;
  const Field field =
      solve_transient({.groups = {Exact::lambda, Exact::peclet},
                       .geometry = Geometry::cone,
                       .profile = VelocityProfile::linear(),
                       .feed_radius = Exact::a},
                      {.time = 1, .feed = {{0, {0.4, 0.6}}, {1, {0.6, 0.4}}}},
                      {.grid = Grid{2 * nz, nz}, .moments = 2, .source = Exact::source})
          .last.sizes[0]
          .field;
  numerics::RootMeanSquare error;
  for (std::size_t i = 0; i < field.x.size(); ++i) {
    for (std::size_t j = 0; j < field.z.size(); ++j)
      error.add(field.at(i, j) - Exact::c(field.x[i], field.z[j], 1));
  }
  return error.value();
}

double mean_residence_time(FlowCase flow) {
  constexpr double end = 40;  // The rest is about exp(-t/2).
  constexpr int intervals = 1000;
  flow.groups.lambda = 0;
  flow.fractions = {0.75, 0.25};
  const std::vector<Moment> history =
      solve_transient(flow, {.time = end, .initial = {0.25, 0.75}},
                      {.grid = Grid{128, 16}, .moments = intervals + 1})
          .history;
  double sum = 0;  // by Simpson's rule
  for (int i = 0; i <= intervals; ++i)
    sum += (i % intervals == 0 ? 1 : 2 + 2 * (i % 2)) * (0.75 - history[i].mean.value) / 0.5;
  return sum * end / intervals / 3;
}

Figure start_up_figure() {
  Series times{"times", {"lambda", "pe", "shortest", "response", "settling"}};
  times.errors = {{"response", 0.02}, {"settling", 0.02}};  // by how they change with the grid
  for (const double peclet : {0.5, 2.0, 20.0, 200.0}) {
    for (const double lambda : {0.01, 0.08, 0.25, 0.8, 2.5, 10.0}) {
      if (lambda * peclet > 50) break;
      const auto [segregation, diffusion, advection] = timescales({lambda, peclet});
      const auto [response, settling] = start_up_times({lambda, peclet});
      times.rows.push_back(
          {lambda, peclet, std::min({segregation, diffusion, advection}), response, settling});
    }
  }
  return {
      .name = "start_up",
      .script = resource("verification/cases/start_up/start_up.gp"),
      .caption =
          "Beyond the paper: how long a heap takes to start up from an evenly mixed layer, "
          "across the plane of figure 11. (a) The response time, in which the excess of small "
          "grains in the deposit reaches 1 - 1/e of its peak. The lines are the shortest of "
          "the paper's three timescales. (b) The settling time, after which the deposit's mean "
          "distance from the steady one stays below 5 % of what it was at first.",
      .notes =
          {"The points end at Λ = 10 and ΛPe = 50, since thinner fronts need grids that would slow "
           "the report."},
      .height = 7,
      .stacked_height = 11,
      .series = {times}};
}

}  // namespace heapseg::verification
