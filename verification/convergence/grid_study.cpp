#include "verification/convergence/grid_study.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>

#include "heapseg/errors.hpp"

namespace heapseg::convergence {
namespace {

/// Above this order the GCI is not trusted without more evidence. NASA's Turbulence Modeling
/// Resource limits its GCI at the same value.
constexpr double suspicious_order = 3.05;

/// The parts in a row, with numbers to four digits.
template <class... Parts>
std::string sentence(const Parts&... parts) {
  std::ostringstream text;
  text.precision(4);
  (text << ... << parts);
  return text.str();
}

/// `span` is how many grids one order takes.
GridStudy sorted_study(std::vector<GridValue> grids, std::size_t span,
                       std::optional<double> formal_order) {
  if (grids.size() < span || grids.size() > most_study_grids) {
    throw InputError(sentence("an order takes from ", span, " to ", most_study_grids,
                              " grids, not ", grids.size()));
  }
  if (formal_order) require_within("the formal order", *formal_order, 0.1, 100);
  for (const GridValue& grid : grids) {
    require_within("a cell size", grid.size, 1e-100, 1e100);
    require_within("a value", grid.value, -1e150, 1e150);  // so that its square is finite
  }
  std::ranges::sort(grids, {}, &GridValue::size);
  GridStudy study{.of_errors = span == 2, .orders = std::vector<double>(grids.size(), unknown)};
  for (std::size_t i = 1; i < grids.size(); ++i) {
    const double ratio = grids[i].size / grids[i - 1].size;
    if (ratio < 1 + 1e-9) throw InputError(sentence("two grids have the size ", grids[i].size));
    if (i < span && ratio < 1.2999 && study.notes.empty()) {
      study.notes.push_back(sentence("a refinement ratio is only ", ratio,
                                     "; below 1.3, small errors in the values sway the order"));
    }
  }
  if (grids.size() >= 4) study.least_squares = fit_uncertainty(grids);
  study.grids = std::move(grids);
  return study;
}

void judge_order(GridStudy& study, std::size_t span, std::optional<double> formal_order) {
  const double order = study.finest.order;
  if (std::isnan(order)) return;
  const double coarser = study.orders[1];
  if (study.grids.size() > span) study.asymptotic = std::abs(coarser - order) <= 0.1 * order;

  if (formal_order) {
    if (!study.has_order(*formal_order, 0.1 * *formal_order)) {
      study.notes.push_back(sentence(
          "the order of ", order, " is far from the formal order of ", *formal_order,
          study.of_errors ? ""
                          : sentence(", so the uncertainty takes an order of ",
                                     study.finest.order_used, " and a safety factor of 3")));
    }
  } else if (order < 0.5 || order > 8) {
    study.notes.push_back(
        sentence("an order of ", order, " is hardly a scheme's; do not rely on it"));
  } else if (order > suspicious_order && !study.of_errors && study.asymptotic != true) {
    study.notes.push_back(
        sentence("an order of ", order,
                 " is suspiciously high: unless the scheme has it, the GCI is far too small. "
                 "State the scheme's formal order (--formal-order)"));
  }
  if (study.asymptotic == false) {
    study.notes.push_back(
        "not shown to be in the asymptotic range: without the finest grid " +
        (std::isnan(coarser) ? "there is no order" : sentence("the order is ", coarser)));
  }
}

bool changes_are_too_small(const std::vector<GridValue>& grids) {
  const double change = std::max(std::abs(grids[0].value - grids[1].value),
                                 std::abs(grids[1].value - grids[2].value));
  const double unit = std::pow(10, std::round(std::log10(change)));
  const bool in_last_digit =
      change < 1.001 * unit &&
      std::all_of(grids.begin(), grids.begin() + 3, [&](const GridValue& grid) {
        return std::abs(std::remainder(grid.value / unit, 1)) < 1e-6;
      });
  return change < (in_last_digit ? 1e-3 : 1e-5) * std::abs(grids[0].value);
}

std::string explain_values(const GridStudy& study) {
  const double fine = study.grids[0].value;
  const double medium = study.grids[1].value;
  const double coarse = study.grids[2].value;
  if (study.finest.convergence == Convergence::converged) {
    return "the two finest values agree, so there is no order; check that they have enough digits";
  }
  if (study.finest.convergence == Convergence::too_small) {
    return sentence("the last changes, of ", std::abs(medium - coarse), " and ",
                    std::abs(fine - medium),
                    ", are too small to give an order; the values may lack digits, or the leading "
                    "error may vanish here");
  }
  if (study.finest.convergence == Convergence::divergent) {
    return "the changes do not shrink as any positive order would make them";
  }
  return sentence("the values swing ",
                  std::abs(fine - medium) < std::abs(medium - coarse) ? "less and less"
                                                                      : "no less on finer grids",
                  "; half their range is ",
                  (std::max({fine, medium, coarse}) - std::min({fine, medium, coarse})) / 2,
                  ". Celik's apparent order describes the swings, not the scheme");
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

bool GridStudy::has_order(double expected, double tolerance) const {
  return std::abs(finest.order - expected) <= tolerance;
}

std::string GridStudy::verdict() const {
  if (finest.convergence == Convergence::too_small) return "has changes too small to give an order";
  return std::isnan(finest.order) ? sentence("is ", convergence_name(finest.convergence))
                                  : sentence("has order ", finest.order);
}

double GridStudy::size_for(double error) const {
  if (std::isnan(finest.order)) return unknown;
  const double present = of_errors ? std::abs(grids[0].value) : finest.uncertainty;
  return grids[0].size *
         std::pow(error / present, 1 / (of_errors ? finest.order : finest.order_used));
}

GridStudy study_values(std::vector<GridValue> grids, std::optional<double> formal_order) {
  GridStudy study = sorted_study(std::move(grids), 3, formal_order);
  const std::vector<GridValue>& sorted = study.grids;
  for (std::size_t i = 0; i + 2 < sorted.size(); ++i) {
    const Extrapolation found = extrapolate(sorted[i], sorted[i + 1], sorted[i + 2], formal_order);
    if (i == 0) study.finest = found;
    study.orders[i] = found.order;
  }
  Convergence& convergence = study.finest.convergence;
  if (convergence == Convergence::oscillatory)
    study.oscillation = extrapolate_oscillation(sorted[0], sorted[1], sorted[2]);
  if ((convergence == Convergence::oscillatory || convergence == Convergence::divergent) &&
      changes_are_too_small(sorted))
    convergence = Convergence::too_small;
  if (convergence == Convergence::monotone) {
    study.fit = fit_power_law(sorted);
  } else {
    study.notes.push_back(explain_values(study));
  }
  judge_order(study, 3, formal_order);
  return study;
}

GridStudy study_errors(std::vector<GridValue> grids, std::optional<double> formal_order) {
  GridStudy study = sorted_study(std::move(grids), 2, formal_order);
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
  judge_order(study, 2, formal_order);
  return study;
}

}  // namespace heapseg::convergence
