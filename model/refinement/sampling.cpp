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
      points_(at_nodes_ ? most_points : 4) {
  const auto place = [&](double x, double z) {
    return Place{at_nodes_ ? march_coordinate(x) : x, z + 1, problem.inlet.at(z)};
  };
  for (const double x : options.stations) places_.push_back(place(x, -1));
  for (const Point& probe : options.probes) places_.push_back(place(probe.x, probe.z));
}

std::vector<double> Sampler::sample(const GridSolution& solution, const std::vector<double>& x,
                                    int points) const {
  const int nx = static_cast<int>(solution.deposit.size());
  std::vector<double> values;
  values.reserve(1 + places_.size());

  // (5.3): I_d = ∫ (c - mean)² dx / (mean (1 - mean))
  double variance = 0;
  for (int k = 0; k < nx; ++k) {
    variance += (x[k + 1] - x[k]) * (solution.deposit[k] - mean_) * (solution.deposit[k] - mean_);
  }
  values.push_back(mean_ > 0 && mean_ < 1 ? variance / (mean_ * (1 - mean_)) : 0);

  const auto stencil = [&](double fraction, std::size_t size) {
    const int count = static_cast<int>(size);
    return Stencil(at_nodes_ ? fraction * (count - 1) : fraction * count - 0.5, count, points);
  };
  for (const Place& place : places_) {
    if (place.along == 0) {
      values.push_back(place.inlet);
    } else if (place.up == 0) {
      const Stencil along(place.along * nx - 0.5, nx, points);
      values.push_back(along([&](int k) { return solution.deposit[k]; }));
    } else {
      const Stencil along = stencil(place.along, solution.field.x.size());
      const Stencil up = stencil(place.up, solution.field.z.size());
      values.push_back(
          along([&](int i) { return up([&](int j) { return solution.field.at(i, j); }); }));
    }
  }
  return values;
}

}  // namespace heapseg
