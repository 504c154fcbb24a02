#include "tools/fitting/fit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/math/distributions/chi_squared.hpp>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <set>

#include "heapseg/errors.hpp"
#include "tools/fitting/misfit.hpp"

namespace heapseg::fitting {
namespace {

using Directions = std::vector<FitCoordinates>;

constexpr FitCoordinates along_lambda{1, 0, 0};
constexpr FitCoordinates along_peclet{0, 1, 0};
constexpr FitCoordinates along_inlet{0, 0, 1};

Directions free_directions(FreeParameters free) {
  Directions directions;
  if (free.lambda) directions.push_back(along_lambda);
  if (free.peclet) directions.push_back(along_peclet);
  if (free.inlet) directions.push_back(along_inlet);
  return directions;
}

/// Profile-likelihood intervals: moves one parameter from the best fit, and refits the others.
class ProfileSearch {
 public:
  ProfileSearch(const Misfit& misfit, FitPoint best, double allowance, double accuracy)
      : misfit_(misfit), best_(best), lowest_(best), allowance_(allowance), accuracy_(accuracy) {}

  /// A point met on the way that fits clearly better than the best, if there was one.
  [[nodiscard]] std::optional<FitPoint> better_fit() const {
    return lowest_.sum < best_.sum - allowance_ / 4 ? std::optional(lowest_) : std::nullopt;
  }

  /// For a parameter whose logarithm grows by 1 along `direction`. An interval that passes `least`
  /// or `most` is open: the deposit has ceased to change there.
  Fitted interval(double value, const FitCoordinates& direction, const Directions& others,
                  double least, double most) {
    return {value,
            value * std::exp(-distance_to_limit(moved_along({}, direction, -1), others,
                                                std::log(value / least))),
            value * std::exp(distance_to_limit(direction, others, std::log(most / value))), true};
  }

 private:
  /// The way from the best fit to a trial, per unit of distance along `direction`. A parameter that
  /// hardly matters can wander far, so the others' drift is limited.
  [[nodiscard]] FitCoordinates predictor_to(const FitCoordinates& trial,
                                            const FitCoordinates& direction,
                                            double distance) const {
    const FitCoordinates drift = moved_along(trial, moved_along(best_.at, direction, distance), -1);
    return moved_along(direction, drift,
                       1 / std::max(distance, std::hypot(drift[0], drift[1], drift[2]) / 5));
  }

  /// The distance at which the sum has risen by the allowance; NaN if that is beyond `room`. The
  /// square root of the rise is nearly linear in the distance, so secants converge quickly. Each
  /// trial is a whole fit that starts from the one before, and no bracket is known, so no library's
  /// root finder serves.
  double distance_to_limit(const FitCoordinates& direction, const Directions& others, double room) {
    if (room <= 0) return unknown;
    struct Trial {
      double distance;
      double height;  ///< 1 at the end of the interval
    };
    Trial inside{0, 0};
    Trial outside{unknown, unknown};
    FitCoordinates predictor = direction;
    constexpr double first_step = 0.03;
    double distance = std::min(first_step, room);
    for (int trial = 0; trial < 30; ++trial) {
      const FitCoordinates start = moved_along(best_.at, predictor, distance);
      Misfit local = misfit_;
      if (distance > first_step) local.correct_defect(start, accuracy_);
      const FitPoint point = local.minimise(start, others, 1e-3);
      if (point.sum < lowest_.sum) lowest_ = point;
      const double height = std::sqrt(std::max(point.sum - best_.sum, 0.0) / allowance_);
      if (std::abs(height - 1) < 0.02) return distance / height;
      if (height < 1 && (distance >= room || (direction[1] > 0 && misfit_.at_limit(point.at))))
        return unknown;
      (height < 1 ? inside : outside) = {distance, height};
      predictor = predictor_to(point.at, direction, distance);
      if (std::isnan(outside.distance)) {
        distance = std::min({distance / height, 4 * distance, distance + 1.5, room});
      } else {
        const double part = (1 - inside.height) / (outside.height - inside.height);
        distance = std::lerp(inside.distance, outside.distance, trial < 4 ? part : 0.5);
      }
    }
    return outside.distance;
  }

  const Misfit& misfit_;
  FitPoint best_;
  FitPoint lowest_;
  double allowance_;
  double accuracy_;
};

void add_intervals(Fit& fit, ProfileSearch& search, FreeParameters free) {
  const auto [lambda, peclet] = fit.problem.groups;
  const double inlet = fit.problem.inlet.mean(fit.problem.profile);
  fit.lambda = {lambda};
  fit.peclet = {peclet};
  fit.product = {lambda * peclet};
  fit.inlet = {inlet};
  if (free.lambda) {
    fit.lambda = search.interval(lambda, along_lambda,
                                 free_directions({false, free.peclet, free.inlet}), 1e-3, 100);
  }
  if (free.peclet) {
    fit.peclet =
        search.interval(peclet, along_peclet, free_directions({free.lambda, false, free.inlet}),
                        free.lambda ? 0.1 : 2e-3, 3000);
  }
  if (free.lambda && free.peclet) {
    Directions others = free_directions({false, false, free.inlet});
    others.push_back({1, -1, 0});
    fit.product = search.interval(lambda * peclet, {0.5, 0.5, 0}, others, 1e-3, 1e4);
  } else if (free.lambda || free.peclet) {
    const Fitted& factor = free.lambda ? fit.lambda : fit.peclet;
    const double held = free.lambda ? peclet : lambda;
    fit.product = {lambda * peclet, held * factor.low, held * factor.high, true};
  }
  if (free.inlet) {
    const Fitted odds =
        search.interval(inlet / (1 - inlet), along_inlet,
                        free_directions({free.lambda, free.peclet, false}), 1e-4, 1e4);
    fit.inlet = {inlet, odds.low / (1 + odds.low), odds.high / (1 + odds.high), true};
  }
}

/// The RMS of the residuals, and the correlation between those of neighbouring positions.
std::pair<double, double> residual_statistics(const std::vector<double>& deposit,
                                              std::span<const Measurement> data) {
  std::vector<Measurement> residuals(data.begin(), data.end());
  for (std::size_t i = 0; i < data.size(); ++i) residuals[i].c -= deposit[i];
  std::ranges::stable_sort(residuals, {}, &Measurement::x);
  double squares = 0;
  double products = 0;
  for (std::size_t i = 0; i < residuals.size(); ++i) {
    squares += residuals[i].c * residuals[i].c;
    if (i > 0) products += residuals[i].c * residuals[i - 1].c;
  }
  return {std::sqrt(squares / static_cast<double>(data.size())), products / squares};
}

/// Boost.Math would otherwise compile each distribution for long double.
using InDouble = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
using StudentsT = boost::math::students_t_distribution<double, InDouble>;
using ChiSquared = boost::math::chi_squared_distribution<double, InDouble>;

/// By how much the sum of squares may rise within a 95 % interval.
double judge_scatter(Fit& fit, double sum, double freedom, bool has_bars, double model_error) {
  const double student = quantile(StudentsT(freedom), 0.975);
  if (!has_bars) {
    return student * student *
           std::max(sum / freedom, std::pow(std::max(least_scatter, model_error), 2));
  }
  fit.chi_squared = sum / freedom;
  fit.bars_too_small = sum > quantile(ChiSquared(freedom), 0.99);
  return fit.bars_too_small ? student * student * fit.chi_squared : quantile(ChiSquared(1), 0.95);
}

struct BestFit {
  FitPoint point;
  double accuracy = 0;  ///< asked of the model
  double correction = 0;
  double model_error = 1;  ///< how far the last defect correction moved it
};

FitPoint best_of_starts(const Misfit& misfit, const Directions& directions) {
  std::vector<FitPoint> ends;
  for (const FitCoordinates& start : misfit.starts())
    ends.push_back(misfit.minimise(start, directions, 1e-4));
  return std::ranges::min(ends, {}, &FitPoint::sum);
}

/// A coarse grid smears a steep front, and would send Pe off to where it no longer matters. So the
/// `limit` on ΛPe is raised in steps (continuation), and the defect correction is renewed at each
/// best fit until it no longer changes.
BestFit continue_fit(Misfit& misfit, FitPoint start, double limit, const Directions& directions,
                     std::span<const Measurement> data) {
  // An error common to all points may be a tenth of the standard error of their mean.
  const double share = 0.1 / std::sqrt(data.size());
  BestFit best{start};
  FitCoordinates& at = best.point.at;
  at = misfit.clamped(at);
  for (int pass = 0; pass < 12; ++pass) {
    const bool constrained = misfit.at_limit(at) && limit < steepest_fit;
    if (constrained) {
      misfit.limit_product(limit *= 2);
      at = misfit.cap_lambda(at);
    }
    const std::vector<double> before = misfit.deposit(at);
    best.accuracy = std::max(least_scatter / 2, share * residual_statistics(before, data).first);
    misfit.correct_defect(at, best.accuracy);
    best.correction = misfit.refine(at, std::min(10 * best.accuracy, 1e-3));
    best.model_error = rms_distance(before, misfit.deposit(at));
    best.point = misfit.minimise(at, directions, 1e-4);
    at = misfit.clamped(at);
    const bool can_go_on = constrained || (misfit.at_limit(at) && limit < steepest_fit);
    if (!can_go_on && best.model_error <= best.accuracy) break;
  }
  misfit.limit_product(steepest_fit);
  return best;
}

void require_enough_points(std::span<const Measurement> data, std::size_t unknowns) {
  require_within("the number of points", static_cast<double>(data.size()), 1, most_fit_points);
  std::set<double> positions;
  for (const Measurement& point : data) positions.insert(point.x);
  if (positions.size() > unknowns) return;
  throw InputError(
      fmt::format("fitting {} parameters takes at least {} different positions, not {}", unknowns,
                  unknowns + 1, positions.size()));
}

}  // namespace

Fit fit_deposit(const Case& problem, std::span<const Measurement> data, FreeParameters free) {
  const Directions directions = free_directions(free);
  require_enough_points(data, directions.size());
  const auto count = static_cast<double>(data.size());
  Misfit misfit(problem, data, free);
  double limit = steepest_fit / 16;
  misfit.limit_product(limit);
  std::optional<FitPoint> start = best_of_starts(misfit, directions);

  // The search for the intervals may come upon a better fit, and then all starts again from there.
  Fit fit;
  for (int attempt = 0; start && attempt < 3; ++attempt, limit = steepest_fit) {
    const BestFit best = continue_fit(misfit, *start, limit, directions, data);
    fit.problem = misfit.problem_at(best.point.at);
    fit.deposit = misfit.deposit(best.point.at);
    const auto [rms, correlation] = residual_statistics(fit.deposit, data);
    fit.rms = rms;
    fit.systematic = rms > 10 * least_scatter && correlation > 3 / std::sqrt(count);
    // The correction is not quite constant; a quarter of it is counted as error of the model.
    const double allowance =
        judge_scatter(fit, best.point.sum, count - static_cast<double>(directions.size()),
                      data[0].error > 0, std::max(best.model_error, best.correction / 4));
    ProfileSearch search(misfit, best.point, allowance, best.accuracy);
    add_intervals(fit, search, free);
    start = search.better_fit();
    fit.unresolved = start || best.correction > std::max(5 * least_scatter, rms / 4);
  }
  return fit;
}

}  // namespace heapseg::fitting
