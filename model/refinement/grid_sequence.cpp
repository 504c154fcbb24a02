#include "grid_sequence.hpp"

#include <algorithm>
#include <bit>

#include "../march/depth_grid.hpp"
#include "../march/flux_law.hpp"
#include "../own_laws.hpp"

namespace heapseg {
namespace {

// These constants decide the cost of a tolerance, and not whether an error estimate holds. All were
// found by trial, on the benchmark cases and over the plane of figure 11.

constexpr int most_restarts = 8;
/// Finer grids than this keep the layout that they are given, so that their errors fall as h².
constexpr int last_adapted_level = 96;
/// In units of δ. At these thicknesses, fixed and moving nodes take about the same time.
constexpr double thin_anywhere = 1.0 / 2000;
constexpr double thin_at_bottom = 1.0 / 1000;
/// Of the velocity at the surface.
constexpr double still_velocity = 0.005;
/// A table that needs more cells than this has cells so thin that the inlet must be graded.
constexpr int long_table_nz = 32;

int power_of_two_below(int n) { return static_cast<int>(std::bit_floor(static_cast<unsigned>(n))); }

/// Whether part of the layer has neither percolation nor diffusion, so that c jumps at its edge.
bool has_plug(const Case& problem) {
  const VelocityProfile& profile = problem.profile;
  return problem.diffusion != Diffusion::constant &&
         (profile.shear(-1) == 0 ||
          std::ranges::any_of(profile.kinks(), [&](double z) { return profile.shear(z) == 0; }));
}

/// A jump at the inlet, or a flux that is not bilinear, brings in odd powers. A jump that lasts
/// brings in the first. The noise of a table whose rows have no nodes is no series in h at all.
ErrorSeries series_of(const Case& problem, Method method) {
  if (method == Method::splitting) return ErrorSeries::first_order;
  const std::size_t rows = std::max(problem.inlet.kinks().size(), problem.profile.kinks().size());
  if (method == Method::compact || rows > most_rows_with_nodes) return ErrorSeries::second_order;
  if (has_plug(problem)) return ErrorSeries::powers_from_first;
  return problem.inlet.is_uniform() && FluxLaw(problem).is_bilinear ? ErrorSeries::even_powers
                                                                    : ErrorSeries::all_powers;
}

}  // namespace

RefinementPlan::RefinementPlan(const Case& shared, Method chosen)
    : problem(shared),
      method(chosen),
      series(series_of(problem, method)),
      base_nz(method == Method::march ? DepthGrid(problem).base_nz() : 4),
      step_cost(OwnLaws::of(problem) ? cost_of_own_laws : 1),
      thickness(problem),
      has_breaks(!problem.profile.kinks().empty() || problem.inlet.jumps().size() > 1),
      has_still_bottom(method == Method::march &&
                       problem.profile.streamwise(-1) <
                           still_velocity * problem.profile.streamwise(0)) {}

GridSequence::GridSequence(const RefinementPlan& plan, const Groups& groups)
    : plan_(plan),
      groups_(groups),
      map_(plan.has_still_bottom || plan.base_nz > long_table_nz),
      series_(plan.series) {
  if (has_thin_fronts() && !plan.has_breaks) restart_on_moving_mesh();
}

/// Above a still bottom, a thin front near the surface has widened long before it is deposited.
bool GridSequence::has_thin_fronts() const {
  return plan_.method == Method::march &&
         (plan_.thickness.at_bottom(groups_) < thin_at_bottom ||
          (!plan_.has_still_bottom && plan_.thickness.least(groups_) < thin_anywhere));
}

void GridSequence::restart_on_moving_mesh() {
  steep_ = true;
  const bool has_jump = !plan_.problem.inlet.jumps().empty();
  mesh_.emplace(plan_.problem, groups_,
                has_jump ? plan_.thickness.at_jump(groups_) : plan_.thickness.at_bottom(groups_));
  start_series(ErrorSeries::second_order);
  map_ = {};
  level_ = 16;
}

Grid GridSequence::grid() const {
  if (plan_.method == Method::splitting) return {level_, level_};
  return {level_ * map_.aspect(), mesh_ ? level_ : level_ / 4 * plan_.base_nz};
}

bool GridSequence::needs_field() const { return mesh_ && level_ <= last_adapted_level; }

int GridSequence::field_stride() const {
  if (plan_.method != Method::march) return 1;
  if (1L * level_ * grid().nz > 1 << 22) return map_.aspect();
  const int stride = (map_.aspect() + 3) / 4;
  return needs_field() ? std::min(stride, 4) : stride;
}

double GridSequence::refine(const GridSolution& solution) {
  starts_series_ = false;
  work_ += solution.work * plan_.step_cost;
  const auto [nx, nz] = grid();
  if (steep_) {
    if (needs_field()) mesh_->track_front(solution.field);
    if (level_ <= last_adapted_level)
      map_ = StepMap(map_, solution, level_, {.steps_per_change = 3, .never_longer = false});
    level_ += power_of_two_below(level_) / 2;
  } else {
    const bool rejected_steps = plan_.method == Method::march && solution.work > (nz + 1.0) * nx;
    if (rejected_steps) {
      ++restarts_;
      map_ = StepMap(map_, solution, level_,
                     {.steps_per_change = 1.0 + 2 * restarts_, .never_longer = true});
      start_series(plan_.series);
    }
    level_ += std::max(4, power_of_two_below(level_) / 4);
    const bool had_its_turn = !plan_.has_breaks || work_ > most_work_of_heap / 10;
    if (had_its_turn && (restarts_ > most_restarts || has_thin_fronts())) restart_on_moving_mesh();
  }
  // The next grid is taken to need at least as many steps for each cell in z as this one.
  const Grid next = grid();
  return if_it_fits(std::max(1.0 * next.nx * next.nz, solution.work * next.nz * next.nz / nz / nz));
}

double GridSequence::fall_back() {
  if (mesh_) {
    restart_on_moving_mesh();
    mesh_.reset();
    return 0;
  }
  start_series(plan_.series);
  level_ *= 2;
  return if_it_fits(0);
}

double GridSequence::if_it_fits(double work) const {
  const bool fits = 1L * level_ * grid().nz <= (plan_.method == Method::march ? 1 << 24 : 1 << 21);
  return fits ? work * plan_.step_cost : no_next_grid;
}

void GridSequence::start_series(ErrorSeries series) {
  series_ = series;
  starts_series_ = true;
}

}  // namespace heapseg
