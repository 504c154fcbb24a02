#include "sampling.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "heapseg/errors.hpp"
#include "heapseg/march.hpp"
#include "stencil.hpp"

namespace heapseg {
namespace {

/// Where z lies among fixed nodes. Its block ends where their spacing changes, and at a kink of
/// the velocity profile, because ∂c/∂z jumps there.
NodePosition locate(const std::vector<double>& depths, const std::vector<double>& kinks, double z) {
  const auto cell = static_cast<int>(std::upper_bound(depths.begin() + 1, depths.end() - 1, z) -
                                     depths.begin() - 1);
  const double size = depths[cell + 1] - depths[cell];
  const auto continues = [&](int node, int next) {
    return next >= 0 && next < std::ssize(depths) && std::abs(next - cell) <= most_points &&
           std::abs(std::abs(depths[next] - depths[node]) - size) < 1e-13 &&
           !std::ranges::binary_search(kinks, depths[node]);
  };
  int first = cell;
  int last = cell + 1;
  while (continues(first, first - 1)) --first;
  while (continues(last, last + 1)) ++last;
  return {first + (z - depths[first]) / size, first, last};
}

/// The inverse of march_position(). With t = logit s, logit x is nearly straight, so Newton's
/// method needs few steps: ln(x / (1-x)) = ln 2 + 3 ln s - 1.5 ln(1-s) = ln 2 + 1.5 (t + ln s).
double march_coordinate(double x) {
  if (x <= 0 || x >= 1) return x;
  const double target = std::log(x / (2 * (1 - x))) / 1.5;
  double t = target > 0 ? target : target / 2;
  for (double change = 1; std::abs(change) > 1e-8; t -= change) {  // which leaves its square
    const double s = 1 / (1 + std::exp(-t));
    change = (t + std::log(s) - target) / (2 - s);
  }
  return 1 / (1 + std::exp(-t));
}

/// The s in [0, 1] in which the method's grid lines are evenly spaced.
double even_coordinate(Method method, double x) {
  if (method == Method::splitting) return x;
  return method == Method::march ? march_coordinate(x)
                                 : 2 * std::asin(std::sqrt(x)) / std::numbers::pi;
}

}  // namespace

Sampler::Sampler(const Case& problem, const Options& options)
    : mean_(problem.inlet.mean(problem.profile)),
      at_nodes_(options.method != Method::splitting),
      kinks_(problem.profile.kinks()) {
  places_.reserve(options.stations.size() + options.probes.size());
  const auto add = [&](double x, double z) {
    const bool same_x = !places_.empty() && places_.back().point.x == x;
    places_.push_back({{x, z},
                       same_x ? places_.back().s : even_coordinate(options.method, x),
                       problem.inlet.at(z)});
  };
  for (const double x : options.stations) add(x, -1);
  for (const Point& probe : options.probes) add(probe.x, probe.z);
}

std::vector<double> Sampler::accurate(const GridSolution& solution, const Layout& layout) const {
  // Cubics are enough where only the error's first term is extrapolated away.
  return sample(solution, layout, at_nodes_ && layout.moving_mesh == nullptr ? most_points : 4);
}

std::vector<double> Sampler::sample(const GridSolution& solution, const Layout& layout,
                                    int points) const {
  const std::span<const double> x = layout.x;
  const int nx = static_cast<int>(solution.deposit.size());
  std::vector<double> values;
  values.reserve(1 + places_.size());

  // (5.3): I_d = ∫ (c - mean)² dx / (mean (1 - mean))
  double variance = 0;
  for (int k = 0; k < nx; ++k) {
    variance += (x[k + 1] - x[k]) * (solution.deposit[k] - mean_) * (solution.deposit[k] - mean_);
  }
  values.push_back(mean_ > 0 && mean_ < 1 ? variance / (mean_ * (1 - mean_)) : 0);

  const Field& field = solution.field;
  const auto columns = static_cast<int>(field.x.size());
  double last_s = unknown;
  double u = 0;  // The grid lines are evenly spaced in u.
  for (const auto& [point, s, inlet] : places_) {
    if (s != std::exchange(last_s, s)) u = layout.map != nullptr ? layout.map->inverse(s) : s;
    if (s == 0) {
      values.push_back(inlet);
    } else if (point.z == -1) {
      const Stencil along(u * nx - 0.5, nx, points);
      values.push_back(along([&](int k) { return solution.deposit[k]; }));
    } else {
      const Stencil along(at_nodes_ ? u * (columns - 1) : u * columns - 0.5, columns, points);
      const NodePosition node =
          layout.moving_mesh != nullptr
              ? layout.moving_mesh->locate(point, static_cast<int>(field.z.size()) - 1)
              : locate(field.z, kinks_, point.z);
      const Stencil up(node.index - node.first, node.last - node.first + 1, points);
      values.push_back(
          along([&](int i) { return up([&](int j) { return field.at(i, node.first + j); }); }));
    }
  }
  return values;
}

std::vector<double> interpolate_deposit(const Case& problem, const GridSolution& solution,
                                        const std::vector<double>& stations) {
  const Options options{.stations = stations};
  options.validate();
  require_within("the number of intervals", static_cast<double>(solution.deposit.size()), 1, 1e9);
  const std::vector<double> x = march_positions(static_cast<int>(solution.deposit.size()));
  std::vector<double> values = Sampler(problem, options).accurate(solution, {x});
  values.erase(values.begin());  // I_d
  return values;
}

}  // namespace heapseg
