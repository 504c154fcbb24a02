#include "tools/scoring/diagnosis/field_terms.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "tools/scoring/diagnosis/terms.hpp"

namespace heapseg::scoring {
namespace {

using Eigen::ArrayXd;
using Points = std::vector<Derivatives> Digest::*;
using Term = std::function<double(const Case&, const Derivatives&)>;

double segregation_flux(const Case& problem, const Derivatives& at) {
  return -(1 - at.x) * percolation_speed(problem, at.z) * flux_law(problem, at.c, at.x, at.z);
}

double diffusive_flux(const Case& problem, const Derivatives& at) {
  return -diffusivity_at(problem, at.z) * diffusion_law(problem, at.c, at.x, at.z) * at.c_z;
}

template <auto flux>
double divergence_of(const Case& problem, const Derivatives& at) {
  const auto shifted = [&](double dz) {
    return flux(problem, {at.x, at.z + dz, at.c + dz * at.c_z, at.c_x, at.c_z + dz * at.c_zz, 0});
  };
  return (shifted(1e-5) - shifted(-1e-5)) / 2e-5;
}

double streamwise_advection(const Case& problem, const Derivatives& at) {
  return (1 - at.x) * problem.profile.streamwise(at.z) * at.c_x;
}

double normal_advection(const Case& problem, const Derivatives& at) {
  return problem.profile.normal(at.z) * at.c_z;
}

/// A sum that should be 0 at some of the points, in all cases.
class Balance {
 public:
  Balance(std::span<const Observation> observations, Points points, const std::vector<Term>& terms)
      : seen_(observations), points_(points) {
    const Term sum = [&](const Case& problem, const Derivatives& at) {
      double total = 0;
      for (const Term& term : terms) total += term(problem, at);
      return total;
    };
    weight_ = stacked(seen_.size(), [&](std::size_t i) { return limit(i, sum).weight; });
    residual = weighted(sum);
    for (const Term& term : terms) scale = std::max(scale, rms(weighted(term)));
  }

  [[nodiscard]] ArrayXd weighted(const Term& term) const {
    return weight_ * stacked(seen_.size(), [&](std::size_t i) { return limit(i, term).value; });
  }
  /// The residual over the largest term.
  [[nodiscard]] double imbalance() const { return rms(residual) / scale; }
  [[nodiscard]] bool holds() const { return imbalance() < 0.01; }
  [[nodiscard]] bool fails() const { return imbalance() > 0.02 && rms(residual) > 5; }

  ArrayXd residual;  ///< in units of its noise
  double scale = 0;

 private:
  [[nodiscard]] Measured limit(std::size_t i, const Term& term) const {
    std::vector<ArrayXd> values;
    for (const Digest& run : seen_[i].runs) {
      values.emplace_back(ArrayXd::NullaryExpr((run.*points_).size(), [&](Eigen::Index k) {
        const Derivatives& at = (run.*points_)[k];
        return std::isnan(at.c) ? unknown : term(seen_[i].problem, at);
      }));
    }
    return extrapolate(seen_[i].runs, values, 0.01);
  }

  std::span<const Observation> seen_;
  Points points_;
  ArrayXd weight_;
};

/// The share of the residual that is left if each of `terms` may have any smooth factor.
double left_by(const Balance& interior, const std::vector<Term>& terms) {
  std::vector<ArrayXd> columns;
  for (const Term& term : terms) {
    for (int k = 0; k < 9; ++k) {
      columns.push_back(interior.weighted([&](const Case& problem, const Derivatives& at) {
        const double x = at.x;
        const double z = at.z;
        const std::array shapes{1.0, x, z, x * x, x * z, z * z, z * z * z, at.c, at.c * at.c};
        return shapes[k] * term(problem, at);
      }));
    }
  }
  return Regression(columns, interior.residual).unexplained;
}

std::vector<Lead> wrong_term(const Balance& interior) {
  // A term that is not in conservation form, or a wrong f, is no multiple of the right one.
  const Term dilation = [](const Case& problem, const Derivatives& at) {
    return problem.profile.streamwise(at.z) * at.c;
  };
  const Term drift = [](const Case& problem, const Derivatives& at) {
    return (1 - at.x) * percolation_speed(problem, at.z) * at.c_z;
  };
  std::array<std::pair<double, Suspect>, 3> left{
      {{left_by(interior, {streamwise_advection, normal_advection, dilation}), Suspect::advection},
       {left_by(interior, {divergence_of<segregation_flux>, segregation_flux, drift}),
        Suspect::segregation},
       {left_by(interior, {divergence_of<diffusive_flux>, diffusive_flux}), Suspect::diffusion}}};
  std::ranges::sort(left);
  if (!(left[0].first < 0.1 && left[1].first > 3 * left[0].first)) return {};
  return {{left[0].second, unknown,
           fmt::format("Your {} has the wrong shape: in your field the equation is out by {:.2g} % "
                       "of its largest term, and a smooth factor on this term explains {:.0f} % of "
                       "that, against {:.0f} % for any other.",
                       name_of(left[0].second), 100 * interior.imbalance(),
                       std::floor(100 - 100 * left[0].first), 100 - 100 * left[1].first)}};
}

/// The equation and its two conditions in z hold, which leaves the inlet and the writing.
std::vector<Lead> wrong_inlet_or_deposit(std::span<const Observation> observations,
                                         const std::string& holds) {
  double on_bottom = 0;
  double above = 0;
  for (const Observation& one : observations) {
    for (const Sample& station : one.at_stations(one.limit.value)) {
      double& largest = station.z == -1 ? on_bottom : above;
      largest = std::max(largest, std::abs(station.c));
    }
  }
  if (on_bottom > 20 * above) {
    return {
        {Suspect::deposit, unknown,
         fmt::format("Your row at z = -1 is off by up to {:.2g}, but the field above it only by "
                     "{:.1g}.",
                     on_bottom, above)}};
  }
  if (above < 0.02) return {};  // A fault within the 1 % of Balance::holds() could do that much.
  return {
      {Suspect::inlet, unknown,
       fmt::format("Your inlet must be wrong: c is off by up to {:.2g}, though {}, and j = 0 to "
                   "1 % at the surface and the bottom.",
                   above, holds)}};
}

}  // namespace

std::vector<Lead> regress_terms(std::span<const Observation> observations) {
  // Differences of c cannot follow the jumps of g in a tabulated profile.
  if (std::ranges::any_of(observations, [](const Observation& one) {
        return !one.finest().is_field() || !one.problem.profile.kinks().empty();
      }))
    return {};
  const Balance interior(observations, &Digest::interior,
                         {streamwise_advection, normal_advection, divergence_of<segregation_flux>,
                          divergence_of<diffusive_flux>});
  if (!interior.holds()) return interior.fails() ? wrong_term(interior) : std::vector<Lead>();
  const std::string holds = fmt::format("your field meets the equation to {:.1f} %",
                                        std::ceil(1000 * interior.imbalance()) / 10);
  std::vector<Lead> leads;
  bool both_hold = true;
  for (const auto& [suspect, points] :
       {std::pair(Suspect::surface, &Digest::surface), {Suspect::bottom, &Digest::bottom}}) {
    const Balance flux(observations, points, {segregation_flux, diffusive_flux});
    both_hold = both_hold && flux.holds();
    if (!flux.fails() || flux.imbalance() < 10 * interior.imbalance()) continue;
    leads.push_back({suspect, unknown,
                     fmt::format("At your {} j is not 0 but {:.0f} % of the larger of its two "
                                 "parts, though {}.",
                                 name_of(suspect), 100 * flux.imbalance(), holds)});
  }
  return both_hold ? wrong_inlet_or_deposit(observations, holds) : leads;
}

}  // namespace heapseg::scoring
