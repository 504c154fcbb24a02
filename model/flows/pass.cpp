#include "pass.hpp"

#include <algorithm>
#include <cmath>

namespace heapseg::flows {
namespace {

MatrixXd percolation_matrix(const std::vector<double>& d) {
  const auto [least, most] = std::ranges::minmax(d);
  return MatrixXd::NullaryExpr(
      std::ssize(d), std::ssize(d), [&, least = least, most = most](long i, long k) {
        return d[i] == d[k] ? 0
                            : std::min(d[i], d[k]) * std::log(d[i] / d[k]) /
                                  (least * std::log(most / least));
      });
}

/// In [A | B], overwrites B with A⁻¹B, by Gauss-Jordan elimination. On a grid that resolves the
/// case A is diagonally dominant, and Eigen's pivoted LU would take several times as long on blocks
/// so small.
void reduce(auto& rows) {
  for (long k = 0; k < rows.rows(); ++k) {
    const double inverse = 1 / rows(k, k);
    for (long j = k + 1; j < rows.cols(); ++j) rows(k, j) *= inverse;
    for (long i = 0; i < rows.rows(); ++i) {
      const double factor = rows(i, k);
      for (long j = k + 1; i != k && j < rows.cols(); ++j) rows(i, j) -= factor * rows(k, j);
    }
  }
}

/// The coefficients of the equation in the middle of one step.
struct Coefficients {
  double storage;      ///< 2 Q₁ / dx
  double settling;     ///< -Q'
  double percolation;  ///< Λ Q / H²
  double diffusion;    ///< M / Pe, but for its factors in z and c
};

/// N is the number of sizes, or Eigen::Dynamic. A fixed N lets the compiler unroll the small
/// blocks.
template <int N>
class LayerColumn {
  using Vector = Eigen::Matrix<double, N, 1>;
  using Block = Eigen::Matrix<double, N, N, Eigen::RowMajor>;
  using Rows = Eigen::Matrix<double, N, N == Eigen::Dynamic ? N : 2 * N + 1, Eigen::RowMajor>;

 public:
  LayerColumn(const FlowCase& problem, int nz)
      : m(nz + 1),
        problem_(problem),
        sizes_(std::ssize(problem.diameters)),
        nz_(nz),
        h_(1.0 / nz),
        w_(nz),
        g_(nz),
        pairs_(percolation_matrix(problem.diameters)),
        diameters_(VectorXd::Map(problem.diameters.data(), sizes_)),
        flux_(Vector::Zero(sizes_)),
        by_below_(Block::Zero(sizes_, sizes_)),
        by_above_(by_below_),
        c_face_(flux_),
        rows_(nz + 1, Rows::Zero(sizes_, 2 * sizes_ + 1)) {
    diameters_ /= (diameters_.minCoeff() + diameters_.maxCoeff()) / 2;
    for (int i = 0; i <= nz; ++i)
      m(i) = problem.profile.normal(edge(i + 1)) - problem.profile.normal(edge(i));
    for (int f = 0; f < nz; ++f) {
      w_(f) = problem.profile.normal(edge(f + 1));
      g_(f) = problem.profile.shear(edge(f + 1));
    }
  }

  /// The slab of node i reaches from edge i to edge i + 1.
  [[nodiscard]] double edge(int i) const { return std::clamp((i - 0.5) * h_ - 1, -1.0, 0.0); }

  /// Solves for y by block elimination from the bottom up. `y` comes in as what each node gains
  /// from outside the layer, and `outflow` is the rate at which the bottom node settles.
  void solve_step(const Coefficients& now, const MatrixXd& c, double outflow, MatrixXd& y) {
    const long n = flux_.size();
    for (int i = 0; i <= nz_; ++i) {
      // Node i's equations: [diagonal block | block of node i + 1 | right side].
      Rows& row = rows_[i];
      auto diagonal = row.leftCols(n);
      auto right = row.col(2 * n);
      row.setZero();
      diagonal.diagonal().setConstant(now.storage * m(i) + (i == 0 ? outflow : 0));
      right = y.col(i) + (now.settling * m(i) - (i == 0 ? outflow : 0)) * c.col(i);
      if (i > 0) {  // J enters through the face below, and node i - 1 is eliminated.
        diagonal -= by_above_ - by_below_.lazyProduct(rows_[i - 1].middleCols(n, n));
        right += flux_ + by_below_.lazyProduct(rows_[i - 1].col(2 * n));
      }
      if (i < nz_) {  // J leaves through the face above.
        linearise_flux(now, c, i);
        diagonal += by_below_;
        row.middleCols(n, n) = by_above_;
        right -= flux_;
      }
      reduce(row);
    }
    y.col(nz_) = rows_[nz_].col(2 * n);
    for (int i = nz_ - 1; i >= 0; --i)
      y.col(i) = rows_[i].col(2 * n) - rows_[i].middleCols(n, n).lazyProduct(y.col(i + 1));
  }

  VectorXd m;  ///< ∫ F dz over each slab

 private:
  /// J through the face above node f, and its derivatives by c at the nodes on either side.
  void linearise_flux(const Coefficients& now, const MatrixXd& c, int f) {
    const bool by_grain = problem_.diffusion == Diffusion::grain;
    c_face_ = (c.col(f) + c.col(f + 1)) / 2;
    const double percolation = now.percolation * g_(f);
    const double diameter = by_grain ? diameters_.dot(c_face_) : 1;
    const double diffusivity =
        now.diffusion * diameter * diameter *
        (problem_.diffusion == Diffusion::constant ? 1 : g_(f) / problem_.profile.peak_shear());
    for (long i = 0; i < flux_.size(); ++i) {
      const double velocity = now.settling * w_(f) + percolation * pairs_.row(i).dot(c_face_);
      const double dc_dz = (c(i, f + 1) - c(i, f)) / h_;
      flux_(i) = velocity * c_face_(i) - diffusivity * dc_dz;
      const double by_diameter = by_grain ? 2 * diffusivity / diameter * dc_dz : 0;
      for (long k = 0; k < flux_.size(); ++k) {
        const double by_c_face = (i == k ? velocity : 0) + percolation * c_face_(i) * pairs_(i, k) -
                                 by_diameter * diameters_(k);
        const double by_gradient = i == k ? diffusivity / h_ : 0;
        by_below_(i, k) = by_c_face / 2 + by_gradient;
        by_above_(i, k) = by_c_face / 2 - by_gradient;
      }
    }
  }

  const FlowCase& problem_;
  long sizes_;
  int nz_;
  double h_;
  VectorXd w_, g_;    ///< on the faces
  Block pairs_;       ///< P
  Vector diameters_;  ///< over (d_min + d_max)/2
  Vector flux_;
  Block by_below_, by_above_;
  Vector c_face_;
  std::vector<Rows> rows_;
};

Coefficients coefficients_of(const FlowCase& problem, double from, double to) {
  const double x = (from + to) / 2;
  const double flow = problem.flow(x);
  const double depth = problem.depth(x);
  const double mixing = problem.diffusion == Diffusion::constant ? problem.breadth(x) / depth
                                                                 : flow / std::pow(depth, 3);
  return {.storage = 2 * problem.flow(to) / (to - from),
          .settling = (problem.flow(from) - problem.flow(to)) / (to - from),
          .percolation = problem.groups.lambda * flow / (depth * depth),
          .diffusion = mixing / problem.groups.peclet};
}

Pass march_with(auto column, const FlowCase& problem, const FlowOptions& options,
                const std::vector<double>& x, int nz, const MatrixXd& entering, bool keep_field) {
  const long sizes = std::ssize(problem.fractions);
  const VectorXd first = entering.size() > 0 ? VectorXd(entering.col(0))
                                             : VectorXd::Map(problem.fractions.data(), sizes);
  MatrixXd c = first.replicate(1, nz + 1);
  MatrixXd y(sizes, nz + 1);
  VectorXd undeposited = problem.flow(x[0]) / 2 * first;
  Pass pass{.bottom = MatrixXd(sizes, x.size() - 1)};
  for (long n = 0; n + 1 < std::ssize(x); ++n) {
    const Coefficients now = coefficients_of(problem, x[n], x[n + 1]);
    const double outflow = std::max(now.settling, 0.0) / 2;  // -w(-1) = 1/2
    y.setZero();
    if (n < entering.cols()) y.col(0) = -now.settling / 2 * entering.col(n);
    for (int i = 0; options.source && i <= nz; ++i) {
      for (int k = 0; k < sizes; ++k)
        y(k, i) += options.source(k, (x[n] + x[n + 1]) / 2, column.edge(i), column.edge(i + 1));
    }
    undeposited += (x[n + 1] - x[n]) * y.rowwise().sum();
    column.solve_step(now, c, outflow, y);

    c += y;  // to the middle of the step
    pass.bottom.col(n) = c.col(0);
    pass.min = std::min(c.minCoeff<Eigen::PropagateNaN>(), pass.min);
    if (keep_field) pass.middle.push_back(c);
    c += y;  // to its end

    undeposited -= (x[n + 1] - x[n]) * outflow * pass.bottom.col(n);
    const VectorXd flowing = problem.flow(x[n + 1]) * c.lazyProduct(column.m);
    const double imbalance = (undeposited - flowing).lpNorm<Eigen::Infinity>();
    pass.mass_error = std::max(pass.mass_error, 2 * imbalance);
  }
  return pass;
}

}  // namespace

Pass march_flow(const FlowCase& problem, const FlowOptions& options, const std::vector<double>& x,
                int nz, const MatrixXd& entering, bool keep_field) {
  const auto with = [&](auto column) {
    return march_with(std::move(column), problem, options, x, nz, entering, keep_field);
  };
  switch (problem.diameters.size()) {
    case 2:
      return with(LayerColumn<2>(problem, nz));
    case 3:
      return with(LayerColumn<3>(problem, nz));
    case 4:
      return with(LayerColumn<4>(problem, nz));
    default:
      return with(LayerColumn<Eigen::Dynamic>(problem, nz));
  }
}

}  // namespace heapseg::flows
