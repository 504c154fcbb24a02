#include "tools/scoring/diagnosis/digest.hpp"

#include <algorithm>
#include <cmath>

#include "tools/scoring/diagnosis/stencil.hpp"

namespace heapseg::scoring {
namespace {

constexpr double same_place = 1e-9;

/// Points in columns of equal x, each by rising z.
class Columns {
 public:
  /// Values at one point, such as those of two elements, are averaged.
  explicit Columns(std::vector<Sample> samples) : points_(std::move(samples)) {
    const auto [lowest, highest] = std::ranges::minmax(points_, {}, &Sample::z);
    is_line = highest.z - lowest.z < 1e-6;
    height = lowest.z;
    std::ranges::sort(points_, {}, &Sample::x);
    for (auto start = points_.begin(), end = start; start != points_.end(); start = end) {
      end = std::find_if(start, points_.end(),
                         [&](const Sample& one) { return one.x > start->x + same_place; });
      // Two more than a stencil, since the rows on the boundaries may be left out.
      if (!is_line && end - start < static_cast<std::ptrdiff_t>(Stencil::width) + 2) continue;
      x.push_back(start->x);
      columns_.emplace_back(start, end);
      std::ranges::sort(columns_.back(), {}, &Sample::z);
    }
  }

  [[nodiscard]] Derivatives at(double along, double z, bool with_boundaries) const {
    const Stencil in_x(x, along);
    std::array<std::array<double, 3>, Stencil::width> values{};
    for (std::size_t k = 0; k < in_x.count; ++k)
      values[k] = in_column(columns_[in_x.first + k], z, with_boundaries);
    const auto derivative = [&](int by_x, int by_z) {
      return in_x.apply([&](std::size_t i) { return values[i - in_x.first][by_z]; }, by_x);
    };
    const double c = along >= x.front() && along <= x.back() ? derivative(0, 0) : unknown;
    return {along, z, c, derivative(1, 0), derivative(0, 1), derivative(0, 2)};
  }

  std::vector<double> x;
  bool is_line;
  double height;  ///< of the lowest point

 private:
  static std::array<double, 3> in_column(std::span<const Sample> column, double z,
                                         bool with_boundaries) {
    std::vector<double> depths;
    std::vector<double> means;
    int count = 0;
    for (const Sample& one : column) {
      if (!with_boundaries && std::abs(one.z + 0.5) > 0.5 - same_place) continue;
      if (depths.empty() || one.z > depths.back() + 1e-6) {
        depths.push_back(one.z);
        means.push_back(count = 0);
      }
      means.back() += (one.c - means.back()) / ++count;
    }
    const Stencil in_z(depths, z);
    const auto mean = [&](std::size_t j) { return means[j]; };
    return {in_z.apply(mean), in_z.apply(mean, 1), in_z.apply(mean, 2)};
  }

  std::vector<Sample> points_;
  std::vector<std::span<Sample>> columns_;
};

}  // namespace

double Digest::step(double at) const {
  // x as a smooth function of the column's number, whose slope is the step.
  const auto above =
      std::clamp<std::ptrdiff_t>(std::ranges::lower_bound(x, at) - x.begin(), 2, x.size() - 2);
  const double share = (at - x[above - 1]) / (x[above] - x[above - 1]);
  return std::lerp(x[above] - x[above - 2], x[above + 1] - x[above - 1],
                   std::clamp(share, 0.0, 1.0)) /
         2;
}

Digest digest_of(std::vector<Sample> samples, double size) {
  const Columns columns(std::move(samples));
  Digest digest{.size = size, .x = columns.x};
  if (columns.x.size() < Stencil::width) return digest;
  bool has_blown_up = false;
  // The stations crowd toward the inlet, and keep clear of it and of the wall, where c is singular.
  for (int i = 5; i < 37; ++i) {
    const double x = i * i / (37.0 * 37.0);
    const auto look_at = [&](double z, bool with_boundaries) {
      Derivatives found = columns.at(x, z, with_boundaries);
      // Values well outside [0, 1] are too sensitive to fit, and so are those that follow them.
      // Near the inlet they may be a coarse grid's wiggle.
      const bool is_wild = std::abs(found.c - 0.5) > 0.6;
      has_blown_up = has_blown_up || (is_wild && with_boundaries && x > 0.1);
      if (has_blown_up || is_wild) found.c = unknown;
      return found;
    };
    const auto add_station = [&](double z) {
      digest.stations.push_back({x, z, look_at(z, true).c});
    };
    add_station(columns.is_line ? columns.height : -1);
    if (columns.is_line) continue;
    for (const double z : {-0.75, -0.5, -0.25, -0.1}) add_station(z);
    if (x < 0.05 || x > 0.8) continue;
    for (int j = 1; j < 10; ++j) digest.interior.push_back(look_at(-0.1 * j, false));
    digest.bottom.push_back(look_at(-1, false));
    digest.surface.push_back(look_at(0, false));
  }
  return digest;
}

}  // namespace heapseg::scoring
