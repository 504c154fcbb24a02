// One pass along a flow, on one grid. It is the scheme of heapseg/compact.hpp, with a vector of
// fractions at each node. With J = -Q' w c + j, the slab of node n, of thickness h_n, obeys
//
//   B H h_n ∂c_n/∂t + d/dx [Q m_n c_n] = J_(n-1/2) - J_(n+1/2) =: R_n(c).
//
// An implicit step in time has ∂c/∂t = r (c - b), for a rate r and an earlier state b; a steady
// flow has r = 0. Over a step in x, let Q go from Q₀ to Q₁, and c from c₀ through u in the middle
// to
//
//   c₁ = u + α (u - c₀) + (1 - α) (u - u₀) dx/(dx + dx₀),
//
// where u₀ and dx₀ are those of the last step. A steady pass has α = 1, the implicit midpoint rule.
// In time that would leave an undamped sawtooth behind a jump of the feed, so α < 1 blends it with
// second-order upwinding. R is linearised about a guess p: c₀ in a steady pass, and otherwise the
// latest u. That leaves a block-tridiagonal system for y = u - p, with c₁ taken at u = p on the
// right:
//
//   [m Q₁ (∂c₁/∂u)/dx + r B H h - ∂R/∂c] y = R(p) + m (Q₀ c₀ - Q₁ c₁)/dx + r B H h (b - p).
//
// Taking Q' as (Q₁ - Q₀)/dx conserves each size to rounding. The fractions sum to 1, so the last
// size is no unknown, and two sizes leave a scalar system.
#pragma once

#include "heapseg/flows.hpp"

namespace heapseg::flows {

using Values = std::vector<double>;

/// Below this, central differences have failed to resolve a front.
inline constexpr double most_undershoot = 0.02;

/// What does not change from one pass to the next.
struct FlowGrid {
  /// The coefficients of the equation in the middle of one step.
  struct Step {
    double x, dx;
    double end_flow;     ///< Q₁
    double settling;     ///< -Q'
    double percolation;  ///< Λ Q / H²
    double diffusion;    ///< M / Pe, but for its factors in z and c
    double section;      ///< B H
  };

  FlowGrid(const FlowCase& flow, Grid cells);

  /// The slab of node i reaches from edge i to edge i + 1.
  [[nodiscard]] double edge(int i) const;
  /// The time of one pass, in node steps of the heap's march.
  [[nodiscard]] double work() const;

  const FlowCase& problem;
  Grid grid;
  int sizes;
  std::vector<Step> steps;  ///< from x = -1 in a drum, which has 2 nx of them
  Values m, thickness;      ///< ∫ F dz and ∫ dz over each slab
  Values w, g, mixing;      ///< on the faces; `mixing` is the factor of M that depends on z
};

/// The s in which the grid lines from x = 0 on are evenly spaced.
double grid_coordinate(const FlowCase& problem, double x);

/// A state is c in the middle of the steps: by step, then by node, then by size but the last.
struct PassInput {
  Values inlet;  ///< a fraction for each size
  /// Where the flow grows: the mixture that joins it from below, by step and then by size.
  Values entering;
  decltype(FlowOptions::source) source;
  double rate = 0;                 ///< r
  const Values* before = nullptr;  ///< the state b. With it, `state` comes in as p.
  Values* state = nullptr;         ///< receives every `stride`-th step
  int stride = 1;
  double least = -most_undershoot;  ///< The pass gives up at a fraction below this.
};

struct Pass {
  Values bottom;          ///< c at z = -1 in the middle of the steps: by step, then by size
  Values leaving;         ///< the flow of each size but the last that settles or passes the end
  double mass_error = 0;  ///< of a steady pass
  double min = 1;         ///< of any size in the middle of any step; NaN if the pass gave up
};

Pass march_flow(const FlowGrid& grid, const PassInput& input);

}  // namespace heapseg::flows
