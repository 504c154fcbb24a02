#include "convergence/least_squares.hpp"

#include <algorithm>
#include <array>
#include <boost/math/tools/minima.hpp>
#include <cmath>
#include <vector>

#include "heapseg/errors.hpp"

namespace heapseg::convergence {
namespace {

/// One number for each grid.
using GridVector = std::vector<double>;

/// A fit of φ0 + Σ a_k t_k(h), with what it says of the finest grid.
struct ExpansionFit {
  std::string_view expansion;
  bool weighted = false;
  double order = unknown;  ///< the observed one
  double limit = unknown;
  double last_factor = unknown;
  double finest_error = unknown;
  double finest_residual = unknown;
  double mean_square = unknown;  ///< Σ w (φ - fit)²
  double deviation = unknown;    ///< σ
};

class Regression {
 public:
  Regression(std::span<const GridValue> grids, bool weighted) : weighted_(weighted) {
    double sum = 0;
    for (const GridValue& grid : grids) {
      sum += weights_.emplace_back(weighted ? grids[0].size / grid.size : 1);
      log_sizes_.push_back(std::log(grid.size) - std::log(grids.back().size));
      values_.push_back(grid.value);
    }
    for (double& weight : weights_) weight /= sum;
  }

  /// By Gram-Schmidt: each term, from the constant on, is taken out of the values and out of the
  /// later terms. What is left of the values are the residuals. Every vector has a last element for
  /// h = 0, which has no weight, and so the same steps leave -φ0 there.
  [[nodiscard]] ExpansionFit fit(std::string_view expansion, int parameters,
                                 std::vector<GridVector> terms) const {
    const std::size_t count = values_.size();
    GridVector rest = values_;
    for (double& value : rest) value -= values_[0];  // so that no digits are lost to a large φ0
    rest.push_back(0);
    for (GridVector& term : terms) term.push_back(0);
    terms.insert(terms.begin(), GridVector(count + 1, 1));
    double factor = unknown;
    for (auto term = terms.begin(); term != terms.end(); ++term) {
      for (auto later = term + 1; later != terms.end(); ++later) take_out(*term, *later);
      factor = take_out(*term, rest);
    }
    const double mean_square = product(rest, rest);
    const auto n = static_cast<double>(count);
    return {.expansion = expansion,
            .weighted = weighted_,
            .limit = values_[0] - rest.back(),
            .last_factor = factor,
            .finest_error = rest.back() - rest[0],
            .finest_residual = rest[0],
            .mean_square = mean_square,
            .deviation = std::sqrt(n * mean_square / (n - parameters))};
  }

  /// ln(h / the largest h), and that ratio to a power.
  [[nodiscard]] const GridVector& log_sizes() const { return log_sizes_; }
  [[nodiscard]] GridVector powers(double order) const {
    GridVector term = log_sizes_;
    for (double& value : term) value = std::exp(order * value);
    return term;
  }

  /// For a given order the fit is linear, which leaves a search in one dimension. A scan from
  /// `lowest` to 12 finds the deepest valley, and Brent's method its floor.
  [[nodiscard]] ExpansionFit best_power(double lowest) const {
    constexpr double step = 0.25;
    const auto misfit = [&](double order) { return fit("h^p", 3, {powers(order)}).mean_square; };
    double best = lowest;
    double least = HUGE_VAL;
    for (int i = 0; lowest + i * step < 12 + step; ++i) {
      if (const double square = misfit(lowest + i * step); square < least) {
        best = lowest + i * step;
        least = square;
      }
    }
    best = boost::math::tools::brent_find_minima(misfit, std::max(best - step, lowest), best + step,
                                                 26)
               .first;
    ExpansionFit found = fit("h^p", 3, {powers(best)});
    found.order = best;
    return found;
  }

 private:
  [[nodiscard]] double product(const GridVector& first, const GridVector& second) const {
    double sum = 0;
    for (std::size_t i = 0; i < weights_.size(); ++i) sum += weights_[i] * first[i] * second[i];
    return sum;
  }

  /// Subtracts the multiple of `term` that fits `from` best, and gives that multiple.
  double take_out(const GridVector& term, GridVector& from) const {
    const double factor = product(term, from) / product(term, term);
    for (std::size_t i = 0; i < from.size(); ++i) from[i] -= factor * term[i];
    return factor;
  }

  bool weighted_;
  GridVector weights_, log_sizes_, values_;
};

/// The first step of Eça and Hoekstra's procedure.
ExpansionFit choose_expansion(std::span<const GridValue> grids) {
  constexpr double lowest_order = -3.9;  // The scan must miss 0, where h^p is a constant.
  const std::array<Regression, 2> regressions{Regression(grids, false), Regression(grids, true)};
  std::array<ExpansionFit, 2> powers{regressions[0].best_power(lowest_order),
                                     regressions[1].best_power(lowest_order)};
  if (powers[1].deviation < powers[0].deviation) std::swap(powers[0], powers[1]);
  for (const ExpansionFit& power : powers) {
    if (power.order >= 0.5 && power.order <= 2) return power;
  }
  const double order = powers[0].order > 0 ? powers[0].order : powers[1].order;
  std::vector<ExpansionFit> fits;
  for (const Regression& regression : regressions) {
    fits.push_back(regression.fit("h", 2, {regression.powers(1)}));
    fits.push_back(regression.fit("h^2", 2, {regression.powers(2)}));
    if (order < 0.5)
      fits.push_back(regression.fit("h + h^2", 3, {regression.powers(1), regression.powers(2)}));
  }
  ExpansionFit best = std::ranges::min(fits, {}, &ExpansionFit::deviation);
  best.order = order;
  return best;
}

}  // namespace

std::optional<PowerFit> fit_power_law(std::span<const GridValue> grids) {
  if (grids.size() < 4) return {};
  const ExpansionFit fit = Regression(grids, false).best_power(0.04);
  if (!(fit.order > 0.05 && fit.order < 12)) return {};
  return PowerFit{fit.order, fit.limit, std::sqrt(fit.mean_square)};
}

std::optional<PowerFit> fit_error_rate(std::span<const GridValue> grids) {
  std::vector<GridValue> logs;
  for (const auto [size, error] : grids) logs.push_back({size, std::log(std::abs(error))});
  const Regression regression(logs, false);
  const ExpansionFit line = regression.fit("ln h", 2, {regression.log_sizes()});
  if (!std::isfinite(line.last_factor)) return {};
  return PowerFit{line.last_factor, unknown, std::sqrt(line.mean_square)};
}

FittedUncertainty fit_uncertainty(std::span<const GridValue> grids) {
  if (grids.size() < 4) throw InputError("a least-squares uncertainty takes four grids or more");
  const ExpansionFit fit = choose_expansion(grids);
  const auto [lowest, highest] = std::ranges::minmax(grids, {}, &GridValue::value);
  const double range = (highest.value - lowest.value) / static_cast<double>(grids.size() - 1);
  const bool scatters = fit.deviation >= range && range > 0;
  const bool trusted = fit.order >= 0.5 && fit.order < 2.1 && !scatters;
  const double factor = trusted ? usual_safety_factor : cautious_safety_factor;
  const double error = std::abs(fit.finest_error);
  const double noise = fit.deviation + std::abs(fit.finest_residual);
  return {.expansion = fit.expansion,
          .weighted = fit.weighted,
          .limit = fit.limit,
          .standard_deviation = fit.deviation,
          .safety_factor = factor,
          .uncertainty =
              scatters ? factor * fit.deviation / range * (error + noise) : factor * error + noise};
}

}  // namespace heapseg::convergence
