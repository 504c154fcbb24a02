#include "verification/convergence/least_squares.hpp"

#include <Eigen/QR>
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

  /// Weighted linear least squares in a constant and the `terms`, by Householder QR.
  [[nodiscard]] ExpansionFit fit(std::string_view expansion, int parameters,
                                 const std::vector<GridVector>& terms) const {
    const Eigen::Index count = std::ssize(values_);
    const auto unknowns = std::ssize(terms) + 1;
    // The values are the last column, so that the factorisation also applies Qᵀ to them. They are
    // taken from the finest one, so that no digits are lost to a large φ0.
    Eigen::MatrixXd system(count, unknowns + 1);
    for (Eigen::Index i = 0; i < count; ++i) {
      const double scale = std::sqrt(weights_[i]);
      system(i, 0) = scale;
      for (Eigen::Index k = 1; k < unknowns; ++k) system(i, k) = scale * terms[k - 1][i];
      system(i, unknowns) = scale * (values_[i] - values_[0]);
    }
    const Eigen::MatrixXd r = system.householderQr().matrixQR();
    const Eigen::VectorXd factors = r.topLeftCorner(unknowns, unknowns)
                                        .triangularView<Eigen::Upper>()
                                        .solve(r.col(unknowns).head(unknowns));
    const double mean_square = count > unknowns ? std::pow(r(unknowns, unknowns), 2) : 0;
    double finest_error = 0;
    for (Eigen::Index k = 1; k < unknowns; ++k) finest_error += factors(k) * terms[k - 1][0];
    const auto n = static_cast<double>(count);
    return {.expansion = expansion,
            .weighted = weighted_,
            .limit = values_[0] + factors(0),
            .last_factor = factors(unknowns - 1),
            .finest_error = finest_error,
            .finest_residual = -(factors(0) + finest_error),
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
