#include "tools/fitting/misfit.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "heapseg/march.hpp"
#include "tools/fitting/least_squares.hpp"

namespace heapseg::fitting {

FitCoordinates moved_along(FitCoordinates from, const FitCoordinates& direction, double distance) {
  for (std::size_t i = 0; i < from.size(); ++i) from[i] += distance * direction[i];
  return from;
}

double rms_distance(const std::vector<double>& first, const std::vector<double>& second) {
  double squares = 0;
  for (std::size_t i = 0; i < first.size(); ++i) squares += std::pow(first[i] - second[i], 2);
  return std::sqrt(squares / static_cast<double>(first.size()));
}

Misfit::Misfit(Case problem, std::span<const Measurement> data, FreeParameters free)
    : problem_(std::move(problem)), data_(data), free_(free), correction_(data.size()) {
  for (const Measurement& point : data) points_.push_back({point.x, -1});
}

FitCoordinates Misfit::clamped(FitCoordinates at) const {
  const double most_lambda = std::log(999);
  const double least_peclet = std::log(1.001e-3);
  if (!free_.lambda) at[0] = std::log(problem_.groups.lambda);
  if (free_.lambda && free_.peclet) {
    at = moved_along(at, {-1, 1, 0}, std::max({0.0, at[0] - most_lambda, least_peclet - at[1]}));
  }
  at[0] = std::clamp(at[0], -50.0, most_lambda);
  at[1] = std::max(std::min({at[1], log_product_limit_ - at[0], std::log(1e4)}), least_peclet);
  return at;
}

bool Misfit::at_limit(const FitCoordinates& at) const {
  const FitCoordinates inside = clamped(at);
  return free_.peclet && inside[0] + inside[1] > log_product_limit_ - 1e-9;
}

FitCoordinates Misfit::cap_lambda(const FitCoordinates& at) const {
  if (!free_.lambda || !free_.peclet) return at;
  return moved_along(at, {-1, 1, 0}, std::max(0.0, at[0] - std::log(10)));
}

Case Misfit::problem_at(const FitCoordinates& at) const {
  const FitCoordinates inside = clamped(at);
  Case problem = problem_;
  if (free_.lambda) problem.groups.lambda = std::exp(inside[0]);
  if (free_.peclet) problem.groups.peclet = std::exp(inside[1]);
  if (free_.inlet) problem.inlet = Inlet::uniform(1 / (1 + std::exp(-at[2])));
  return problem;
}

/// The march is called directly: solve() would keep each value within [0, 1], and so put jumps into
/// the sum of squares.
std::vector<double> Misfit::on_grids(const FitCoordinates& at) const {
  // Quarters of the finest grid, with the weights that cancel the errors in h² and h⁴.
  constexpr std::array<std::pair<int, double>, 3> grids{
      {{2, 4.0 / 15}, {3, -81.0 / 35}, {4, 64.0 / 21}}};
  const Case problem = problem_at(at);
  std::vector<double> stations;
  for (const Point& point : points_) stations.push_back(point.x);
  std::vector<double> values(points_.size());
  for (const auto& [quarters, weight] : grids) {
    const int nz = nz_ / 4 * quarters;
    const MarchSettings settings{.x = march_positions(aspect_ * nz), .nz = nz};
    const std::vector<double> sampled = interpolate_deposit(
        problem, march(problem, {&problem.groups, 1}, settings).front(), stations);
    for (std::size_t i = 0; i < values.size(); ++i) values[i] += weight * sampled[i];
  }
  return values;
}

bool Misfit::rejects_steps(const FitCoordinates& at) const {
  const Case problem = problem_at(at);
  return std::ranges::any_of(std::array{nz_ / 2, nz_}, [&](int nz) {
    const MarchSettings settings{.x = march_positions(aspect_ * nz), .nz = nz};
    return march(problem, {&problem.groups, 1}, settings).front().work > (nz + 1.0) * aspect_ * nz;
  });
}

std::vector<double> Misfit::deposit(const FitCoordinates& at) const {
  std::vector<double> values = on_grids(at);
  for (std::size_t i = 0; i < values.size(); ++i) values[i] += correction_[i];
  return values;
}

std::vector<double> Misfit::weighted(std::vector<double> deposit) const {
  for (std::size_t i = 0; i < deposit.size(); ++i) {
    const auto [x, c, error] = data_[i];
    deposit[i] = (deposit[i] - c) / (error > 0 ? std::max(error, least_scatter) : 1);
  }
  return deposit;
}

FitPoint Misfit::minimise(const FitCoordinates& start,
                          const std::vector<FitCoordinates>& directions, double tolerance) const {
  const auto place = [&](const std::vector<double>& distances) {
    FitCoordinates at = start;
    for (std::size_t k = 0; k < directions.size(); ++k)
      at = moved_along(at, directions[k], distances[k]);
    return at;
  };
  const LeastSquares least = minimise_squares(
      [&](const std::vector<double>& distances) { return weighted(deposit(place(distances))); },
      static_cast<int>(directions.size()), tolerance);
  return {place(least.unknowns), least.sum};
}

std::vector<FitCoordinates> Misfit::starts() const {
  constexpr std::size_t count = 4;
  constexpr double spacing = 0.9;  // Λ from 0.03 to 16, and Pe from 0.6 to 330
  double mean = 0;
  for (const Measurement& point : data_) mean += point.c / static_cast<double>(data_.size());
  mean = std::clamp(mean, 0.02, 0.98);

  std::vector<FitPoint> lattice;
  for (int i = 0; i < (free_.lambda ? 8 : 1); ++i) {
    for (int j = 0; j < (free_.peclet ? 8 : 1); ++j) {
      const FitCoordinates at{spacing * i - 3.5, spacing * j - 0.5, std::log(mean / (1 - mean))};
      if (!at_limit(at)) lattice.push_back(minimise(at, {}, 0));
    }
  }
  if (lattice.empty()) return {clamped({0, 0, 0})};
  std::ranges::sort(lattice, {}, &FitPoint::sum);
  std::vector<FitCoordinates> chosen;
  for (const FitPoint& point : lattice) {
    const auto near = [&](const FitCoordinates& other) {
      return std::hypot(other[0] - point.at[0], other[1] - point.at[1]) < 1.5 * spacing;
    };
    if (chosen.size() < count && std::ranges::none_of(chosen, near)) chosen.push_back(point.at);
  }
  return chosen;
}

void Misfit::correct_to(const FitCoordinates& at, const std::vector<double>& refined) {
  const std::vector<double> rough = on_grids(at);
  for (std::size_t i = 0; i < rough.size(); ++i) correction_[i] = refined[i] - rough[i];
}

void Misfit::correct_defect(const FitCoordinates& at, double tolerance) {
  const Solution refined =
      solve(problem_at(at), {.tolerance = 0.1, .probes = points_, .probe_tolerance = tolerance});
  std::vector<double> values;
  values.reserve(points_.size());
  for (const Estimate& probe : refined.probes) values.push_back(probe.value);
  for (const int aspect : {2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64}) {
    aspect_ = aspect;
    if (!rejects_steps(at)) break;
  }
  correct_to(at, values);
}

double Misfit::refine(const FitCoordinates& at, double small) {
  const std::vector<double> refined = deposit(at);
  for (;; nz_ += nz_ < 32 ? 8 : nz_ < 64 ? 16 : 32) {
    const double size = rms_distance(on_grids(at), refined);
    if (size > small && aspect_ * nz_ * nz_ < 1 << 17) continue;
    correct_to(at, refined);
    return size;
  }
}

}  // namespace heapseg::fitting
