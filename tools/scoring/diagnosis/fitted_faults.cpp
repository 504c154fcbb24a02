#include "tools/scoring/diagnosis/fitted_faults.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "tools/fitting/least_squares.hpp"
#include "tools/scoring/diagnosis/hypotheses.hpp"

namespace heapseg::scoring {
namespace {

using Eigen::ArrayXd;
using Kind = Hypothesis::Kind;

// These limits were chosen on the solvers of tests/solvers/.
constexpr double most_misfit = 1.5;       ///< of an accepted fit, in units of the noise
constexpr double most_unexplained = 0.1;  ///< of the error
constexpr double least_margin = 2.5;      ///< by which every other suspect's misfit must be larger
constexpr double wide_margin = 7;         ///< the same, if the fit is not within the noise

struct FittedFault {
  const Hypothesis* hypothesis;
  std::vector<double> values;
  std::vector<ArrayXd> residuals;  ///< of each case
  double misfit = HUGE_VAL;        ///< their root mean square, in units of the noise

  [[nodiscard]] Suspect suspect() const { return hypothesis->suspect; }
  [[nodiscard]] Fault in_case(std::size_t index) const {
    Fault fault{};
    for (const Change change : hypothesis->switched_on) fault[change] = 1;
    for (std::size_t k = 0; k < hypothesis->unknowns.size(); ++k)
      fault[hypothesis->unknowns[k]] = values[hypothesis->kind == Kind::by_case ? index : k];
    return fault;
  }
};

/// Misfits that are both far below the noise do not differ.
bool is_ahead(const FittedFault& fit, const FittedFault& rival, double margin) {
  return rival.misfit > margin * fit.misfit + 0.2;
}

class FaultFitter {
 public:
  explicit FaultFitter(std::span<const Observation> observations) : seen_(observations) {
    for (const Observation& one : seen_) {
      models_.push_back({FaultyModel(one.problem, one.finest(), 24),
                         FaultyModel(one.problem, one.finest(), 48),
                         FaultyModel(one.problem, one.finest(), 96)});
      error.residuals.push_back(one.limit.minus(0 * one.limit.value));
    }
    error.misfit = rms(weighted(error.residuals));
  }

  /// A fit on the coarse grid alone, which is enough to rule most hypotheses out.
  [[nodiscard]] FittedFault search(const Hypothesis& hypothesis) const {
    FittedFault fit{&hypothesis};
    fit.values.resize(hypothesis.kind == Kind::by_case ? seen_.size() : hypothesis.unknowns.size());
    // A term that is missing or has the wrong sign may be too far away to be found from 0.
    if (hypothesis.kind == Kind::factor) {
      fit.values[0] = std::ranges::min(std::array{0.0, -1.0, -2.0}, {}, [&](double start) {
        fit.values[0] = start;
        return rms(evaluate(fit, {}));
      });
    }
    minimise(fit, {});
    return fit;
  }

  /// Defect correction: the coarse model is shifted to agree with two finer ones, extrapolated.
  void polish(FittedFault& fit) const {
    for (int pass = 0; pass < 2; ++pass) {
      std::vector<ArrayXd> defects;
      for (std::size_t i = 0; i < seen_.size(); ++i) {
        const Fault fault = fit.in_case(i);
        const auto& [coarse, middle, fine] = models_[i];
        defects.emplace_back((4 * fine.effect(fault) - middle.effect(fault)) / 3 -
                             coarse.effect(fault));
      }
      minimise(fit, defects);
    }
  }

  /// How far from 1 the other terms' factors go if they are fitted too, by one Gauss-Newton step.
  [[nodiscard]] double largest_other_change(const FittedFault& fit) const {
    std::vector<Change> changes;
    for (const auto& [suspect, change] : {std::pair(Suspect::advection, w_factor),
                                          {Suspect::segregation, s_factor},
                                          {Suspect::diffusion, d_log},
                                          {Suspect::inlet, inlet_factor}}) {
      if (suspect != fit.suspect()) changes.push_back(change);
    }
    const auto others = static_cast<Eigen::Index>(changes.size());
    changes.insert(changes.end(), fit.hypothesis->unknowns.begin(), fit.hypothesis->unknowns.end());
    std::vector<ArrayXd> columns;
    columns.reserve(changes.size());
    for (const Change change : changes) {
      columns.push_back(stacked(seen_.size(), [&](std::size_t i) -> ArrayXd {
        Fault fault = fit.in_case(i);
        const ArrayXd before = models_[i][0].effect(fault);
        fault[change] += 1e-4;
        return (models_[i][0].effect(fault) - before) / 1e-4 * seen_[i].limit.weight;
      }));
    }
    return Regression(columns, weighted(fit.residuals)).coefficients.head(others).abs().maxCoeff();
  }

  /// The share of the error that a fit does not explain.
  [[nodiscard]] double left_by(const FittedFault& fit) const { return fit.misfit / error.misfit; }

  FittedFault error{};  ///< with no fault

 private:
  [[nodiscard]] ArrayXd weighted(const std::vector<ArrayXd>& residuals) const {
    return stacked(seen_.size(),
                   [&](std::size_t i) -> ArrayXd { return residuals[i] * seen_[i].limit.weight; });
  }

  /// Sets the residuals and the misfit, and gives the former in units of the noise.
  ArrayXd evaluate(FittedFault& fit, const std::vector<ArrayXd>& defects) const {
    fit.residuals.clear();
    for (std::size_t i = 0; i < seen_.size(); ++i) {
      const ArrayXd effect = models_[i][0].effect(fit.in_case(i));
      fit.residuals.push_back(seen_[i].limit.minus(defects.empty() ? effect : effect + defects[i]));
    }
    ArrayXd all = weighted(fit.residuals);
    fit.misfit = rms(all);
    return all;
  }

  void minimise(FittedFault& fit, const std::vector<ArrayXd>& defects) const {
    const std::vector<double> start = fit.values;
    const auto move_by = [&](const std::vector<double>& shift) {
      std::ranges::transform(start, shift, fit.values.begin(), std::plus());
      const ArrayXd all = evaluate(fit, defects);
      return std::vector(all.begin(), all.end());
    };
    move_by(fitting::minimise_squares(move_by, static_cast<int>(start.size()), 1e-2).unknowns);
  }

  std::span<const Observation> seen_;
  std::vector<std::array<FaultyModel, 3>> models_;
};

std::string factor_in_words(std::string_view term, double factor) {
  if (std::abs(factor) < 0.02)
    return fmt::format("Your {} is missing (its factor is {:.3f})", term, factor);
  if (factor < 0)
    return fmt::format("Your {} has the wrong sign (its factor is {:.3f})", term, factor);
  const int digits = std::abs(factor - 1) < 0.005 ? 5 : std::abs(factor - 1) < 0.1 ? 4 : 3;
  return fmt::format("Your {} is {:#.{}g} times {}", term, factor, digits,
                     factor > 1 && !term.starts_with("c ") ? "too strong" : "what it should be");
}

Lead lead_of(const FittedFault& fit, const FaultFitter& fitter) {
  const Hypothesis& hypothesis = *fit.hypothesis;
  Lead lead{hypothesis.suspect, unknown, hypothesis.words};
  std::vector<double> factors;
  for (const double value : fit.values) factors.push_back(factor_of(hypothesis.unknowns[0], value));
  if (hypothesis.kind == Kind::factor) {
    // A factor is off by about the share that it leaves.
    if (fitter.left_by(fit) < 0.012 || fit.misfit <= most_misfit) lead.factor = factors[0];
    lead.evidence = factor_in_words(hypothesis.words, factors[0]);
    if (std::isnan(lead.factor)) lead.evidence += ", though no single factor fits it exactly";
  } else if (hypothesis.kind == Kind::by_case) {
    lead.evidence = fmt::format("Your {} is off by another factor in each failed case ({:.3g})",
                                hypothesis.words, fmt::join(factors, ", "));
  } else if (fit.values.size() == 1) {
    lead.evidence = fmt::format(fmt::runtime(hypothesis.words), fit.values[0]);
  }
  lead.evidence += fmt::format(
      "; the other terms are right to {:.1f} %. That explains {:.1f} % of "
      "the error.",
      std::ceil(1000 * fitter.largest_other_change(fit)) / 10,
      std::floor(1000 * (1 - fitter.left_by(fit))) / 10);
  if (lead.suspect == Suspect::segregation && std::abs(lead.factor + 1) < 0.02)
    lead.evidence += " With an even feed, a file of the large species looks the same (--species).";
  return lead;
}

/// The best fit of each suspect so far.
class Ranking {
 public:
  /// A later hypothesis of a suspect must be clearly better to replace an earlier one.
  void add(std::vector<FittedFault> fits, const FaultFitter& fitter) {
    const double least = std::ranges::min(fits, {}, &FittedFault::misfit).misfit;
    for (FittedFault& fit : fits) {
      // The coarse model may be off by a tenth of a large fault's effect.
      if (fit.misfit < std::min(least + 0.2 * fitter.error.misfit, 0.5 * fitter.error.misfit))
        fitter.polish(fit);
      const auto [place, is_new] = best_.try_emplace(fit.suspect(), fit);
      if (fit.misfit < 0.7 * place->second.misfit) place->second = fit;
    }
  }

  /// By rising misfit. With an even feed the large species solves the equation with the other sign
  /// of segregation, so those two are not rivals.
  [[nodiscard]] std::vector<FittedFault> sorted() const {
    std::vector<FittedFault> fits;
    for (const auto& [suspect, fit] : best_) {
      const bool is_twin = fit.in_case(0)[read_large_on] != 0 &&
                           !is_ahead(fit, best_.at(Suspect::segregation), least_margin);
      if (!is_twin) fits.push_back(fit);
    }
    std::ranges::sort(fits, {}, &FittedFault::misfit);
    return fits;
  }

 private:
  std::map<Suspect, FittedFault> best_;
};

bool explains(const FittedFault& fit, const FaultFitter& fitter) {
  return fit.misfit <= most_misfit && fitter.left_by(fit) <= most_unexplained;
}

std::string without_a_winner(const std::vector<FittedFault>& best, const FaultFitter& fitter) {
  std::vector<const char*> tied;
  for (const FittedFault& fit : best) {
    if (explains(best[0], fitter) && !is_ahead(best[0], fit, least_margin))
      tied.push_back(name_of(fit.suspect()));
  }
  if (!tied.empty()) {
    return fmt::format("A fault in any of these explains about {:.0f} % of the error: {}.",
                       100 - 100 * fitter.left_by(best[0]), fmt::join(tied, ", "));
  }
  return fmt::format(
      "Your solver tends to another solution, but no one term stands out: the best "
      "fit leaves {:.2g} % of the error, where the grids account for {:.2g} %.",
      100 * fitter.left_by(best[0]), 100 / fitter.error.misfit);
}

/// Λ, Pe and the inlet together, for a solver with more than one wrong number.
std::vector<Lead> several_factors(const FaultFitter& fitter, const FittedFault& best_single) {
  const Hypothesis all{Suspect::undecided, Kind::shape, "", {s_factor, d_log, inlet_factor}};
  FittedFault fit = fitter.search(all);
  fitter.polish(fit);
  if (!explains(fit, fitter) || !is_ahead(fit, best_single, least_margin)) return {};
  std::vector<Lead> leads;
  for (const Suspect suspect : {Suspect::segregation, Suspect::diffusion, Suspect::inlet}) {
    const std::size_t k = static_cast<int>(suspect) - static_cast<int>(Suspect::segregation);
    const double factor = factor_of(all.unknowns[k], fit.values[k]);
    if (std::abs(factor - 1) < 0.015) continue;  // within what the fit can promise
    leads.push_back(
        {suspect, factor,
         fmt::format(
             "{}, in a joint fit of Λ, Pe and the inlet that explains {:.1f} % of the error.",
             factor_in_words(k == 2 ? "c at the inlet" : name_of(suspect), factor),
             std::floor(1000 * (1 - fitter.left_by(fit))) / 10)});
  }
  std::ranges::sort(leads, {}, [](const Lead& lead) { return -std::abs(lead.factor - 1); });
  return leads;
}

}  // namespace

Diagnosis fit_faults(std::span<const Observation> observations) {
  const FaultFitter fitter(observations);
  Ranking ranking;
  Diagnosis diagnosis;
  std::vector<FittedFault> best;
  const bool may_be_the_grid = observations[0].may_be_the_grid();
  for (const bool simple : {true, false}) {
    std::vector<FittedFault> fits;
    for (const Hypothesis& hypothesis : hypotheses()) {
      if (hypothesis.is_simple() == simple) fits.push_back(fitter.search(hypothesis));
    }
    ranking.add(std::move(fits), fitter);
    best = ranking.sorted();
    // A shape could imitate the grid's own error.
    if (!explains(best[0], fitter) && !may_be_the_grid) continue;
    if (explains(best[0], fitter) && is_ahead(best[0], best[1], least_margin))
      diagnosis.leads = {lead_of(best[0], fitter)};
    break;
  }
  if (diagnosis.leads.empty() && !may_be_the_grid)
    diagnosis.leads = several_factors(fitter, best[0]);
  if (diagnosis.leads.empty()) {
    const bool is_near = fitter.left_by(best[0]) <= most_unexplained &&
                         is_ahead(best[0], best[1], wide_margin) && !may_be_the_grid;
    diagnosis.leads = {is_near ? lead_of(best[0], fitter)
                               : Lead{Suspect::undecided, unknown, without_a_winner(best, fitter)}};
  }
  std::ranges::sort(best, {}, &FittedFault::suspect);
  best.insert(best.begin(), fitter.error);
  for (const FittedFault& fit : best) {
    TermResidual& residual = diagnosis.residuals.emplace_back();
    residual.name = fit.hypothesis != nullptr ? name_of(fit.suspect()) : "none";
    for (std::size_t i = 0; i < observations.size(); ++i)
      residual.trials[observations[i].index] = observations[i].at_stations(fit.residuals[i]);
  }
  return diagnosis;
}

}  // namespace heapseg::scoring
