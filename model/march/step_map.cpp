#include "step_map.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "heapseg/march.hpp"

namespace heapseg {
namespace {

/// The length in s of the steps that each interval of a solution should get, times nz. Three needs
/// add up: two steps for each cell in z, as on a map that is not fitted; more where the deposit has
/// a front; and more where a front crosses the nodes. Their weights were found by trial, and
/// decide only the cost.
std::vector<double> wanted_lengths(const std::vector<double>& s, const GridSolution& solution,
                                   int nz, StepMap::Demand demand) {
  const auto count = static_cast<int>(solution.deposit.size());
  constexpr double steps_per_logit = 0.12;
  constexpr double least_variance = 0.01;
  std::vector<double> lengths(count);
  for (int k = 0; k < count; ++k) {
    // The change of ln(c / (1-c)) in the deposit, with c kept away from 0 and 1. Unlike the change
    // of c itself, it also resolves the two tails of a front.
    const double before = solution.deposit[std::max(k - 1, 0)];
    const double after = solution.deposit[std::min(k + 1, count - 1)];
    const double middle = (before + after) / 2;
    const double logit_change = (after - before) / 2 / (middle * (1 - middle) + least_variance);
    const double span = s[k + 1] - s[k];
    const double even = 2 * span;
    const double front = steps_per_logit * logit_change;
    const double inside = demand.steps_per_change / nz * solution.effort[k];
    lengths[k] = span / std::sqrt(even * even + front * front + inside * inside);
    if (demand.never_longer) lengths[k] = std::min(lengths[k], span * nz);
  }
  // Steps lengthen only gradually away from a front. That keeps the map smooth, and allows for the
  // front being elsewhere on a finer grid.
  const auto grown = [&](int from, int to) {
    return lengths[from] + std::abs(s[to] + s[to + 1] - s[from] - s[from + 1]);
  };
  for (int k = 1; k < count; ++k) lengths[k] = std::min(lengths[k], grown(k - 1, k));
  for (int k = count - 2; k >= 0; --k) lengths[k] = std::min(lengths[k], grown(k + 1, k));
  return lengths;
}

/// The first of 2, 3, 4, 6, 8, 12 ... that is not far below `wanted`.
int aspect_for(double wanted) {
  unsigned aspect = 2;
  while (aspect < 0.9 * wanted && aspect < 256) aspect += std::bit_floor(aspect) / 2;
  return static_cast<int>(aspect);
}

/// Rises from 0 to 1 with s, as s² at first.
double graded(double s) { return 2 * s * s / (1 + s); }
double ungraded(double t) { return (t + std::sqrt(t * (t + 8))) / 4; }

constexpr double binomial(int n, int k) { return k == 0 ? 1 : binomial(n - 1, k - 1) * n / k; }

}  // namespace

StepMap::StepMap(const StepMap& earlier, const GridSolution& solution, int nz, Demand demand)
    : graded_inlet_(earlier.graded_inlet_) {
  const auto count = static_cast<int>(solution.deposit.size());
  std::vector<double> s(count + 1);
  for (int k = 0; k <= count; ++k) s[k] = earlier.at(1.0 * k / count);
  const std::vector<double> lengths = wanted_lengths(s, solution, nz, demand);
  std::vector<double> steps(count + 1);  // from the inlet to each line, over nz
  for (int k = 0; k < count; ++k) steps[k + 1] = steps[k] + (s[k + 1] - s[k]) / lengths[k];
  aspect_ = aspect_for(steps.back());

  // The spline's control points have equally many steps between them.
  const int pieces = 8 * aspect_;
  std::vector<double> controls(pieces + 1, 1);
  for (int j = 0, k = 0; j < pieces; ++j) {
    const double target = steps.back() * j / pieces;
    while (steps[k + 1] < target) ++k;
    controls[j] = s[k] + (target - steps[k]) * lengths[k];
  }
  smooth_through(controls);
}

/// Makes s(u) the uniform B-spline of rising control points, which rises too. Reflecting them
/// through the two ends keeps s(0) = 0 and s(1) = 1.
void StepMap::smooth_through(const std::vector<double>& controls) {
  // On each piece, the basis function of its i-th control point is
  // Σ_(l >= i) (-1)^(l-i) C(degree + 1, l - i) (t + degree - l)^degree / degree!.
  static constexpr auto basis = [] {
    std::array<Polynomial, degree + 1> polynomials{};
    for (int i = 0; i <= degree; ++i) {
      for (int l = i; l <= degree; ++l) {
        double factor = ((l - i) % 2 == 0 ? 1 : -1) * binomial(degree + 1, l - i);
        for (int power = degree; power >= 0; factor *= degree - l, --power) {
          polynomials[i][power] += factor * binomial(degree, power);
        }
      }
      for (double& coefficient : polynomials[i]) {
        for (int factor = 2; factor <= degree; ++factor) coefficient /= factor;
      }
    }
    return polynomials;
  }();
  const auto last = static_cast<int>(controls.size()) - 1;
  pieces_.resize(last);
  for (int j = 0; j < last; ++j) {
    pieces_[j] = {controls[j]};
    for (int i = 0; i <= degree; ++i) {
      const int k = j + i - degree / 2;
      const double control = k < 0      ? -controls[-k]
                             : k > last ? 2 - controls[2 * last - k]
                                        : controls[k];
      for (int p = 0; p <= degree; ++p) pieces_[j][p] += (control - controls[j]) * basis[i][p];
    }
  }
}

double StepMap::at(double u) const {
  if (pieces_.empty() || u <= 0 || u >= 1) return u;
  const double position = u * static_cast<double>(pieces_.size());
  const auto piece = std::min(static_cast<std::size_t>(position), pieces_.size() - 1);
  const double t = position - static_cast<double>(piece);
  const double t2 = t * t;
  const Polynomial& p = pieces_[piece];
  return p[0] + (t * p[1] + t2 * (p[2] + t * p[3]) +
                 t2 * t2 * ((p[4] + t * p[5]) + t2 * (p[6] + t * p[7])));
}

std::vector<double> StepMap::lines(int nx) const {
  std::vector<double> x(nx + 1);
  for (int k = 0; k <= nx; ++k) {
    const double s = at(1.0 * k / nx);
    x[k] = march_position(graded_inlet_ ? graded(s) : s);
  }
  return x;
}

double StepMap::inverse(double s) const {
  if (graded_inlet_) s = ungraded(s);
  if (pieces_.empty()) return s;
  // The pieces begin at their constant terms. Within one the map is nearly straight, so each
  // correction along its chord gains about a digit.
  const auto next = std::ranges::upper_bound(pieces_.begin() + 1, pieces_.end(), s, {},
                                             [](const Polynomial& piece) { return piece[0]; });
  const double start = (*(next - 1))[0];
  const double size = 1 / static_cast<double>(pieces_.size());
  const double chord = ((next == pieces_.end() ? 1 : (*next)[0]) - start) / size;
  const double low = static_cast<double>(next - 1 - pieces_.begin()) * size;
  double u = low + (s - start) / chord;
  for (int iteration = 0; iteration < 50; ++iteration) {
    const double miss = at(u) - s;
    if (std::abs(miss) < 3e-16) break;
    u = std::clamp(u - miss / chord, low, low + size);
  }
  return u;
}

}  // namespace heapseg
