// The march, written once for one case or for HEAPSEG_LANES cases side by side. Node i obeys
//
//   d/dx [(1-x) m_i c_i] = (s c_above + q) through its upper face - the same through its lower one,
//
// where m is its flow, s = -w, and q the downward flux by percolation and diffusion.
#include "kernel.hpp"

namespace heapseg {
namespace {

constexpr int width = HEAPSEG_LANES;
#if HEAPSEG_LANES == 1
using Real = double;
double lane(Real value, int /*index*/) { return value; }
void set_lane(Real& target, int /*index*/, double value) { target = value; }
#else
using Real = double __attribute__((vector_size(width * sizeof(double))));
double lane(Real value, int index) { return value[index]; }
void set_lane(Real& target, int index, double value) { target[index] = value; }
#endif

constexpr Real zero{};
constexpr Real one = zero + 1.0;
Real lesser(Real a, Real b) { return a < b ? a : b; }
Real greater(Real a, Real b) { return a > b ? a : b; }

/// Whether any lane is above zero. No lane may be negative.
bool any_positive(Real values) {
  double sum = 0;
  for (int i = 0; i < width; ++i) sum += lane(values, i);
  return sum > 0;
}

/// The flux through a face, and its derivatives ∂q/∂c_above and -∂q/∂c_below. Neither is ever
/// negative: the flux is monotone.
struct Face {
  Real flux, down, up;
};

/// q = a c_above (1 - c_below) + b (c_above - c_below). The first term is percolation, with the
/// small grains taken from the node above and the large grains, whose place they take, from below.
/// The Scharfetter-Gummel weight b = (D/h) P / (exp(P) - 1), with P = (s + a) h / D, takes back the
/// diffusion that this upwinding adds. The flux is then second order, and where s = 0 it vanishes
/// on the logistic equilibrium. exp is cut after P^8/8!, which costs O(h^8) and cannot overflow.
Face face_flux(Real below, Real above, double sinking, double shear, Real percolation,
               Real resistance) {
  const bool falls = shear >= 0;  // against a reversed shear, small grains rise
  const Real a = percolation * shear;
  const Real p = (sinking + (falls ? a : -a)) * resistance;
  const Real p2 = p * p;
  const Real series =
      (1.0 + p * (1.0 / 2)) + p2 * (1.0 / 6 + p * (1.0 / 24)) +
      p2 * p2 * ((1.0 / 120 + p * (1.0 / 720)) + p2 * (1.0 / 5040 + p * (1.0 / 40320)));
  const Real b = 1.0 / (resistance * series);
  const Real supply = a * (falls ? above : above - 1.0);
  const Real room = falls ? 1.0 - below : -below;
  return {.flux = supply * room + b * (above - below), .down = a * room + b, .up = supply + b};
}

struct Columns {
  Real* c;
  Real* next;
  Real* offset;    ///< back substitution is y = offset + coupling y_neighbour
  Real* coupling;  ///< see offset
  Real* reach;     ///< 1/θ
};

/// One step of length dx that ends `rest` short of the wall, with the fluxes taken at c + y,
/// y = θ (next - c), and linearised about c. The flux is bilinear, so at θ = 1/2 this is Kahan's
/// method: one tridiagonal solve, yet symmetric, with an error in even powers of dx. Where the
/// mixture is all but pure θ rises to 1, which damps what would otherwise ring about 0 or 1.
template <bool with_source>
class Step {
 public:
  Step(const MarchJob& job, const Columns& column, Real lambda, Real peclet, Real dx, Real rest)
      : job_(job),
        column_(column),
        rest_(rest),
        middle_(rest + 0.5 * dx),
        percolation_(lambda * middle_),
        resistivity_(job.diffusion_fades ? peclet / middle_ : peclet),
        inertia_(rest / dx) {
    // Eliminating from both ends at once halves the chain of divisions that wait for each other.
    const int centre = job.nz / 2;
    Front lower{.excess = zero + 0.5};  // the outflow, -w(-1)
    Front upper{};
    for (int i = 0; i < job.nz - centre; ++i) {
      if (i < centre) eliminate<+1>(lower, i);
      eliminate<-1>(upper, job.nz - i);
    }
    Front both{lower.excess + upper.excess, lower.gain + upper.gain};
    enter(both, centre);

    Real y_lower = both.gain / both.excess;
    Real y_upper = y_lower;
    update(centre, y_lower);
    for (int i = 1; i <= job.nz - centre; ++i) {
      if (i <= centre) substitute(y_lower, centre - i);
      substitute(y_upper, centre + i);
    }
    deposit = column.c[0] + y_lower;
  }

  Real deposit{};
  Real content{};  ///< Σ m next
  Real min = one;
  Real max{};
  Real added{};  ///< by the source, per unit x

 private:
  /// Elimination carries the matrix's column sum (`excess`) rather than its diagonal, and keeps the
  /// next face's flux out of the right side (`gain`). Nothing large cancels, so the step conserves
  /// to rounding however stiff it is.
  struct Front {
    Real excess, gain;
  };

  void enter(Front& front, int i) {
    const Real c = column_.c[i];
    const Real reach = lesser(1.0 + c * (1.0 - c) * job_.inverse_purity, one + one);
    // The flow vanishes at the wall, so the last step's end value carries no mass. Taking θ = 1
    // there changes no deposit, and keeps that value within bounds.
    column_.reach[i] = rest_ > zero ? reach : one;
    front.excess += job_.flow[i] * inertia_ * reach;
    for (int l = 0; with_source && l < width; ++l) {
      const double supply = job_.source(job_.context, 1 - lane(middle_, l), i);
      set_lane(front.gain, l, lane(front.gain, l) + supply);
      set_lane(added, l, lane(added, l) + supply);
    }
  }

  /// Eliminates node i in favour of node i + direction.
  template <int direction>
  void eliminate(Front& front, int i) {
    enter(front, i);
    const int f = direction > 0 ? i : i - 1;
    const Real below = column_.c[f];
    const Real above = column_.c[f + 1];
    const double sinking = job_.sinking[f];
    const Face face = face_flux(below, above, sinking, job_.shear[f], percolation_,
                                resistivity_ * job_.resistance[f]);
    const Real advected = sinking * (above - below);
    const Real outward = direction > 0 ? face.up : sinking + face.down;
    const Real inward = direction > 0 ? sinking + face.down : face.up;
    const Real own = direction > 0 ? advected + face.flux : -face.flux;
    const Real passed = direction > 0 ? -face.flux : advected + face.flux;

    const Real inverse_pivot = 1.0 / (front.excess + outward);
    column_.offset[i] = (front.gain + own) * inverse_pivot;
    column_.coupling[i] = inward * inverse_pivot;
    front.gain = (outward * (front.gain + advected) + front.excess * passed) * inverse_pivot;
    front.excess = inward * front.excess * inverse_pivot;
  }

  void substitute(Real& y, int i) {
    y = column_.offset[i] + column_.coupling[i] * y;
    update(i, y);
  }

  void update(int i, Real y) {
    const Real c = column_.c[i] + y * column_.reach[i];
    column_.next[i] = c;
    content += job_.flow[i] * c;
    min = lesser(min, c);
    max = greater(max, c);
  }

  const MarchJob job_;
  const Columns column_;
  const Real rest_, middle_, percolation_, resistivity_, inertia_;
};

void keep_column(const MarchJob& job, const Real* c, long index) {
  for (int l = 0; l < width && job.lanes[l].field != nullptr; ++l) {
    for (int i = 0; i <= job.nz; ++i) job.lanes[l].field[index * (job.nz + 1) + i] = lane(c[i], l);
  }
}

template <bool with_source>
[[gnu::flatten]] bool march_columns(const MarchJob& job) {
  const long nodes = job.nz + 1;
  Real* const scratch = static_cast<Real*>(job.scratch);
  Columns column{scratch, scratch + nodes, scratch + 2 * nodes, scratch + 3 * nodes,
                 scratch + 4 * nodes};
  Real lambda{};
  Real peclet{};
  for (int l = 0; l < width; ++l) {
    set_lane(lambda, l, job.lanes[l].lambda);
    set_lane(peclet, l, job.lanes[l].peclet);
  }
  Real min = one;
  Real max = zero;
  Real owed = zero;  // small grains that came in and have not been deposited
  for (int i = 0; i <= job.nz; ++i) {
    column.c[i] = zero + job.inlet[i];
    min = lesser(min, column.c[i]);
    max = greater(max, column.c[i]);
    owed += job.flow[i] * column.c[i];
  }
  keep_column(job, column.c, 0);

  // Step control: a step that would leave [0, 1] is thrown away, and tried again half as long. The
  // flux is monotone, so a short enough step stays inside. Each lane keeps its own stride.
  Real stride = one;
  Real imbalance = zero;
  Real steps = zero;
  const Real most_steps = zero + 1e4 * (job.nx + job.nz);  // a front needs some tens for each cell
  for (int k = 0; k < job.nx; ++k) {
    const double interval = job.x[k + 1] - job.x[k];
    Real deposit = zero;
    for (Real left = one; any_positive(left);) {
      const Real part = lesser(stride, left);
      const Real dx = part * interval;
      const Real rest = (1 - job.x[k + 1]) + (left - part) * interval;
      const Step<with_source> step(job, column, lambda, peclet, dx, rest);
      const auto active = left > zero;
      const auto accepted =
          active && step.min >= zero && step.max <= one && step.content >= zero;  // false for NaN

      const Real taken = accepted ? part : zero;
      deposit += accepted ? part * step.deposit : zero;
      owed += accepted ? dx * (step.added - 0.5 * step.deposit) : zero;
      const Real gap = accepted ? owed - rest * step.content : zero;
      imbalance = greater(imbalance, greater(gap, -gap));
      min = accepted ? lesser(min, step.min) : min;
      max = accepted ? greater(max, step.max) : max;
      steps += active ? one : zero;
      stride = accepted ? lesser(stride + stride, one) : (active ? 0.5 * part : stride);
      left -= taken;

      if (any_positive(accepted ? zero : one)) {
        if (any_positive(stride < zero + 1e-100 || steps > most_steps ? one : zero)) return false;
        for (int i = 0; i <= job.nz; ++i) column.c[i] = accepted ? column.next[i] : column.c[i];
      } else {
        Real* const previous = column.c;
        column.c = column.next;
        column.next = previous;
      }
    }
    for (int l = 0; l < width; ++l) job.lanes[l].deposit[k] = lane(deposit, l);
    if ((k + 1) % job.field_stride == 0) keep_column(job, column.c, (k + 1) / job.field_stride);
  }

  for (int l = 0; l < width; ++l) {
    job.lanes[l].min = lane(min, l);
    job.lanes[l].max = lane(max, l);
    job.lanes[l].mass_error = 2 * lane(imbalance, l);  // the whole feed is 1/2
    job.lanes[l].steps = lane(steps, l);
  }
  return true;
}

}  // namespace

template <>
bool march_lanes<width>(const MarchJob& job) {
  return job.source == nullptr ? march_columns<false>(job) : march_columns<true>(job);
}

}  // namespace heapseg
