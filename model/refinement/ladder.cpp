#include "ladder.hpp"

#include <algorithm>
#include <bit>

#include "../march/depth_grid.hpp"
#include "../march/flux_law.hpp"

namespace heapseg {
namespace {

constexpr double most_work = 3e8;  ///< node steps, over all grids of one case
constexpr int most_fresh_starts = 8;
/// Finer grids than this keep the layout that they are given, so that their errors fall as h².
constexpr int last_learning_cells = 96;

int power_of_two_below(int n) { return static_cast<int>(std::bit_floor(static_cast<unsigned>(n))); }

/// A jump at the inlet, or a flux that is not bilinear, brings in odd powers.
ErrorSeries series_of(const Case& problem, Method method) {
  if (method == Method::splitting) return ErrorSeries::first_order;
  return problem.inlet.is_uniform() && FluxLaw(problem).is_papers ? ErrorSeries::even_powers
                                                                  : ErrorSeries::all_powers;
}

}  // namespace

LadderPlan::LadderPlan(const Case& shared, Method chosen)
    : problem(shared),
      method(chosen),
      series(series_of(problem, method)),
      unit(method == Method::march ? DepthGrid(problem).unit() : 4),
      thickness(problem),
      has_breaks(!problem.profile.kinks().empty() || problem.inlet.jumps().size() > 1),
      has_still_bottom(method == Method::march &&
                       problem.profile.streamwise(-1) < 0.005 * problem.profile.streamwise(0)) {}

Ladder::Ladder(const LadderPlan& plan, const Groups& groups)
    : plan_(plan), groups_(groups), map_(plan.has_still_bottom), extrapolation_(plan.series) {
  if (has_thin_fronts() && !plan.has_breaks) become_steep();
}

/// Near these two thicknesses, either kind of grid takes about the same time.
bool Ladder::has_thin_fronts() const {
  return plan_.method == Method::march && (plan_.thickness.least(groups_) < 1.0 / 2000 ||
                                           plan_.thickness.at_bottom(groups_) < 1.0 / 1000);
}

void Ladder::become_steep() {
  steep_ = true;
  following_.emplace(plan_.problem, groups_, plan_.thickness.at_bottom(groups_));
  extrapolation_ = Extrapolation(ErrorSeries::second_order);
  map_ = {};
  cells_ = 16;
}

Grid Ladder::grid() const {
  if (plan_.method == Method::splitting) return {cells_, cells_};
  return {cells_ * map_.aspect(), following_ ? cells_ : cells_ / 4 * plan_.unit};
}

bool Ladder::needs_field() const { return following_ && cells_ <= last_learning_cells; }

int Ladder::field_stride() const {
  if (plan_.method == Method::splitting) return 1;
  if (1L * cells_ * grid().nz > 1 << 22) return map_.aspect();
  const int stride = (map_.aspect() + 3) / 4;
  return needs_field() ? std::min(stride, 4) : stride;
}

bool Ladder::climb(const GridSolution& solution) {
  work_ += solution.work;
  const auto [nx, nz] = grid();
  if (steep_) {
    if (needs_field()) following_->learn(solution.field);
    if (cells_ <= last_learning_cells)
      map_ = StepMap(map_, solution, cells_, {.steps_per_effort = 3, .never_longer = false});
    cells_ += power_of_two_below(cells_) / 2;
  } else {
    const bool split_steps = plan_.method == Method::march && solution.work > (nz + 1.0) * nx;
    if (split_steps) {
      ++fresh_starts_;
      map_ = StepMap(map_, solution, cells_,
                     {.steps_per_effort = 1.0 + 2 * fresh_starts_, .never_longer = true});
      extrapolation_ = Extrapolation(plan_.series);
    }
    cells_ += std::max(4, power_of_two_below(cells_) / 4);
    const bool had_its_turn = !plan_.has_breaks || work_ > most_work / 10;
    if (had_its_turn && (fresh_starts_ > most_fresh_starts || has_thin_fronts())) become_steep();
  }
  // The next grid is taken to need at least as many steps for each cell in z as this one.
  const Grid next = grid();
  return affordable(std::max(1.0 * next.nx * next.nz, solution.work * next.nz * next.nz / nz / nz));
}

bool Ladder::skip() {
  if (following_) {
    become_steep();
    following_.reset();
    return true;
  }
  // A grid on which the splitting's iterations stall is costly, so nz is doubled.
  extrapolation_ = Extrapolation(plan_.series);
  cells_ *= 2;
  return affordable(0);
}

bool Ladder::affordable(double work) const {
  return work_ + work <= most_work &&
         1L * cells_ * grid().nz <= (plan_.method == Method::march ? 1 << 24 : 1 << 21);
}

}  // namespace heapseg
