// The march, written once for one case or for HEAPSEG_LANES cases side by side. Node i obeys
//
//   d/dx [(1-x) m_i c_i] = (s c_above + q) through its upper face - the same through its lower one,
//
// where m is its flow, s the speed at which the flow sinks through a face, and q the downward flux
// of face_flux.hpp. Real is a double for one case, and a vector with a lane for each of several.
#include "kernel.hpp"

#include "face_flux.hpp"
#include "simd.hpp"

namespace heapseg {
namespace {

/// A Real for each node or face.
template <class Real>
struct Column {
  Real operator[](long i) const { return load<Real>(at(i)); }
  [[nodiscard]] double* at(long i) const { return values + i * lanes_of<Real>; }

  double* values;
};

template <class Real>
struct Columns {
  Column<Real> c, next;
  Column<Real> reach;             ///< 1/θ
  Column<Real> weight;            ///< (1-x) m / (θ dx)
  Column<Real> flux;              ///< q
  Column<Real> down, up;          ///< ∂(s c_above + q)/∂c_above and -∂q/∂c_below
  Column<Real> offset, coupling;  ///< back substitution is y = offset + coupling y_neighbour
};

/// One step of length dx that ends `rest` short of the wall, with the fluxes taken at c + y,
/// y = θ (next - c), and linearised about c. At θ = 1/2 that is of second order, for one
/// tridiagonal solve. The paper's flux is bilinear, which makes it Kahan's method: symmetric, with
/// an error in even powers of dx. Where the mixture is all but pure θ rises to 1, which damps what
/// would otherwise ring about 0 or 1.
template <class Real>
class Step {
 public:
  Step(const MarchJob& job, const Columns<Real>& column, Real lambda, Real peclet, Real dx,
       Real rest, Real purity)
      : job_(job), column_(column), middle_(rest + 0.5 * dx), purity_(spread(purity)) {
    weigh_nodes(spread(rest), spread(rest / dx));
    const Wide percolation = spread(lambda * middle_);
    const Wide resistivity = spread(job.diffusion_fades ? peclet / middle_ : peclet);
    const auto linearise = [&](auto flux) { linearise_faces(flux, percolation, resistivity); };
    if (job.form == FluxForm::paper) {
      linearise([](auto face) { return paper_flux(face); });
    } else if (job.form == FluxForm::general) {
      linearise([&](auto face) { return general_flux<false>(face, job_.law, purity_); });
    } else {
      linearise([&](auto face) { return general_flux<true>(face, job_.law, purity_); });
    }
    job.source == nullptr ? solve<false>() : solve<true>();
  }

  Real deposit{};
  Real content{};  ///< Σ m next
  Real min = Real{} + 1.0;
  Real max{};
  Real squared_change{};  ///< the largest (next - c)²
  Real added{};           ///< by the source, per unit x

 private:
  /// A Wide holds one node of several cases, or this many neighbouring nodes of a single case.
  static constexpr int nodes_at_once = width / lanes_of<Real>;

  /// Calls visit(i) so that all `count` nodes or faces are covered. The last group may overlap.
  static void for_each_group(int count, const auto& visit) {
    for (int i = 0; i < count; i += nodes_at_once) visit(lesser(i, count - nodes_at_once));
  }
  static Wide from_layer(const double* values, int i) {
    return nodes_at_once == 1 ? spread(values[i]) : load<Wide>(values + i);
  }

  void weigh_nodes(Wide rest, Wide inertia) {
    // The flow vanishes at the wall, so the last step's end value carries no mass. Taking θ = 1
    // there changes no deposit, and keeps that value within bounds.
    const Wide longest = rest > Wide{} ? spread(2.0) : spread(1.0);
    const Wide inverse_purity = 1.0 / purity_;
    for_each_group(job_.nz + 1, [&](int i) {
      const Wide c = load<Wide>(column_.c.at(i));
      const Wide reach = lesser(1.0 + c * (1.0 - c) * inverse_purity, longest);
      store(column_.reach.at(i), reach);
      store(column_.weight.at(i), from_layer(job_.flow, i) * inertia * reach);
    });
  }

  void linearise_faces(const auto& flux_through, Wide percolation, Wide resistivity) {
    for_each_group(job_.nz, [&](int i) {
      const Face<Wide> face{.below = load<Wide>(column_.c.at(i)),
                            .above = load<Wide>(column_.c.at(i + 1)),
                            .sinking = from_layer(job_.sinking, i),
                            .percolation = percolation * from_layer(job_.shear, i),
                            .resistance = resistivity * from_layer(job_.resistance, i)};
      const Dual<Wide> flux = flux_through(face);
      store(column_.flux.at(i), flux.value);
      store(column_.down.at(i), face.sinking + flux.by_above);
      store(column_.up.at(i), -flux.by_below);
    });
  }

  /// What Gaussian elimination carries from node to node. The next pivot is `excess` plus the next
  /// face's outward coefficient, and the next right side is `gain` plus that face's flux. Keeping
  /// the face's terms apart means that nothing large cancels, so the step conserves to rounding
  /// however stiff it is.
  struct Front {
    Real excess, gain;
  };

  /// Eliminating from both ends at once halves the chain of divisions that wait for each other.
  template <bool with_source>
  void solve() {
    const int centre = job_.nz / 2;
    Front lower{.excess = Real{} + 0.5};  // the outflow, -w(-1)
    Front upper{};
    for (int i = 0; i < job_.nz - centre; ++i) {
      if (i < centre) eliminate<+1, with_source>(lower, i);
      eliminate<-1, with_source>(upper, job_.nz - i);
    }
    Front both{lower.excess + upper.excess, lower.gain + upper.gain};
    enter<with_source>(both, centre);

    Real y_lower = both.gain / both.excess;
    Real y_upper = y_lower;
    update(centre, y_lower);
    for (int i = 1; i <= job_.nz - centre; ++i) {
      if (i <= centre) substitute(y_lower, centre - i);
      substitute(y_upper, centre + i);
    }
    deposit = column_.c[0] + y_lower;
  }

  template <bool with_source>
  void enter(Front& front, int i) {
    front.excess += column_.weight[i];
    if constexpr (with_source) {
      const Real supply =
          gather<Real>([&](int l) { return job_.source(job_.context, 1 - lane(middle_, l), i); });
      front.gain += supply;
      added += supply;
    }
  }

  /// Eliminates node i in favour of node i + direction.
  template <int direction, bool with_source>
  void eliminate(Front& front, int i) {
    enter<with_source>(front, i);
    const int f = direction > 0 ? i : i - 1;
    const Real flux = column_.flux[f];
    const Real advected = job_.sinking[f] * (column_.c[f + 1] - column_.c[f]);
    const Real outward = direction > 0 ? column_.up[f] : column_.down[f];
    const Real inward = direction > 0 ? column_.down[f] : column_.up[f];
    const Real own = direction > 0 ? advected + flux : -flux;
    const Real passed = direction > 0 ? -flux : advected + flux;

    const Real inverse_pivot = 1.0 / (front.excess + outward);
    store(column_.offset.at(i), (front.gain + own) * inverse_pivot);
    store(column_.coupling.at(i), inward * inverse_pivot);
    front.gain = (outward * (front.gain + advected) + front.excess * passed) * inverse_pivot;
    front.excess = inward * front.excess * inverse_pivot;
  }

  void substitute(Real& y, int i) {
    y = column_.offset[i] + column_.coupling[i] * y;
    update(i, y);
  }

  void update(int i, Real y) {
    const Real rise = y * column_.reach[i];
    const Real c = column_.c[i] + rise;
    store(column_.next.at(i), c);
    content += job_.flow[i] * c;
    min = lesser(min, c);
    max = greater(max, c);
    squared_change = greater(squared_change, rise * rise);
  }

  const MarchJob job_;
  const Columns<Real> column_;
  const Real middle_;
  const Wide purity_;
};

/// Takes the cases from the inlet to the wall. A step that would leave [0, 1] is thrown away, and
/// tried again half as long. No flux takes from a node what it does not have, so a short enough
/// step stays inside. Each lane keeps its own stride.
template <class Real>
class March {
 public:
  explicit March(const MarchJob& job)
      : job_(job), lambda_(of_lanes(&Lane::lambda)), peclet_(of_lanes(&Lane::peclet)) {
    const auto part = [&](long k) {
      return Column<Real>{job.scratch + k * (job.nz + 1) * lanes_of<Real>};
    };
    column_ = {part(0), part(1), part(2), part(3), part(4), part(5), part(6), part(7), part(8)};
    for (int i = 0; i <= job.nz; ++i) {
      const Real c = zero + job.inlet[i];
      store(column_.c.at(i), c);
      min_ = lesser(min_, c);
      max_ = greater(max_, c);
      owed_ += job.flow[i] * c;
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
  static constexpr bool several = sizeof(Real) > sizeof(double);
  static constexpr Real zero{};
  static constexpr Real one = zero + 1.0;

  [[nodiscard]] Real of_lanes(double Lane::*member) const {
    return gather<Real>([&](int l) { return job_.lanes[l].*member; });
  }

  /// Where a front is stiff or the nodes carry next to no flow, shorter steps do not stop them from
  /// ringing. So once a step has been halved repeatedly, every node counts as pure, which makes
  /// that step damped and the sharp flux upwind.
  [[nodiscard]] Real purity() const {
    const double shortest_undamped = job_.form == FluxForm::sharp ? 1.0 / 8 : 1.0 / 32;
    return stride_ < zero + shortest_undamped ? zero + 1e3 : zero + job_.purity;
  }

  bool cross_interval(int k) {
    const Real start = gather<Real>([&](int l) { return job_.lanes[l].x[k]; });
    const Real end = gather<Real>([&](int l) { return job_.lanes[l].x[k + 1]; });
    const Real interval = end - start;
    const auto position = [&](Real left) { return lane(end - left * interval, 0); };
    const Real most_steps = zero + job_.most_steps;
    Real deposit = zero;
    Real effort = zero;
    for (Real left = one; any_positive(left);) {
      const Real part = lesser(stride_, left);
      const Real dx = part * interval;
      const Real rest = (1 - end) + (left - part) * interval;
      if (job_.move != nullptr) {
        const double from = lane(left, 0) == 1 ? lane(start, 0) : position(left);
        job_.move(job_.context, {from, position(left - part), lane(dx, 0), lane(rest, 0)});
      }
      const Step<Real> step(job_, column_, lambda_, peclet_, dx, rest, purity());
      const auto active = left > zero;
      const auto accepted =
          active && step.min >= zero && step.max <= one && step.content >= zero;  // false for NaN

      deposit += accepted ? part * step.deposit : zero;
      effort += accepted ? square_root(step.squared_change) : (active ? zero + 0.25 : zero);
      owed_ += accepted ? dx * (step.added - 0.5 * step.deposit) : zero;
      const Real gap = accepted ? owed_ - rest * step.content : zero;
      imbalance_ = greater(imbalance_, greater(gap, -gap));
      min_ = accepted ? lesser(min_, step.min) : min_;
      max_ = accepted ? greater(max_, step.max) : max_;
      steps_ += active ? one : zero;
      stride_ = accepted ? lesser(stride_ + stride_, one) : (active ? 0.5 * part : stride_);
      left -= accepted ? part : zero;

      const Column<Real> previous = column_.c;
      if (any_positive(accepted ? zero : one)) {
        if (any_positive(stride_ < zero + 1e-100 || steps_ > most_steps ? one : zero)) return false;
        for (int i = 0; several && i <= job_.nz; ++i) {
          store(previous.at(i), accepted ? column_.next[i] : previous[i]);
        }
      } else {
        column_.c = column_.next;
        column_.next = previous;
      }
    }
    for (int l = 0; l < lanes_of<Real>; ++l) {
      job_.lanes[l].deposit[k] = lane(deposit, l);
      job_.lanes[l].effort[k] = lane(effort, l);
    }
    return true;
  }

  void keep_column(long index) const {
    for (int l = 0; l < lanes_of<Real> && job_.lanes[l].field != nullptr; ++l) {
      double* const kept = job_.lanes[l].field + index * (job_.nz + 1);
      for (int i = 0; i <= job_.nz; ++i) kept[i] = column_.c.at(i)[l];
    }
  }

  const MarchJob& job_;
  const Real lambda_, peclet_;
  Columns<Real> column_{};
  Real stride_ = one;  ///< the next step, as a part of its interval
  Real min_ = one;
  Real max_ = zero;
  Real owed_ = zero;  ///< the small grains that came in and have not been deposited
  Real imbalance_ = zero;
  Real steps_ = zero;
};

}  // namespace

template <>
bool march_lanes<width>(const MarchJob& job) {
  return job.cases == 1 ? March<double>(job).run() : March<Wide>(job).run();
}

}  // namespace heapseg
