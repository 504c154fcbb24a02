#include "convergence/grid_study.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "heapseg/errors.hpp"

namespace heapseg::convergence {
namespace {

/// `span` is how many grids one order takes.
GridStudy sorted_study(std::vector<GridValue> grids, std::size_t span) {
  if (grids.size() < span || grids.size() > most_study_grids) {
    throw InputError(fmt::format("an order takes from {} to {} grids, not {}", span,
                                 most_study_grids, grids.size()));
  }
  for (const GridValue& grid : grids) require_within("a cell size", grid.size, 1e-100, 1e100);
  std::ranges::sort(grids, {}, &GridValue::size);
  GridStudy study{.of_errors = span == 2, .orders = std::vector<double>(grids.size(), unknown)};
  for (std::size_t i = 1; i < grids.size(); ++i) {
    const double ratio = grids[i].size / grids[i - 1].size;
    if (ratio < 1 + 1e-9)
      throw InputError(fmt::format("two grids have the size {:g}", grids[i].size));
    if (i < span && ratio < 1.2999 && study.notes.empty()) {
      study.notes.push_back(fmt::format(
          "a refinement ratio is only {:.3g}; below 1.3, small errors in the values sway the order",
          ratio));
    }
  }
  study.grids = std::move(grids);
  return study;
}

void judge_order(GridStudy& study, std::size_t span) {
  const double order = study.finest.order;
  if (std::isnan(order)) return;
  if (order < 0.5 || order > 8) {
    study.notes.push_back(
        fmt::format("an order of {:.3g} is hardly a scheme's; do not rely on it", order));
  }
  if (study.grids.size() == span) return;
  const double coarser = study.orders[1];
  study.asymptotic = std::abs(coarser - order) <= 0.1 * order;
  if (*study.asymptotic) return;
  study.notes.push_back(
      "not shown to be in the asymptotic range: without the finest grid " +
      (std::isnan(coarser) ? "there is no order" : fmt::format("the order is {:.3g}", coarser)));
}

std::string explain_values(const GridStudy& study) {
  const double fine = study.grids[0].value;
  const double medium = study.grids[1].value;
  const double coarse = study.grids[2].value;
  if (study.finest.convergence == Convergence::converged) {
    return "the two finest values agree, so there is no order; check that they have enough digits";
  }
  if (study.finest.convergence == Convergence::divergent) {
    return "the changes do not shrink as any positive order would make them";
  }
  return fmt::format("the values swing {}; half their range is {:.3g}",
                     std::abs(fine - medium) < std::abs(medium - coarse) ? "less and less"
                                                                         : "no less on finer grids",
                     (std::max({fine, medium, coarse}) - std::min({fine, medium, coarse})) / 2);
}

Convergence error_convergence(const GridStudy& study) {
  const std::vector<GridValue>& grids = study.grids;
  if (grids[0].value == 0) return Convergence::converged;
  const bool falls = study.orders[0] > 0;
  const bool fell_before = grids.size() > 2 ? study.orders[1] > 0 : falls;
  if (!falls) return Convergence::divergent;
  const bool changes_sign = (grids[0].value < 0) != (grids[1].value < 0);
  return changes_sign || !fell_before ? Convergence::oscillatory : Convergence::monotone;
}

}  // namespace

double GridStudy::size_for(double error) const {
  const double present = of_errors ? std::abs(grids[0].value) : finest.uncertainty;
  return std::isnan(finest.order) ? unknown
                                  : grids[0].size * std::pow(error / present, 1 / finest.order);
}

GridStudy study_values(std::vector<GridValue> grids) {
  GridStudy study = sorted_study(std::move(grids), 3);
  for (std::size_t i = 0; i + 2 < study.grids.size(); ++i) {
    const Extrapolation found = extrapolate(study.grids[i], study.grids[i + 1], study.grids[i + 2]);
    if (i == 0) study.finest = found;
    study.orders[i] = found.order;
  }
  if (study.finest.convergence == Convergence::monotone) {
    study.fit = fit_power_law(study.grids);
  } else {
    study.notes.push_back(explain_values(study));
  }
  judge_order(study, 3);
  return study;
}

GridStudy study_errors(std::vector<GridValue> grids) {
  GridStudy study = sorted_study(std::move(grids), 2);
  for (std::size_t i = 0; i + 1 < study.grids.size(); ++i) {
    study.orders[i] = error_rate(study.grids[i], study.grids[i + 1]);
  }
  study.finest.convergence = error_convergence(study);
  if (study.finest.convergence == Convergence::monotone) {
    study.finest.order = study.orders[0];
    if (study.grids.size() >= 4) study.fit = fit_error_rate(study.grids);
  } else {
    study.notes.emplace_back(study.finest.convergence == Convergence::converged
                                 ? "the finest error is 0, so there is no order"
                                 : "the errors do not fall steadily, so there is no order");
  }
  judge_order(study, 2);
  return study;
}

}  // namespace heapseg::convergence
