#pragma once

#include <algorithm>
#include <array>
#include <cmath>

namespace heapseg {

inline constexpr int most_points = 12;
inline constexpr std::array<double, most_points> reciprocals{0,       1,       1.0 / 2,  1.0 / 3,
                                                             1.0 / 4, 1.0 / 5, 1.0 / 6,  1.0 / 7,
                                                             1.0 / 8, 1.0 / 9, 1.0 / 10, 1.0 / 11};

/// Lagrange interpolation among `count` evenly spaced values, at a position counted in spacings.
struct Stencil {
  Stencil(double position, int count, int points) : size(std::min(points, count)) {
    if (size == 2) position = std::clamp(position, 0.0, count - 1.0);
    first = std::clamp(static_cast<int>(std::floor(position)) + 1 - size / 2, 0, count - size);
    // weight_i = Π_(j≠i) (t - j) / (i - j), as a product from the left times one from the right.
    const double t = position - first;
    weights[0] = 1;
    for (int i = 1; i < size; ++i) weights[i] = weights[i - 1] * ((t - (i - 1)) * reciprocals[i]);
    double right = 1;
    for (int i = size - 2; i >= 0; --i) {
      right *= (i + 1 - t) * reciprocals[size - 1 - i];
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

}  // namespace heapseg
