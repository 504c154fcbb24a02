// Solves the linear system of step.hpp by Gaussian elimination, in two ways that differ from the
// textbook's Thomas algorithm.
//
// It eliminates from the bottom and the surface toward the centre (a twisted factorisation), which
// halves the chain of divisions that wait for each other.
//
// It never forms the diagonal. It carries each pivot's excess over the next face's coefficient, and
// each right side less that face's flux, as the algorithm of Grassmann, Taksar and Heyman does.
// Nothing large then cancels, so the step conserves to rounding however stiff it is.
//
// This is compiled only as part of kernel.cpp, and kernel.hpp says why it has internal linkage.
#pragma once

#include "simd.hpp"

namespace heapseg {
namespace {

/// With face i above node i, and the downward flux q_i + down_i y_(i+1) - up_i y_i through it:
///
///   storage_i y_i = s_i (c_(i+1) - c_i) + flux through face i - flux through face i-1 + source_i.
///
/// The bottom node also loses y_0 / 2 to the heap. The term m_i c_i of compact.hpp is in the first
/// term on the right, since continuity gives m_i = s_(i-1) - s_i.
template <class Real>
struct TridiagonalSystem {
  int nz;
  const double* sinking;          ///< s
  Column<Real> c;                 ///< at the start of the step
  Column<Real> storage;           ///< (1-x) m / (θ dx)
  Column<Real> flux;              ///< q
  Column<Real> down, up;          ///< ∂(s c_above + q)/∂c_above and -∂q/∂c_below
  Column<Real> offset, coupling;  ///< work space: y = offset + coupling y_neighbour
};

template <class Real>
struct EliminationState {
  Real pivot_excess, right_side;
};

/// Eliminates node i in favour of node i + direction, whose y is y'. With the state (e, r), node i
/// obeys
///
///   (e + outward) y = r + to_node + inward y'.
///
/// Its neighbour gains to_neighbour + outward y - inward y'. Putting y into that, with
/// to_node + to_neighbour = advected, gives the neighbour's state. With pivot = e + outward,
///
///   e' = inward e / pivot,    r' = [outward (r + advected) + e to_neighbour] / pivot.
template <int direction, class Real>
void eliminate(const TridiagonalSystem<Real>& system, int i, EliminationState<Real>& state) {
  const int face = direction > 0 ? i : i - 1;
  const Real flux = system.flux[face];
  const Real advected = system.sinking[face] * (system.c[face + 1] - system.c[face]);
  const Real outward = direction > 0 ? system.up[face] : system.down[face];
  const Real inward = direction > 0 ? system.down[face] : system.up[face];
  const Real to_node = direction > 0 ? advected + flux : -flux;
  const Real to_neighbour = direction > 0 ? -flux : advected + flux;

  const Real inverse_pivot = 1.0 / (state.pivot_excess + outward);
  store(system.offset.at(i), (state.right_side + to_node) * inverse_pivot);
  store(system.coupling.at(i), inward * inverse_pivot);
  state.right_side =
      (outward * (state.right_side + advected) + state.pivot_excess * to_neighbour) * inverse_pivot;
  state.pivot_excess = inward * state.pivot_excess * inverse_pivot;
}

/// Calls add_source(right side, i) and found(i, y_i) once for each node, and gives y_0.
template <class Real>
Real solve_tridiagonal(const TridiagonalSystem<Real>& system, const auto& add_source,
                       const auto& found) {
  const auto add_node = [&](EliminationState<Real>& state, int i) {
    state.pivot_excess += system.storage[i];
    add_source(state.right_side, i);
  };
  const int centre = system.nz / 2;
  EliminationState<Real> lower{.pivot_excess = Real{} + 0.5};  // the outflow, -w(-1)
  EliminationState<Real> upper{};
  for (int i = 0; i < system.nz - centre; ++i) {
    if (i < centre) {
      add_node(lower, i);
      eliminate<+1>(system, i, lower);
    }
    add_node(upper, system.nz - i);
    eliminate<-1>(system, system.nz - i, upper);
  }
  EliminationState<Real> both{lower.pivot_excess + upper.pivot_excess,
                              lower.right_side + upper.right_side};
  add_node(both, centre);

  const auto substitute = [&](Real& y, int i) {
    y = system.offset[i] + system.coupling[i] * y;
    found(i, y);
  };
  Real y_lower = both.right_side / both.pivot_excess;
  Real y_upper = y_lower;
  found(centre, y_lower);
  for (int i = 1; i <= system.nz - centre; ++i) {
    if (i <= centre) substitute(y_lower, centre - i);
    substitute(y_upper, centre + i);
  }
  return y_lower;
}

}  // namespace
}  // namespace heapseg
