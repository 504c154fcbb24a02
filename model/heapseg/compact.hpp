// The model of Fan, Schlick, Umbanhowar, Ottino and Lueptow (J. Fluid Mech. 741, 2014) on one page.
// It needs Eigen, and nothing to link. Numbers in brackets are the paper's equations.
//
// THE EQUATION. c(x, z) is the fraction of small grains in the flowing layer. x runs from the feed
// (0) to the wall (1), and z from the bottom (-1) to the surface (0). The velocity is
// u = (1-x) F(z) and w(z), with w' = F so that ∂u/∂x + ∂w/∂z = 0. The steady form of (3.5) is then
//
//     ∂/∂x [(1-x) F c] + ∂J/∂z = 0,        J = w c - Λ (1-x) g c (1-c) - (1/Pe) ∂c/∂z.
//
// J is the upward flux of small grains: advection, percolation and diffusion. By (3.6), the last
// two cancel at the surface and the bottom. So J = 0 at the surface, and J = w c at the bottom,
// where c is the deposit. (We correct two misprints: the paper's percolation term has the sign of
// the large grains, and its (3.6) has g(-1) at the surface too.)
//
// THE CELL BALANCE. Nodes z_i lie h apart, from bottom to surface. Each owns the slab within h/2 of
// it, which carries the flow m_i = ∫ F dz. Integrating the equation over that slab gives
//
//     d/dx [(1-x) m_i c_i] = J_(i-1/2) - J_(i+1/2) =: R_i(x, c),
//
// with central differences for J. What leaves one slab enters the next, so mass is conserved.
//
// THE LINEAR SYSTEM. x plays the part of time. A step from x to x + dx takes R at its middle, where
// c has changed by y, and ends at c + 2y (the implicit midpoint rule):
//
//     (1 - x - dx) m (c + 2y) - (1-x) m c = dx R(c + y) ≈ dx [R(c) + (∂R/∂c) y].
//
// Dividing by dx and collecting y leaves one tridiagonal system a step:
//
//     [2 (1 - x - dx) m / dx - ∂R/∂c] y = R(c) + m c.
//
// LIMITS. The error is of second order in h and dx, and is not estimated. Nothing keeps c within
// [0, 1]: it oscillates unless the cell Péclet number (|w| + Λ g) Pe h is below about 2. With the
// linear profile the bottom is at rest, and keeps a small undamped sawtooth from the inlet. The
// inlet has no jumps, and the diffusivity is constant. heapseg::solve() has none of these limits.
#pragma once

#include <Eigen/Core>
#include <cmath>
#include <functional>
#include <numbers>
#include <stdexcept>

namespace heapseg::compact {

using Eigen::ArrayXd;

/// The layer is L long and δ deep, and is fed q per unit of width. S is the percolation length, and
/// D the diffusivity. The defaults are those of the left column of figure 5.
struct Parameters {
  double lambda = 0.78;                      ///< Λ = S L / δ²: percolation against advection
  double peclet = 19;                        ///< Pe = 2 q δ / (D L): advection against diffusion
  double inlet = 0.5;                        ///< c at x = 0
  double k = 2.3;                            ///< u decays as exp(k z), (2.8)
  bool linear = false;                       ///< u is linear in z instead, (2.9)
  std::function<double(double z)> inlet_at;  ///< c at x = 0, if it varies with depth
};

struct Solution {
  ArrayXd x, z;          ///< the grid
  Eigen::ArrayXXd c;     ///< c(i, n) is at z(i) and x(n)
  ArrayXd deposit;       ///< deposit(n) is the mean of c at z = -1, from x(n) to x(n + 1)
  double intensity = 0;  ///< I_d: 0 for a mixed deposit, and 1 for a fully segregated one
};

/// w(z) of (2.8) or (2.9), in the units of (3.2). It runs from -1/2 at the bottom to 0.
inline ArrayXd normal_velocity(const Parameters& p, const ArrayXd& z) {
  if (p.linear) return z + z * z / 2;
  return ((p.k * z).exp() - 1) / (2 * (1 - std::exp(-p.k)));
}

/// g(z) = F' = w'' of (3.4). The shear rate is (1-x) g.
inline ArrayXd shear_rate(const Parameters& p, const ArrayXd& z) {
  if (p.linear) return ArrayXd::Ones(z.size());
  return p.k * p.k * (p.k * z).exp() / (2 * (1 - std::exp(-p.k)));
}

/// m_i = ∫ F dz, which is the rise of w across the slab of node i.
inline ArrayXd flow_through_slabs(const Parameters& p, const ArrayXd& z) {
  const double h = z(1) - z(0);
  return normal_velocity(p, (z + h / 2).min(0.0)) - normal_velocity(p, (z - h / 2).max(-1.0));
}

/// The x of evenly spaced s. Steps shrink toward the feed and the wall, where c changes fastest.
inline double grid_line(double s) { return (1 - std::cos(std::numbers::pi * s)) / 2; }

/// (5.3): the variance of the deposit, over the largest that its mean allows.
inline double intensity(const ArrayXd& deposit, const ArrayXd& dx, double mean) {
  if (mean == 0 || mean == 1) return 0;
  return ((deposit - mean).square() * dx).sum() / (mean * (1 - mean));
}

/// The Thomas algorithm for lower(i-1) y(i-1) + diagonal(i) y(i) + upper(i) y(i+1) = right(i).
inline ArrayXd solve_tridiagonal(const ArrayXd& lower, ArrayXd diagonal, const ArrayXd& upper,
                                 ArrayXd right) {
  const Eigen::Index last = diagonal.size() - 1;
  for (Eigen::Index i = 1; i <= last; ++i) {
    const double factor = lower(i - 1) / diagonal(i - 1);
    diagonal(i) -= factor * upper(i - 1);
    right(i) -= factor * right(i - 1);
  }
  right(last) /= diagonal(last);
  for (Eigen::Index i = last - 1; i >= 0; --i)
    right(i) = (right(i) - upper(i) * right(i + 1)) / diagonal(i);
  return right;
}

/// Solves on `cells` intervals in z and `steps` in x.
inline Solution solve(const Parameters& p, int cells, int steps) {
  if (!(cells >= 2 && steps >= 1 && p.lambda >= 0 && p.peclet > 0 && p.k > 0 && p.inlet >= 0 &&
        p.inlet <= 1))
    throw std::invalid_argument(
        "the compact model needs 2 cells, a step, Λ ≥ 0, Pe > 0, k > 0 and an inlet from 0 to 1");
  const ArrayXd x = ArrayXd::LinSpaced(steps + 1, 0, 1).unaryExpr(&grid_line);
  const ArrayXd dx = x.tail(steps) - x.head(steps);
  const ArrayXd z = ArrayXd::LinSpaced(cells + 1, -1, 0);
  const double h = 1.0 / cells;
  const ArrayXd m = flow_through_slabs(p, z);

  // Face i lies between nodes i and i + 1. So head(cells) of an array of nodes is the node below
  // each face, and tail(cells) the node above it.
  const ArrayXd w = normal_velocity(p, z.head(cells) + h / 2);
  const ArrayXd g = shear_rate(p, z.head(cells) + h / 2);
  const double w_bottom = -0.5;

  Solution solution{
      .x = x, .z = z, .c = Eigen::ArrayXXd(cells + 1, steps + 1), .deposit = ArrayXd(steps)};
  solution.c.col(0) = p.inlet;
  if (p.inlet_at) solution.c.col(0) = z.unaryExpr(p.inlet_at);
  const double mean = p.inlet_at ? 2 * (m * solution.c.col(0)).sum() : p.inlet;
  for (int n = 0; n < steps; ++n) {
    const ArrayXd c = solution.c.col(n);
    const ArrayXd c_face = (c.head(cells) + c.tail(cells)) / 2;
    const ArrayXd dc_dz = (c.tail(cells) - c.head(cells)) / h;
    const ArrayXd percolation = p.lambda * (1 - (x(n) + dx(n) / 2)) * g;

    // J on each face, and its derivatives by c at the node below and at the node above.
    const ArrayXd flux = w * c_face - percolation * c_face * (1 - c_face) - dc_dz / p.peclet;
    const ArrayXd wave_speed = w - percolation * (1 - 2 * c_face);  // ∂J/∂c_face
    const ArrayXd by_below = wave_speed / 2 + 1 / (p.peclet * h);
    const ArrayXd by_above = wave_speed / 2 - 1 / (p.peclet * h);

    // J leaves the node below each face, and enters the node above it.
    ArrayXd diagonal = 2 * (1 - x(n + 1)) * m / dx(n);  // 0 in the last step, where the flow stops
    ArrayXd right = m * c;
    right.head(cells) -= flux;
    right.tail(cells) += flux;
    diagonal.head(cells) += by_below;
    diagonal.tail(cells) -= by_above;
    // Through the bottom, J = w c.
    right(0) += w_bottom * c(0);
    diagonal(0) -= w_bottom;

    const ArrayXd y = solve_tridiagonal(-by_below, diagonal, by_above, right);
    solution.deposit(n) = c(0) + y(0);
    solution.c.col(n + 1) = c + 2 * y;
  }
  solution.intensity = intensity(solution.deposit, dx, mean);
  return solution;
}

/// The same with two steps in x for each cell in z.
inline Solution solve(const Parameters& p, int cells) { return solve(p, cells, 2 * cells); }

}  // namespace heapseg::compact
