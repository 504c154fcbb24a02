#include "tools/scoring/verify.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "heapseg/errors.hpp"
#include "support/system/progress.hpp"
#include "verification/independent/exact.hpp"

namespace heapseg::scoring {
namespace {

std::optional<GateCase> closed_form_case(Case problem) {
  const VelocityProfile& profile = problem.profile;
  const independent::ClosedForm form{.lambda_pe = problem.groups.lambda * problem.groups.peclet,
                                     .feed = problem.inlet.mean(profile),
                                     .decay = profile.shear(0) / profile.streamwise(0)};
  const bool has_papers_laws = problem.diffusion == Diffusion::constant &&
                               problem.percolation == Percolation::shear &&
                               problem.asymmetry == 0 && !problem.small_grains_rise &&
                               !problem.flux_function && !problem.diffusion_function;
  // Beyond kΛPe = 50, the table's own error would show in the verdict.
  const double steepness = form.decay * form.lambda_pe;
  if (!has_papers_laws || profile.name() != "exponential" || !(steepness > 0 && steepness <= 50) ||
      !(form.feed > 0 && form.feed < 1))
    return {};
  std::vector<DepthValue> table;
  for (int i = 0; i <= inlet_table_intervals; ++i) {
    const double z = 1.0 * i / inlet_table_intervals - 1;
    table.push_back({z, form.c(0, z)});
  }
  problem.inlet = Inlet::tabulated(std::move(table));
  return GateCase{"closed_form", problem, [form](double x, double z) { return form.c(x, z); }};
}

/// Keeps a digest of each run in `trial`.
CaseVerdict run_case(const Solver& solver, const GateCase& one, std::span<const int> grids,
                     double least_order, Trial& trial) {
  CaseVerdict verdict;
  const auto note_fault = [&](int cells, std::string_view what) {
    if (verdict.fault.empty()) verdict.fault = fmt::format("on {} cells, {}", cells, what);
  };
  for (const int cells : grids) {
    SolverOutput output;
    try {
      output = solver(one, gate_grid(cells));
    } catch (const InputError& error) {
      note_fault(cells, error.what());
      return verdict;
    }
    verdict.samples = std::move(output.samples);
    const Score& score = verdict.score = score_in_the_mean(one.problem, verdict.samples, one.exact);
    if (!score.uncovered.empty()) {
      note_fault(cells, "it covers only part of the heap: " + score.uncovered);
      return verdict;
    }
    // The other grids are still run, since such values say much about their cause.
    const auto wild = std::ranges::find_if(
        verdict.samples, [](const Sample& sample) { return !(std::abs(sample.c - 0.5) <= 1); });
    if (wild != verdict.samples.end()) {
      note_fault(cells, fmt::format("c is {:.3g} at x = {:.3g}, but a concentration is from 0 to 1",
                                    wild->c, wild->x));
    }
    verdict.runs.push_back(
        {cells, score.weighted_l1, score.mass_gain, output.seconds, score.moments});
    trial.runs.push_back(digest_of(verdict.samples, 1.0 / cells));
  }
  trial.error = verdict.runs.back().error;
  trial.order = observed_order(verdict.runs);
  if (verdict.fault.empty()) verdict.fault = find_fault(verdict.runs, least_order);
  if (verdict.fault.empty()) return {std::move(verdict.runs)};
  return verdict;
}

SeparateRuns refine_separately(const Solver& solver, const GateCase& one,
                               std::span<const int> grids, const Digest& finest) try {
  SeparateRuns runs;
  const Grid last = gate_grid(grids.back());
  for (const int cells : grids.last(3).first(2)) {
    const Grid coarser = gate_grid(cells);
    runs.in_x.push_back(digest_of(solver(one, {coarser.nx, last.nz}).samples, 1.0 / cells));
    runs.in_z.push_back(digest_of(solver(one, {last.nx, coarser.nz}).samples, 1.0 / cells));
  }
  runs.in_x.push_back(finest);
  runs.in_z.push_back(finest);
  return runs;
} catch (const InputError&) {
  return {};  // An explicit scheme may be unstable on these grids.
}

}  // namespace

std::vector<GateCase> gate_cases(const Case& model, bool at_own_groups,
                                 const SolverInputs& inputs) {
  std::vector<GateCase> cases;
  const auto add = [&](const char* name, Groups groups) -> Case& {
    Case& problem = cases.emplace_back(GateCase{name, model}).problem;
    problem.groups = groups;
    return problem;
  };
  // The two heaps of figure 5, and cases of figures 8 and 9 in which segregation and diffusion
  // rule.
  const Groups first = at_own_groups ? model.groups : Groups{0.78, 19};
  add(at_own_groups ? "own_case" : "low_feed", first);
  if (!at_own_groups) {
    add("high_feed", {0.4, 28});
    add("segregation", {3, 6});
    add("diffusion", {0.25, 2});
  }
  if (inputs.profile && model.profile.name() != "linear")
    add("linear_profile", first).profile = VelocityProfile::linear();
  if (inputs.inlet) add("lean_feed", first).inlet = Inlet::uniform(0.3);
  if (auto smooth = inputs.inlet_table ? closed_form_case(cases[0].problem) : std::nullopt)
    cases.push_back(std::move(*smooth));
  return cases;
}

SolverVerdict verify_solver(const Solver& solver, const SolverInputs& inputs,
                            std::span<const GateCase> cases, std::span<const int> cells,
                            double least_order) {
  SolverVerdict verdict;
  std::vector<Trial> trials;
  std::string first_failure;
  system::Progress progress("Verifying", static_cast<double>(cases.size()));
  for (const GateCase& one : cases) {
    Trial& trial = trials.emplace_back(Trial{one.problem, one.exact});
    const CaseVerdict& result =
        verdict.cases.emplace_back(run_case(solver, one, cells, least_order, trial));
    if (result.fault.empty() || trial.runs.size() < cells.size()) trial.runs.clear();
    if (first_failure.empty() && !result.fault.empty())
      first_failure = fmt::format("In {}, {}", one.name, result.fault);
    progress.advance();
  }
  if (first_failure.empty()) return verdict;
  if (std::ranges::all_of(trials, [](const Trial& trial) { return trial.runs.empty(); })) {
    verdict.diagnosis.leads = {
        {Suspect::undecided, unknown,
         first_failure + ". The cause can be sought once every grid gives a whole result."}};
    return verdict;
  }
  Suspicion suspicion{.least_order = least_order};
  if (inputs.steps) {
    suspicion.refine = [&](std::size_t i) {
      return refine_separately(solver, cases[i], cells, trials[i].runs.back());
    };
  }
  verdict.diagnosis = diagnose(trials, suspicion);
  return verdict;
}

}  // namespace heapseg::scoring
