#include "tools/scoring/diagnosis/diagnosis.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "tools/scoring/diagnosis/field_terms.hpp"
#include "tools/scoring/diagnosis/fitted_faults.hpp"
#include "tools/scoring/diagnosis/low_order.hpp"

namespace heapseg::scoring {
namespace {

using Observations = std::span<const Observation>;

/// Whether the error in the limit is well above its noise, and no small part of the finest grid's.
bool has_wrong_limit(const Observation& seen) {
  const Eigen::ArrayXd error = seen.limit.minus(0 * seen.limit.value);
  // On one grid, this is more than second-order schemes get wrong.
  if (seen.runs.size() == 1)
    return rms(error) > std::max(2e-3, 3 * std::pow(seen.finest().size, 2));
  return rms(error * seen.limit.weight) > 3 &&
         rms(error) > (seen.runs.size() == 2 ? 0.5 : 0.15) * rms(seen.errors.back());
}

Diagnosis find_wrong_term(Observations seen) {
  Diagnosis diagnosis = fit_faults(seen);
  Lead& first = diagnosis.leads.front();
  const Observation& one = seen.front();
  if (one.runs.size() == 1 && !std::isnan(first.factor))
    first.evidence += " From one grid, the factor includes the scheme's own error.";
  if (first.suspect != Suspect::undecided) return diagnosis;
  if (std::vector<Lead> leads = regress_terms(seen); !leads.empty() && !one.may_be_the_grid()) {
    diagnosis.leads = std::move(leads);
    return diagnosis;
  }
  if (one.may_be_the_grid()) {
    first.evidence = fmt::format(
        "The error is {:.1e}, and so few grids cannot tell a fault from the scheme's own error.",
        rms(one.errors.back()));
  } else if (one.runs.size() > 1 && one.finest().x.size() == one.runs[0].x.size()) {
    first.evidence += " Every grid has the same x: do the steps in x shrink with the grid?";
  }
  first.evidence +=
      one.runs.size() < 3 ? " The files of three grids would show more."
      : one.finest().is_field()
          ? " There may be several faults; finer grids (--cells) would show more."
          : " Write the whole field, as x, z and c: each term can then be checked alone.";
  return diagnosis;
}

Diagnosis find_low_order(Observations seen, const Suspicion& suspicion) {
  const SeparateRuns separate = suspicion.refine ? suspicion.refine(seen[0].index) : SeparateRuns{};
  Diagnosis diagnosis = explain_order(seen, suspicion.least_order, separate);
  if (!diagnosis.leads.empty()) return diagnosis;
  diagnosis.leads = {
      {Suspect::undecided, unknown,
       fmt::format("The error falls at order {:.2f}, with no sign of a wrong term, but points to "
                   "neither x nor z. {}",
                   seen[0].order,
                   suspicion.refine ? "Finer grids (--cells) would show more."
                                    : "`heapseg verify` refines them one at a time if the solver's "
                                      "command has {nx}.")}};
  return diagnosis;
}

std::string without_evidence(const Observation& seen) {
  return fmt::format(
      "No term is shown to be wrong: away from the inlet and the wall the error is {:.1e}. {}",
      rms(seen.errors.back()),
      seen.runs.size() < 3
          ? "The files of three grids would show whether it vanishes."
          : "Finer grids, and eight digits or more, would show whether it vanishes.");
}

}  // namespace

const char* name_of(Suspect suspect) {
  constexpr std::array names{"advection", "segregation", "diffusion", "inlet",   "surface",
                             "bottom",    "deposit",     "order_x",   "order_z", "unknown"};
  return names.at(static_cast<std::size_t>(suspect));
}

Diagnosis diagnose(std::span<const Trial> trials, const Suspicion& suspicion) {
  std::vector<Observation> seen;
  std::vector<Observation> slow;
  for (std::size_t i = 0; i < trials.size(); ++i) {
    const std::optional<Observation> one = observe(trials[i], i);
    if (one) seen.push_back(*one);
    // At a lower order than this the error has stalled.
    if (one && one->runs.size() > 1 && one->order > 0.4 && one->order < suspicion.least_order)
      slow.push_back(*one);
  }
  if (std::ranges::any_of(seen, has_wrong_limit)) {
    const Diagnosis diagnosis = find_wrong_term(seen);
    const bool may_be_right = !suspicion.has_failed && seen[0].may_be_the_grid() &&
                              diagnosis.leads[0].suspect == Suspect::undecided;
    return may_be_right ? Diagnosis{} : diagnosis;
  }
  if (!suspicion.has_failed) return {};
  if (!slow.empty()) return find_low_order(slow, suspicion);
  if (seen.empty()) {
    return {{{Suspect::undecided, unknown,
              "The cause cannot be found from these points. Write the whole deposit, or the field "
              "in columns of equal x with seven points or more in each."}}};
  }
  return {{{Suspect::undecided, unknown, without_evidence(seen[0])}}};
}

}  // namespace heapseg::scoring
