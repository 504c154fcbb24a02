#include "sampling.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "heapseg/march.hpp"

namespace heapseg {
namespace {

constexpr int most_points = 12;

/// Lagrange interpolation among `count` evenly spaced values, at a position counted in spacings.
struct Stencil {
  Stencil(double position, int count, int points) : size(std::min(points, count)) {
    if (size == 2) position = std::clamp(position, 0.0, count - 1.0);
    first = std::clamp(static_cast<int>(std::floor(position)) + 1 - size / 2, 0, count - size);
    // weight_i = Π_(j≠i) (t - j) / (i - j), as a product from the left times one from the right.
    const double t = position - first;
    weights[0] = 1;
    for (int i = 1; i < size; ++i) weights[i] = weights[i - 1] * ((t - (i - 1)) / i);
    double right = 1;
    for (int i = size - 2; i >= 0; --i) {
      right *= (i + 1 - t) / (size - 1 - i);
      weights[i] *= right;
    }
  }

  /// Sums differences from the first value, so that a constant comes out exactly.
  template <class Values>
  double operator()(const Values& value) const {
    const double base = value(first);
    double sum = 0;
    for (int i = 1; i < size; ++i) sum += weights[i] * (value(first + i) - base);
    return base + sum;
  }

  int size;
  int first;
  std::array<double, most_points> weights{};
};

/// Where z lies among nodes at rest. Its stretch ends where their spacing changes, and at a kink of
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

/// The inverse of march_position(), by bisection.
double march_coordinate(double x) {
  double low = 0;
  for (double step = 0.5; step > 1e-16; step /= 2) {
    if (march_position(low + step) <= x) low += step;
  }
  return low;
}

}  // namespace

Sampler::Sampler(const Case& problem, const Options& options)
    : mean_(problem.inlet.mean(problem.profile)),
      at_nodes_(options.method == Method::march),
      kinks_(problem.profile.kinks()) {
  const auto place = [&](double x, double z) {
    return Place{{x, z}, at_nodes_ ? march_coordinate(x) : x, problem.inlet.at(z)};
  };
  for (const double x : options.stations) places_.push_back(place(x, -1));
  for (const Point& probe : options.probes) places_.push_back(place(probe.x, probe.z));
}

std::vector<double> Sampler::accurate(const GridSolution& solution, const Layout& layout) const {
  // Cubics are enough where only the error's first term is extrapolated away.
  return sample(solution, layout, at_nodes_ && layout.following == nullptr ? most_points : 4);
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
  for (const auto& [point, s, inlet] : places_) {
    // The grid lines are evenly spaced in u.
    const double u = layout.map != nullptr ? layout.map->inverse(s) : s;
    if (s == 0) {
      values.push_back(inlet);
    } else if (point.z == -1) {
      const Stencil along(u * nx - 0.5, nx, points);
      values.push_back(along([&](int k) { return solution.deposit[k]; }));
    } else {
      const Stencil along(at_nodes_ ? u * (columns - 1) : u * columns - 0.5, columns, points);
      const NodePosition node =
          layout.following != nullptr
              ? layout.following->locate(point, static_cast<int>(field.z.size()) - 1)
              : locate(field.z, kinks_, point.z);
      const Stencil up(node.index - node.first, node.last - node.first + 1, points);
      values.push_back(
          along([&](int i) { return up([&](int j) { return field.at(i, node.first + j); }); }));
    }
  }
  return values;
}

}  // namespace heapseg
