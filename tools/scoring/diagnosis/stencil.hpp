// Lagrange interpolation and differentiation on uneven points.
#pragma once

#include <algorithm>
#include <array>
#include <span>

namespace heapseg::scoring {

/// The weights of the five places nearest to a point, or of all if there are fewer.
struct Stencil {
  static constexpr std::size_t width = 5;

  Stencil(std::span<const double> places, double at) : count(std::min(width, places.size())) {
    const auto above = std::ranges::lower_bound(places, at) - places.begin();
    first = std::clamp<std::ptrdiff_t>(above - 2, 0, places.size() - count);
    for (std::size_t k = 0; k < count; ++k) {
      std::array<double, 3> taylor{1, 0, 0};  // of the kth Lagrange polynomial, about `at`
      for (std::size_t j = 0; j < count; ++j) {
        if (j == k) continue;
        const double gap = places[first + k] - places[first + j];
        const double offset = at - places[first + j];
        taylor = {taylor[0] * offset / gap, (taylor[1] * offset + taylor[0]) / gap,
                  (taylor[2] * offset + taylor[1]) / gap};
      }
      weights[k] = {taylor[0], taylor[1], 2 * taylor[2]};
    }
  }

  /// A derivative, from the 0th to the 2nd, of what is value(i) at place i.
  [[nodiscard]] double apply(const auto& value, int derivative = 0) const {
    double sum = 0;
    for (std::size_t k = 0; k < count; ++k) sum += weights[k][derivative] * value(first + k);
    return sum;
  }

  std::size_t first = 0;
  std::size_t count;
  std::array<std::array<double, 3>, width> weights{};
};

}  // namespace heapseg::scoring
