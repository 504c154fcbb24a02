// Takes one case, or HEAPSEG_LANES cases side by side, from the inlet to the wall in the steps of
// step.hpp. A step that would leave [0, 1] is rejected, and tried again half as long. No flux takes
// from a node what it does not have, so a short enough, damped step stays inside.
#include "kernel.hpp"

#include "step.hpp"

namespace heapseg {
namespace {

template <class Real>
class March {
 public:
  explicit March(const MarchJob& job)
      : job_(job), lambda_(of_lanes(&Lane::lambda)), peclet_(of_lanes(&Lane::peclet)) {
    const auto part = [&](long k) {
      return Column<Real>{job.scratch + k * (job.nz + 1) * lanes_of<Real>};
    };
    arrays_ = {{.nz = job.nz,
                .sinking = job.sinking,
                .c = part(0),
                .storage = part(1),
                .flux = part(2),
                .down = part(3),
                .up = part(4),
                .offset = part(5),
                .coupling = part(6)},
               part(7),
               part(8)};
    for (int i = 0; i <= job.nz; ++i) {
      const Real c = zero + job.inlet[i];
      store(arrays_.system.c.at(i), c);
      min_ = lesser(min_, c);
      max_ = greater(max_, c);
      undeposited_mass_ += job.flow[i] * c;
    }
  }

  [[gnu::flatten]] bool run() {
    keep_column(0);
    for (int k = 0; k < job_.nx; ++k) {
      if (!cross_interval(k)) return false;
      if ((k + 1) % job_.field_stride == 0) keep_column((k + 1) / job_.field_stride);
    }
    for (int l = 0; l < lanes_of<Real>; ++l) {
      job_.lanes[l].min = lane(min_, l);
      job_.lanes[l].max = lane(max_, l);
      job_.lanes[l].mass_error = 2 * lane(imbalance_, l);  // the whole feed is 1/2
      job_.lanes[l].steps = lane(steps_, l);
    }
    return true;
  }

 private:
  static constexpr Real zero{};
  static constexpr Real one = zero + 1.0;
  /// A condition on each lane. Every lane takes every step, and keeps the result only where its
  /// mask says so. For one case it is a plain bool.
  using Mask = decltype(one > zero);

  /// The way from one grid line to the next.
  struct Interval {
    Real start, end;
    Real left = one;  ///< the part of it that is still to go
    Real deposit{};
    Real effort{};  ///< as in GridSolution
  };

  bool cross_interval(int k) {
    Interval interval{.start = gather<Real>([&](int l) { return job_.lanes[l].x[k]; }),
                      .end = gather<Real>([&](int l) { return job_.lanes[l].x[k + 1]; })};
    while (any_positive(interval.left)) {
      const Real part = lesser(step_size_, interval.left);
      const StepInput<Real> step = prepare_step(interval, part);
      const StepResult<Real> result = take_step(job_, step, arrays_);

      const Mask unfinished = interval.left > zero;
      const Mask accepted = unfinished && result.min >= zero && result.max <= one &&
                            result.flowing >= zero;  // false for NaN
      steps_ += unfinished ? one : zero;
      accept(accepted, interval, part, step, result);
      if (any_positive(accepted ? zero : one) && !reject(unfinished && !accepted, interval, part))
        return false;
    }
    for (int l = 0; l < lanes_of<Real>; ++l) {
      job_.lanes[l].deposit[k] = lane(interval.deposit, l);
      job_.lanes[l].effort[k] = lane(interval.effort, l);
    }
    return true;
  }

  /// The next `part` of the interval. A moving mesh is brought to its end.
  StepInput<Real> prepare_step(const Interval& interval, Real part) {
    const Real length = interval.end - interval.start;
    const Real dx = part * length;
    const Real one_minus_x = (1 - interval.end) + (interval.left - part) * length;
    if (job_.move != nullptr) {
      const auto position = [&](Real left) { return lane(interval.end - left * length, 0); };
      const double from =
          lane(interval.left, 0) == 1 ? lane(interval.start, 0) : position(interval.left);
      job_.move(job_.context,
                {from, position(interval.left - part), lane(dx, 0), lane(one_minus_x, 0)});
    }
    // Where a front is stiff or the nodes carry next to no flow, shorter steps do not stop the
    // oscillation. So a step that has been halved often (counts found by trial) is damped
    // everywhere.
    const double shortest_undamped = job_.form == FluxForm::sharp ? 1.0 / 8 : 1.0 / 32;
    constexpr double above_every_mixture = 1e3;
    return {lambda_, peclet_, dx, one_minus_x,
            step_size_ < zero + shortest_undamped ? zero + above_every_mixture
                                                  : zero + job_.damping_threshold};
  }

  /// Moves on by the step, and lets the next one be twice as long.
  void accept(Mask accepted, Interval& interval, Real part, const StepInput<Real>& step,
              const StepResult<Real>& result) {
    const auto if_accepted = [&](Real value) { return accepted ? value : zero; };
    interval.left -= if_accepted(part);
    interval.deposit += if_accepted(part * result.deposit);
    interval.effort += if_accepted(square_root(result.squared_change));
    // The heap buries the bottom's mixture at the speed -w(-1) = 1/2.
    undeposited_mass_ += if_accepted(step.dx * (result.added - 0.5 * result.deposit));
    const Real imbalance = if_accepted(undeposited_mass_ - step.one_minus_x * result.flowing);
    imbalance_ = greater(imbalance_, greater(imbalance, -imbalance));
    min_ = accepted ? lesser(min_, result.min) : min_;
    max_ = accepted ? greater(max_, result.max) : max_;
    step_size_ = accepted ? lesser(step_size_ + step_size_, one) : step_size_;

    const Column<Real> c = arrays_.system.c;
    if (!any_positive(accepted ? zero : one)) {
      arrays_.system.c = arrays_.next;
      arrays_.next = c;
    } else if (lanes_of<Real> > 1) {
      for (int i = 0; i <= job_.nz; ++i) store(c.at(i), accepted ? arrays_.next[i] : c[i]);
    }
  }

  /// Halves the step. False if the march has stalled.
  bool reject(Mask rejected, Interval& interval, Real part) {
    constexpr double effort_of_rejection = 0.25;  // counts toward GridSolution::effort
    constexpr double shortest_step = 1e-100;      // far above underflow
    interval.effort += rejected ? zero + effort_of_rejection : zero;
    step_size_ = rejected ? 0.5 * part : step_size_;
    return !any_positive(
        step_size_ < zero + shortest_step || steps_ > zero + job_.most_steps ? one : zero);
  }

  [[nodiscard]] Real of_lanes(double Lane::*member) const {
    return gather<Real>([&](int l) { return job_.lanes[l].*member; });
  }

  void keep_column(long index) const {
    for (int l = 0; l < lanes_of<Real> && job_.lanes[l].field != nullptr; ++l) {
      double* const kept = job_.lanes[l].field + index * (job_.nz + 1);
      for (int i = 0; i <= job_.nz; ++i) kept[i] = arrays_.system.c.at(i)[l];
    }
  }

  const MarchJob& job_;
  const Real lambda_, peclet_;
  StepArrays<Real> arrays_{};
  Real step_size_ = one;  ///< as a part of its interval
  Real min_ = one;
  Real max_ = zero;
  Real undeposited_mass_ = zero;  ///< the small grains that came in and have not been deposited
  Real imbalance_ = zero;
  Real steps_ = zero;
};

}  // namespace

template <>
bool march_lanes<width>(const MarchJob& job) {
  return job.cases == 1 ? March<double>(job).run() : March<Wide>(job).run();
}

}  // namespace heapseg
