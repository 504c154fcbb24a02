#include "driver.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "heapseg/errors.hpp"

namespace heapseg {
namespace {

void keep_in_range(std::vector<Estimate>& estimates, Trial& trial) {
  for (std::size_t q = 0; q < estimates.size(); ++q) {
    const auto [value, error] = estimates[q];
    if (value >= 0 && value <= 1) continue;
    const double other = trial.stand_in(q, value);
    estimates[q] = {other, std::min(error + std::abs(other - value), 1.0)};
  }
}

/// The larger of two ratios: that of the checked values, and that of the others' mean error.
double error_over_tolerance(std::span<const Estimate> estimates, const Goal& goal) {
  const double checked = largest_error(estimates.first(goal.checked)) / goal.tolerance;
  const std::span probes = estimates.subspan(goal.checked);
  if (probes.empty() || std::isnan(checked)) return checked;
  double sum = 0;
  for (const Estimate& probe : probes) sum += probe.error;
  return std::max(sum / static_cast<double>(probes.size()) / goal.probe_tolerance, checked);
}

double solve_on_fixed_grid(GridSolver& solver, std::span<const std::size_t> cases, Grid grid) {
  double work = 0;
  std::vector<std::vector<double>> coarser(cases.size());
  if (grid.nx >= 4 && grid.nz >= 4) {
    solver.solve({grid.nx / 2, grid.nz / 2}, cases, [&](std::size_t index, Trial& trial) {
      work += trial.work;
      coarser[index] = std::move(trial.values);
    });
  }
  solver.solve(grid, cases, [&](std::size_t index, Trial& trial) {
    if (trial.values.empty()) throw StallError(trial.stall);
    work += trial.work;
    coarser[index].resize(trial.values.size(), unknown);
    std::vector<Estimate> estimates;
    for (const double value : trial.values)
      estimates.push_back({value, 2 * std::abs(value - coarser[index][estimates.size()])});
    keep_in_range(estimates, trial);
    trial.keep(Status::fixed_grid, estimates);
  });
  return work;
}

/// One case's way to its tolerance.
class Refinement {
 public:
  /// Whether the case needs another grid, and can afford it.
  bool take(Trial& trial, const Goal& goal) {
    work += trial.work;
    if (trial.values.empty()) {
      extrapolations_.clear();
    } else if (converges(trial, goal)) {
      return false;
    }
    if (work + trial.advance() <= goal.most_work) return true;
    if (!has_result_) throw StallError(trial.stall);
    return false;
  }

  double work = 0;

 private:
  bool converges(Trial& trial, const Goal& goal) {
    constexpr double small_grid = 1e5;  // node steps
    if (trial.starts_series || extrapolations_.empty()) {
      extrapolations_.assign(1, Extrapolation(trial.series, trial.slowest_rate));
      if (trial.may_be_rough)
        extrapolations_.emplace_back(ErrorSeries::second_order, trial.slowest_rate);
    }
    std::vector<Estimate> estimates;
    double shortfall = unknown;
    for (Extrapolation& extrapolation : extrapolations_) {
      std::vector<Estimate> found = extrapolation.take(trial.cell_size, trial.values);
      keep_in_range(found, trial);
      if (const double ratio = error_over_tolerance(found, goal); !(shortfall <= ratio)) {
        shortfall = ratio;
        estimates = std::move(found);
      }
    }
    shortfall = std::max(shortfall, trial.overshoot / goal.tolerance);
    const bool converged = shortfall <= 1;
    // Any grid but a small one may be the last, so its result is kept unless another was better.
    if (converged || (!(least_shortfall_ < shortfall) && trial.work > small_grid)) {
      least_shortfall_ = shortfall;
      has_result_ = true;
      trial.keep(converged ? Status::converged : Status::tolerance_missed, estimates);
    }
    return converged;
  }

  std::vector<Extrapolation> extrapolations_;
  double least_shortfall_ = unknown;  ///< error over tolerance, of the kept result
  bool has_result_ = false;
};

}  // namespace

double largest_error(std::span<const Estimate> estimates) {
  double largest = 0;
  for (const Estimate& estimate : estimates) {
    if (std::isnan(estimate.error)) return unknown;
    largest = std::max(largest, estimate.error);
  }
  return largest;
}

double refine(GridSolver& solver, std::size_t cases, const Goal& goal) {
  std::vector<std::size_t> all(cases);
  std::iota(all.begin(), all.end(), 0);
  if (goal.grid) return solve_on_fixed_grid(solver, all, *goal.grid);

  // The coarsest grid goes first, so that as many cases as possible meet on each.
  std::map<std::pair<int, int>, std::vector<std::size_t>> waiting;
  const auto enqueue = [&](std::size_t index) {
    const auto [nx, nz] = solver.next_grid(index);
    waiting[{nz, nx}].push_back(index);
  };
  for (const std::size_t index : all) enqueue(index);
  std::vector<Refinement> refinements(cases);
  while (!waiting.empty()) {
    const auto next = waiting.extract(waiting.begin());
    solver.solve({next.key().second, next.key().first}, next.mapped(),
                 [&](std::size_t index, Trial& trial) {
                   if (refinements[index].take(trial, goal)) enqueue(index);
                 });
  }
  double work = 0;
  for (const Refinement& refinement : refinements) work += refinement.work;
  return work;
}

}  // namespace heapseg
