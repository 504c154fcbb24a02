// Each step in time is Alexander's two-stage SDIRK method (SIAM J. Numer. Anal. 14, 1977), which is
// of second order and L-stable. With γ = 1 - 1/√2, both stages are passes of pass.hpp at r = 1/(γ
// dt):
//
//   c₁ at t + γ dt,  from b = c;        c at t + dt,  from b = c + (c₁ - c) (1 - γ)/γ.
#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "../refinement/stencil.hpp"
#include "flow_solver.hpp"
#include "heapseg/errors.hpp"
#include "time_grid.hpp"

namespace heapseg {
namespace flows {
namespace {

constexpr double sdirk_gamma = 1 - 1 / std::numbers::sqrt2;

/// The volume of each size but the last that a state holds, and then that of all sizes.
Values volumes_in(const FlowGrid& grid, const Values& state) {
  const long unknowns = grid.sizes - 1;
  Values volumes(grid.sizes);
  const double* c = state.data();
  for (const FlowGrid::Step& step : grid.steps) {
    for (long k = 0; k < unknowns; ++k) {
      double column = 0;
      for (long i = 0; i <= grid.grid.nz; ++i) column += grid.thickness[i] * c[i * unknowns + k];
      volumes[k] += step.section * step.dx * column;
    }
    volumes.back() += step.section * step.dx;
    c += (grid.grid.nz + 1) * unknowns;
  }
  return volumes;
}

/// At most 128 by 64 of its points.
Field thinned(const Field& field) {
  const auto chosen = [](const Values& all, std::size_t most) {
    std::vector<std::size_t> indices(std::min(all.size(), most));
    for (std::size_t i = 0; i < indices.size(); ++i)
      indices[i] = i * (all.size() - 1) / (indices.size() - 1);
    return indices;
  };
  Field thin;
  const std::vector<std::size_t> nodes = chosen(field.z, 64);
  for (const std::size_t j : nodes) thin.z.push_back(field.z[j]);
  for (const std::size_t i : chosen(field.x, 128)) {
    thin.x.push_back(field.x[i]);
    for (const std::size_t j : nodes) thin.c.push_back(field.at(i, j));
  }
  return thin;
}

class TransientSolver final : public FlowSolver {
 public:
  TransientSolver(const FlowCase& problem, const Schedule& schedule,
                  const TransientOptions& options, const FlowOptions& in_space)
      : FlowSolver(problem, in_space),
        schedule_(schedule),
        in_time_(options),
        constant_feed_{{0, problem.fractions}},
        feed_(schedule.feed.empty() ? constant_feed_ : schedule.feed) {
    schedule.validate(problem);
    require_within("the number of moments", options.moments, 2, 10001);
    if (options.frames != 0) require_within("the number of frames", options.frames, 2, 201);
    if (const std::optional<Grid> grid = options.grid) {  // An interval's bottoms are all kept.
      require_within("in time, nx squared times the number of sizes",
                     1.0 * grid->nx * grid->nx * static_cast<double>(problem.diameters.size()), 1,
                     1 << 28);
    }
    series = ErrorSeries::all_powers;
    may_be_rough = true;
    levels_per_doubling_ = 2;
    slowest_rate = 1 / std::numbers::sqrt2;  // that of an error of first order on these grids
    times_ = feed_.intervals(schedule.time);
    if (times_.size() > 100'000)
      throw InputError(
          "the feed has too many corners for 100 000 intervals of time; smooth it, or stop "
          "earlier");
  }

  TransientSolution solve_case() {
    constexpr double most_work = 6e9;  // about a minute
    if (!options_.grid) choose_shape();
    run(most_work);
    return std::move(kept_);
  }

 private:
  /// A jump of the feed needs short steps in x and t, and a thin front needs thin cells. So on
  /// small grids, again and again, that direction is doubled in which doubling changes the result
  /// most.
  void choose_shape() {
    constexpr double largest_trial = 2e6;  // node steps
    constexpr long most_intervals = 24;
    // Of a long schedule, the end stands for the whole.
    Values all_times = times_;
    if (std::ssize(times_) > most_intervals)
      times_.erase(times_.begin(), times_.end() - most_intervals / 2);
    level_ = 16;
    const auto tried = [&] {
      values.clear();
      if (work_of(grid_.emplace(problem_, next_grid(0))) < 2 * largest_trial) solve_on(*grid_);
      return Values(values.begin(),
                    values.begin() + static_cast<long>(std::min(checked(), values.size())));
    };
    for (Values base = tried(); work_of(grid_.emplace(problem_, next_grid(0))) < largest_trial;) {
      int* chosen = nullptr;
      double largest = -1;
      Values best;
      for (int* const direction : {&shape_.nz, &shape_.nx, &steps_shape_}) {
        *direction *= 2;
        Values finer = tried();
        *direction /= 2;
        // Of grids that are too coarse, one that resolves the case is the greatest change.
        const double change = finer.empty() ? 0 : base.empty() ? 1 : largest_gap(base, finer);
        if (change <= largest) continue;
        largest = change;
        chosen = direction;
        best = std::move(finer);
      }
      if (!base.empty() && largest < options_.tolerance) break;
      *chosen *= 2;
      base = std::move(best);
    }
    level_ = 8;
    times_ = std::move(all_times);
  }

  [[nodiscard]] int steps_per_interval(Grid grid) const {
    return options_.grid ? (grid.nx + 7) / 8 : steps_shape_ * level_ / 4;
  }

  /// A step is two passes and their bookkeeping. Even no time at all counts as some intervals, so
  /// that the limit of work also limits the memory.
  [[nodiscard]] double work_of(const FlowGrid& grid) const {
    const double intervals = std::max(static_cast<double>(times_.size()) - 1, 6.0);
    return 2.5 * steps_per_interval(grid.grid) * intervals * grid.work();
  }

  [[nodiscard]] double time_of(std::size_t index, int count) const {
    return schedule_.time * (static_cast<double>(index) / (count - 1));
  }

  /// Sets the state at t = 0, and gives its bottom; nothing if the grid is too coarse.
  Values start(const FlowGrid& grid) {
    const Values first = schedule_.initial.empty() ? feed_.at(0) : schedule_.initial;
    state_.resize(grid.steps.size() * grid.m.size() * (grid.sizes - 1));
    Values bottom(grid.steps.size() * grid.sizes);
    for (std::size_t j = 0; j < state_.size(); ++j) state_[j] = first[j % (grid.sizes - 1)];
    for (std::size_t j = 0; j < bottom.size(); ++j) bottom[j] = first[j % grid.sizes];
    found_.min = std::ranges::min(first);
    // Two Newton iterations follow the steady pass, so that steps in time leave the state as it is.
    for (int count = 0; schedule_.starts_steady && count < 3 && !bottom.empty(); ++count) {
      Pass pass = march_flow(
          grid, {.inlet = first, .before = count > 0 ? &state_ : nullptr, .state = &state_});
      found_.min = pass.min;
      bottom = std::move(pass.bottom);
    }
    return bottom;
  }

  /// Takes one step, and gives the new bottom; nothing if the grid is too coarse.
  Values step(const FlowGrid& grid, double from, double to) {
    const double dt = to - from;
    const auto [early, late] = feed_.line_over(from, to);
    earlier_ = state_;
    Pass pass;
    for (const double stage : {sdirk_gamma, 1.0}) {
      // A jump of the feed rings for some steps on any grid, so only a blow-up counts as failure.
      PassInput input{.inlet = between(early, late, stage),
                      .rate = 1 / (sdirk_gamma * dt),
                      .before = stage < 1 ? &earlier_ : &before_,
                      .state = &state_,
                      .least = -1};
      if (in_time_.source) {
        input.source = [&](int k, double x, double low, double high) {
          return in_time_.source(k, x, low, high, from + stage * dt);
        };
      }
      if (stage == 1) before_ = between(earlier_, state_, (1 - sdirk_gamma) / sdirk_gamma);
      pass = march_flow(grid, input);
      if (std::isnan(pass.min)) return {};
      const double weight = dt * (stage < 1 ? 1 - sdirk_gamma : sdirk_gamma);
      for (int k = 0; k + 1 < grid.sizes; ++k) {
        found_.balances[k].fed += weight * input.inlet[k] / 2;
        found_.balances[k].laid_down += weight * pass.leaving[k];
      }
    }
    found_.min = pass.min;
    ++found_.steps;
    return pass.bottom;
  }

  /// Sets what is held, and the last size's balance from the others'.
  void take_stock(const FlowGrid& grid, double t) {
    const Values held = volumes_in(grid, state_);
    Balance rest{held.back(), t / 2, held.back(), t / 2};
    for (int k = 0; k + 1 < grid.sizes; ++k) {
      Balance& size = found_.balances[k];
      size.held = held[k];
      if (t == 0) size.held_at_start = held[k];
      const double imbalance = size.held_at_start + size.fed - size.held - size.laid_down;
      mass_error_ = std::max(mass_error_, std::abs(imbalance) / (held.back() + t / 2));
      rest = {rest.held_at_start - size.held_at_start, rest.fed - size.fed, rest.held - size.held,
              rest.laid_down - size.laid_down};
    }
    found_.balances.back() = rest;
  }

  /// Adds the frames up to the end of a step, linearly between its two states.
  void add_frames(const FlowGrid& grid, double from, double to) {
    while (std::ssize(found_.frames) < in_time_.frames) {
      const double t = time_of(found_.frames.size(), in_time_.frames);
      if (t > to) return;
      const Values state = t == to ? state_ : between(earlier_, state_, (t - from) / (to - from));
      std::vector<Field>& frame = found_.frames.emplace_back();
      for (int k = 0; k < grid.sizes; ++k) frame.push_back(thinned(field_of(grid, state, k)));
    }
  }

  /// Adds the moments up to the end of an interval, from the bottoms at its evenly spaced times.
  void add_moments(const FlowGrid& grid, const std::vector<Values>& bottoms, double from,
                   double to) {
    const auto count = static_cast<int>(bottoms.size());
    while (std::ssize(found_.history) < in_time_.moments) {
      const double t = time_of(found_.history.size(), in_time_.moments);
      if (t > to) return;
      const Stencil in_time(
          t == to ? count - 1 : std::max(t - from, 0.0) / (to - from) * (count - 1), count, 6);
      Values bottom(bottoms.front().size());
      Values mean(grid.sizes);
      for (std::size_t j = 0; j < bottom.size(); ++j) {
        const std::size_t n = j / grid.sizes;
        const std::size_t k = j % grid.sizes;
        bottom[j] = in_time([&](int i) { return bottoms[i][j]; });
        mean[k] += deposit_weight(problem_, grid.steps[n]) * bottom[j];
        found_.buried[k].c[n * in_time_.moments + found_.history.size()] = bottom[j];
      }
      centre_ = problem_.geometry == Geometry::chute ? feed_.at(t) : mean;
      found_.history.push_back({t, {intensity_about(centre_, grid, bottom)}, {mean[0]}});
    }
  }

  void solve_on(const FlowGrid& grid) override {
    const int steps_each = steps_per_interval(grid.grid);
    const double all_steps = steps_each * (static_cast<double>(times_.size()) - 1);
    // A grid that fails early counts in full, since it stands for a finer one that must follow.
    work = work_of(grid);
    found_ = {.balances = std::vector<Balance>(grid.sizes)};
    Field buried{.c = Values(grid.steps.size() * in_time_.moments)};
    for (const FlowGrid::Step& step : grid.steps) buried.x.push_back(step.x);
    for (int i = 0; i < in_time_.moments; ++i) buried.z.push_back(time_of(i, in_time_.moments));
    found_.buried.assign(grid.sizes, buried);
    mass_error_ = 0;

    std::vector<Values> bottoms{start(grid)};
    if (bottoms.back().empty()) return;
    take_stock(grid, 0);
    add_frames(grid, 0, 0);
    add_moments(grid, bottoms, 0, 0);
    for (std::size_t i = 1; i < times_.size(); ++i) {
      bottoms.erase(bottoms.begin(), bottoms.end() - 1);
      for (int j = 0; j < steps_each; ++j) {
        const double from = std::lerp(times_[i - 1], times_[i], 1.0 * j / steps_each);
        const double to = std::lerp(times_[i - 1], times_[i], (j + 1.0) / steps_each);
        bottoms.push_back(to > from ? step(grid, from, to) : bottoms.back());
        if (bottoms.back().empty()) return;
        take_stock(grid, to);
        add_frames(grid, from, to);
        if (in_time_.progress)
          in_time_.progress(grid.grid, static_cast<double>(found_.steps) / all_steps);
      }
      add_moments(grid, bottoms, times_[i - 1], times_[i]);
    }
    overshoot = -found_.min;
    sample(bottoms.back(), centre_, schedule_.time > 0 ? feed_.at(schedule_.time) : bottoms.back());
    for (const Moment& moment : found_.history)
      values.insert(values.end(), {moment.intensity.value, moment.mean.value});
  }

  double stand_in(std::size_t quantity, double value) override {
    const std::size_t from_end = values.size() - quantity;
    const bool is_intensity = from_end <= 2 * found_.history.size() && from_end % 2 == 0;
    return FlowSolver::stand_in(is_intensity ? 0 : quantity, value);
  }

  void keep(Status status, const std::vector<Estimate>& estimates) override {
    kept_ = std::move(found_);
    kept_.last = assemble(status, estimates, state_, 1);
    kept_.last.mass_error = mass_error_;
    if (!options_.grid) kept_.last.error_estimate = std::max(kept_.last.error_estimate, overshoot);
    auto next = estimates.end() - 2 * std::ssize(kept_.history);
    for (Moment& moment : kept_.history) {
      moment.intensity = *next++;
      moment.mean = *next++;
    }
  }

  const Schedule& schedule_;
  const TransientOptions& in_time_;
  std::vector<FeedRow> constant_feed_;
  Feed feed_;
  Values times_;
  Values centre_;  ///< the mixture about which the latest moment has its I_d
  int steps_shape_ =
      1;  ///< Each interval of time has this times a quarter of the level as its steps.
  Values state_, earlier_, before_;  ///< now, a step ago, and the b of the second stage
  double mass_error_ = 0;
  TransientSolution found_, kept_;
};

}  // namespace
}  // namespace flows

void Schedule::validate(const FlowCase& problem) const {
  if (problem.geometry == Geometry::drum)
    throw InputError(
        "a drum cannot be solved in time, since its bed would have to be followed too");
  require_within("the time", time, 0, 1e6);
  require_within("the number of rows of the feed", static_cast<double>(feed.size()), 0,
                 most_feed_rows);
  const auto check = [&](const std::string& what, const std::vector<double>& fractions) {
    if (fractions.size() != problem.diameters.size())
      throw InputError(what + " needs a fraction for each of the " +
                       std::to_string(problem.diameters.size()) + " sizes");
    for (const double fraction : fractions) require_within("a fraction of " + what, fraction, 0, 1);
    if (!(std::abs(std::reduce(fractions.begin(), fractions.end()) - 1) < 1e-9))
      throw InputError("the fractions of " + what + " must sum to 1");
  };
  if (!initial.empty()) check("the initial layer", initial);
  if (!initial.empty() && starts_steady)
    throw InputError("a layer that starts steady takes no initial fractions");
  double last = 0;
  for (const FeedRow& row : feed) {
    require_within("a time of the feed, which must not fall,", row.t, last, 1e30);
    last = row.t;
    check("the feed", row.fractions);
  }
}

TransientSolution solve_transient(const FlowCase& problem, const Schedule& schedule,
                                  const TransientOptions& options) {
  const FlowOptions in_space{options.tolerance, options.grid, options.stations, options.probes};
  return flows::TransientSolver(problem, schedule, options, in_space).solve_case();
}

}  // namespace heapseg
