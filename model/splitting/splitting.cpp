#include "heapseg/splitting.hpp"

#include <algorithm>
#include <cmath>

#include "../march/depth_grid.hpp"
#include "../march/dual.hpp"
#include "../march/flux_law.hpp"
#include "../march/layer.hpp"
#include "../own_laws.hpp"
#include "heapseg/errors.hpp"
#include "mapping.hpp"

namespace heapseg {
namespace {

using Eigen::ArrayXd;
using Eigen::VectorXd;

double time_step_for(Grid grid) { return 2.0 / std::max(grid.nx, grid.nz); }

/// The right side of (3.9) times half a time step, and its tridiagonal Jacobian.
struct HalfStep {
  ArrayXd change, below, diagonal, above;
};

/// Segregation and diffusion in the columns of one grid.
class ColumnSolver {
 public:
  ColumnSolver(const Case& problem, Grid grid)
      : grid_(grid),
        law_(problem),
        own_(OwnLaws::of(problem)),
        shear_(grid.nz - 1),
        diffusion_(grid.nz - 1) {
    // These cells' faces are the faces at odd positions of a layer that is twice as fine.
    const Layer fine(problem, even_depths(2 * grid.nz));
    diffusion_follows_shear_ = fine.diffusion_follows_shear;
    const double scale = time_step_for(grid) / 2 * grid.nz;
    for (int j = 0; j + 1 < grid.nz; ++j) {
      const int f = 2 * j + 1;
      shear_(j) = scale * problem.groups.lambda * (fine.shear[f] + fine.shear[f + 1]) / 2;
      diffusion_(j) = scale * (1 / fine.resistance[f] + 1 / fine.resistance[f + 1]) /
                      (4 * problem.groups.peclet);
    }
  }

  /// Solves c - H(c) = c* + H(c*) in column i, where H is the half step and the advected
  /// c*_j = stays_j c_j + sinks_j c_(j+1) + arrives_j. The inner iterations are Newton's, from the
  /// given c. Returns their number.
  int solve(int i, const ArrayXd& stays, const ArrayXd& sinks, const ArrayXd& arrives,
            ArrayXd& c) const {
    const auto next = [](const ArrayXd& v) { return shifted(v, 1); };
    const auto previous = [](const ArrayXd& v) { return shifted(v, -1); };
    for (int iteration = 1; iteration <= 50; ++iteration) {
      const ArrayXd advected = stays * c + sinks * next(c) + arrives;
      const HalfStep late = half_step(i, c);
      const HalfStep early = half_step(i, advected);
      Eigen::ArrayX4d band(c.size(), 4);
      band << -late.below - early.below * previous(stays),
          1 - late.diagonal - (1 + early.diagonal) * stays - early.below * previous(sinks),
          -late.above - (1 + early.diagonal) * sinks - early.above * next(stays),
          -early.above * next(sinks);
      const ArrayXd correction = solve_band(band, advected + early.change + late.change - c);
      // Far from the answer, Newton's steps are shortened to keep c near [0, 1].
      const double size = correction.abs().maxCoeff<Eigen::PropagateNaN>();
      c += correction * std::min(1.0, 0.25 / size);
      if (size < 1e-9) return iteration;  // Newton leaves about the square of this
    }
    throw StallError("the splitting's inner iterations did not settle on " +
                     std::to_string(grid_.nx) + " by " + std::to_string(grid_.nz) +
                     " cells; use a finer grid, or the march");
  }

 private:
  /// v_(j+by), with zeros beyond the ends.
  static ArrayXd shifted(const ArrayXd& v, int by) {
    ArrayXd result = ArrayXd::Zero(v.size());
    result.segment(by < 0 ? 1 : 0, v.size() - 1) = v.segment(by < 0 ? 0 : 1, v.size() - 1);
    return result;
  }

  /// The band's columns are the diagonals -1, 0, 1 and 2.
  static ArrayXd solve_band(Eigen::ArrayX4d& band, ArrayXd right) {
    const Eigen::Index n = right.size();
    for (Eigen::Index j = 1; j < n; ++j) {
      const double factor = band(j, 0) / band(j - 1, 1);
      band(j, 1) -= factor * band(j - 1, 2);
      band(j, 2) -= factor * band(j - 1, 3);
      right(j) -= factor * right(j - 1);
    }
    for (Eigen::Index j = n - 1; j >= 0; --j) {
      if (j + 1 < n) right(j) -= band(j, 2) * right(j + 1);
      if (j + 2 < n) right(j) -= band(j, 3) * right(j + 2);
      right(j) /= band(j, 1);
    }
    return right;
  }

  [[nodiscard]] HalfStep half_step(int i, const ArrayXd& c) const {
    const double one_minus_x = 1 - (i + 0.5) / grid_.nx;
    const ArrayXd zeros = ArrayXd::Zero(c.size());
    HalfStep half{zeros, zeros, zeros, zeros};
    for (int j = 0; j + 1 < grid_.nz; ++j) {
      const Dual<double> middle{(c(j) + c(j + 1)) / 2, 0.5, 0.5};
      const Dual<double> jump{c(j + 1) - c(j), -1, 1};
      Dual<double> segregation = law_.segregation(middle);
      Dual<double> diffusivity = law_.diffusivity(middle);
      if (own_) {
        const auto [s, s_by_c, m, m_by_c] =
            own_.at(middle.value, 1 - one_minus_x, (j + 1.0) / grid_.nz - 1);
        segregation = segregation * Dual<double>{s, s_by_c / 2, s_by_c / 2};
        diffusivity = diffusivity * Dual<double>{m, m_by_c / 2, m_by_c / 2};
      }
      const Dual<double> falling =
          segregation * middle * (1.0 - middle) * (one_minus_x * shear_(j)) +
          diffusivity * jump * (diffusion_(j) * (diffusion_follows_shear_ ? one_minus_x : 1));
      half.change(j) += falling.value;
      half.diagonal(j) += falling.by_below;
      half.above(j) = falling.by_above;
      half.change(j + 1) -= falling.value;
      half.diagonal(j + 1) -= falling.by_above;
      half.below(j + 1) = -falling.by_below;
    }
    return half;
  }

  Grid grid_;
  FluxLaw law_;
  OwnLaws own_;
  ArrayXd shear_;
  ArrayXd diffusion_;
  bool diffusion_follows_shear_;
};

/// One grid alone, without the coarser one of solve(), may be as large as the march's.
void validate(Grid grid) { Options{.grid = grid}.validate(); }

/// The deposit is the bottom row of cells, and the balance is taken at each column's middle.
GridSolution describe_cells(const Case& problem, Grid grid, std::vector<double> cells) {
  GridSolution solution{.field = {.c = std::move(cells)}, .mass_error = 0};
  const VectorXd::ConstMapType c(solution.field.c.data(), std::ssize(solution.field.c));
  solution.min = c.minCoeff();
  solution.max = c.maxCoeff();
  VectorXd flow(grid.nz);
  for (int j = 0; j < grid.nz; ++j) {
    solution.field.z.push_back((j + 0.5) / grid.nz - 1);
    flow(j) = 2 * (problem.profile.normal((j + 1.0) / grid.nz - 1) -
                   problem.profile.normal(1.0 * j / grid.nz - 1));
  }
  double undeposited = problem.inlet.mean(problem.profile);
  for (int i = 0; i < grid.nx; ++i) {
    const double x = solution.field.x.emplace_back((i + 0.5) / grid.nx);
    const double deposited = solution.deposit.emplace_back(c(i * grid.nz)) / grid.nx;
    const double flowing = (1 - x) * flow.dot(c.segment(i * grid.nz, grid.nz));
    solution.mass_error =
        std::max(solution.mass_error, std::abs(undeposited - deposited / 2 - flowing));
    undeposited -= deposited;
  }
  return solution;
}

}  // namespace

GridSolution split_steady(const Case& problem, Grid grid) {
  validate(grid);
  const Mapping mapping(problem, grid, time_step_for(grid));
  const ColumnSolver solver(problem, grid);
  const int nz = grid.nz;
  std::vector<double> c;
  c.reserve(1L * grid.nx * nz);
  ArrayXd column = ArrayXd::Constant(nz, problem.inlet.mean(problem.profile));
  double iterations = 0;
  for (int i = 0; i < grid.nx; ++i) {
    // What comes from upstream is known already. What comes from this column is solved for.
    ArrayXd arrives = mapping.inflow(i);
    ArrayXd stays = ArrayXd::Zero(nz);
    ArrayXd sinks = ArrayXd::Zero(nz);
    mapping.for_each_share(i, [&](int j, int k, int l, double share) {
      if (k < i) {
        arrives(j) += share * c[k * nz + l];
      } else if (l == j || l == j + 1) {
        (l == j ? stays : sinks)(j) += share;
      }
    });
    iterations += solver.solve(i, stays, sinks, arrives, column);
    c.insert(c.end(), column.begin(), column.end());
  }
  GridSolution solution = describe_cells(problem, grid, std::move(c));
  solution.work = 8 * iterations * nz;  // an iteration costs about eight of the march's steps
  return solution;
}

GridSolution split_transient(const Case& problem, Grid grid, double time) {
  validate(grid);
  require_within("the time", time, 0, 1e6);
  const Mapping mapping(problem, grid, time_step_for(grid));
  const ColumnSolver solver(problem, grid);
  const ArrayXd none = ArrayXd::Zero(grid.nz);
  const auto matrix = mapping.matrix();
  VectorXd c = VectorXd::Constant(matrix.rows(), problem.inlet.mean(problem.profile));
  for (long steps = std::lround(time / time_step_for(grid)); steps > 0; --steps) {
    const VectorXd advected = matrix * c;
    for (int i = 0; i < grid.nx; ++i) {
      ArrayXd column = c.segment(i * grid.nz, grid.nz);
      solver.solve(i, none, none,
                   advected.segment(i * grid.nz, grid.nz).array() + mapping.inflow(i), column);
      c.segment(i * grid.nz, grid.nz) = column;
    }
  }
  return describe_cells(problem, grid, {c.begin(), c.end()});
}

}  // namespace heapseg
