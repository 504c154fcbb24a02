#include "tools/scoring/diagnosis/extrapolation.hpp"

#include <Eigen/QR>
#include <algorithm>

namespace heapseg::scoring {

using Eigen::ArrayXd;

double rms(const ArrayXd& values) {
  return std::sqrt(values.isFinite().select(values, 0).square().sum() / values.isFinite().count());
}

ArrayXd Measured::minus(const ArrayXd& model) const {
  const ArrayXd gap = value - model;
  const double size = (doubt * weight).square().sum();
  const double share = size > 0 ? -(gap * doubt * weight.square()).sum() / size : 0;
  return gap + std::clamp(share, -1.0, 1.0) * doubt;
}

Measured weigh(const ArrayXd& value, const ArrayXd& doubt, const ArrayXd& noise, double floor) {
  // An estimate of noise passes through 0 here and there, so its typical size counts everywhere.
  const ArrayXd local = noise.abs() + floor * value.abs();
  const auto is_known = (local + doubt).isFinite().eval();
  const double typical = is_known.select(local, 0).sum() / is_known.count();
  // No reference, and no file of eight digits, is better than the last term.
  return {is_known.select(value, 0), is_known.select(doubt, 0),
          is_known.select(1 / (local + typical + 3e-7), 0)};
}

Measured extrapolate(std::span<const Digest> runs, const std::vector<ArrayXd>& values,
                     double floor) {
  const std::size_t last = runs.size() - 1;
  // One grid cannot show its own error, so a fault must then explain nearly all that is seen.
  if (last == 0) return weigh(values[0], 0 * values[0], 0 * values[0], 0.015);
  const auto from_two = [&](std::size_t fine, double order) -> ArrayXd {
    return values[fine] + (values[fine] - values[fine - 1]) /
                              (std::pow(runs[fine - 1].size / runs[fine].size, order) - 1);
  };
  const ArrayXd change = values[last] - values[last - 1];
  if (last == 1) {  // The order is anywhere from 1 to 2.
    const ArrayXd half_range = (from_two(1, 1) - from_two(1, 2)) / 2;
    return weigh(from_two(1, 2) + half_range, 1.2 * half_range, 0.1 * change, floor);
  }
  // This removes the errors in both h and h². The order that comes nearest to it gives the noise.
  const ArrayXd from_three =
      from_two(2, 1) + (from_two(2, 1) - from_two(1, 1)) / (runs[0].size / runs[2].size - 1);
  const double order = std::ranges::min(std::array{1.0, 1.5, 2.0}, {}, [&](double candidate) {
    return rms(from_two(2, candidate) - from_three);
  });
  const ArrayXd gap = from_two(2, order) - from_three;
  const ArrayXd noise = 0.5 * gap.abs() + 0.01 * change.abs();
  return order < 2 ? weigh(from_three, gap, noise, floor)
                   : weigh(from_three + gap, -gap, noise, floor);
}

ArrayXd station_values(const Digest& run) {
  return ArrayXd::NullaryExpr(run.stations.size(),
                              [&](Eigen::Index i) { return run.stations[i].c; });
}

double self_convergence_order(std::span<const Digest> runs) {
  const double ratio = rms(station_values(runs[0]) - station_values(runs[1])) /
                       rms(station_values(runs[1]) - station_values(runs[2]));
  // Bisection for (h₀^p - h₁^p) / (h₁^p - h₂^p) = ratio, whose left side rises with p.
  double low = 0;
  double high = 12;
  while (high - low > 1e-4) {
    const double p = (low + high) / 2;
    const auto power = [&](int i) { return std::pow(runs[i].size / runs[1].size, p); };
    ((power(0) - 1) / (1 - power(2)) < ratio ? low : high) = p;
  }
  return std::isfinite(ratio) ? low : unknown;
}

bool Observation::may_be_the_grid() const {
  return runs.size() < 3 && rms(errors.back()) < 2 * finest().size;
}

std::vector<Sample> Observation::at_stations(const ArrayXd& values) const {
  std::vector<Sample> samples;
  for (Eigen::Index i = 0; i < values.size(); ++i) {
    const Sample& station = finest().stations[i];
    if (limit.weight(i) > 0) samples.push_back({station.x, station.z, values(i)});
  }
  return samples;
}

std::optional<Observation> observe(const Trial& trial, std::size_t index) {
  const auto runs = std::span(trial.runs).last(std::min<std::size_t>(trial.runs.size(), 3));
  if (runs.empty() || runs[0].stations.empty()) return {};
  std::vector<ArrayXd> errors;
  ArrayXd right;
  for (const Digest& run : runs) {
    if (run.stations.size() != runs[0].stations.size()) return {};
    // A deposit may come with its own z, which then changes with the grid.
    if (errors.empty() || run.stations[0].z != runs[0].stations[0].z) {
      Options options{.tolerance = 0.1,
                      .probe_tolerance = std::fmin(std::fmax(1e-3 * trial.error, 1e-7), 1e-4)};
      for (const Sample& station : run.stations) options.probes.push_back({station.x, station.z});
      const Solution solution = trial.exact ? Solution{} : solve(trial.problem, options);
      right = ArrayXd::NullaryExpr(run.stations.size(), [&](Eigen::Index i) {
        const auto [x, z] = options.probes[i];
        return trial.exact ? trial.exact(x, z) : solution.probes[i].value;
      });
    }
    errors.emplace_back(station_values(run) - right);
  }
  // A gross fault may create grains, which pile up toward the wall beyond what any model can
  // follow.
  const bool is_gross = (errors.back().abs() > 0.5).any();
  for (Eigen::Index i = 0; is_gross && i < right.size(); ++i) {
    if (runs[0].stations[i].x > 0.8) errors.back()(i) = unknown;
  }
  // The faulty model is itself good to about 0.2 % of a fault's effect.
  Measured limit = extrapolate(runs, errors, 0.002);
  if ((limit.weight > 0).count() < 8) return {};
  return Observation{index, trial.problem, trial.order, runs, std::move(errors), std::move(limit)};
}

ArrayXd stacked(std::size_t count, const std::function<ArrayXd(std::size_t)>& part) {
  ArrayXd all;
  for (std::size_t i = 0; i < count; ++i) {
    const ArrayXd next = part(i);
    all.conservativeResize(all.size() + next.size());
    all.tail(next.size()) = next;
  }
  return all;
}

Regression::Regression(const std::vector<ArrayXd>& columns, const ArrayXd& target) {
  Eigen::MatrixXd matrix(target.size(), columns.size());
  for (std::size_t k = 0; k < columns.size(); ++k) matrix.col(k) = columns[k];
  const Eigen::VectorXd solution = matrix.colPivHouseholderQr().solve(target.matrix().eval());
  coefficients = solution;
  residual = target - matrix.lazyProduct(solution).array();
  unexplained = rms(residual) / rms(target);
}

}  // namespace heapseg::scoring
