#include "verification/independent/streamwise_diffusion.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <stdexcept>

namespace heapseg::independent {
namespace {

/// A matrix whose row a has entries from column a - below to a + above.
class BandMatrix {
 public:
  BandMatrix(Eigen::Index size, int below, int above)
      : rows_(Eigen::MatrixXd::Zero(below + above + 1, size)), below_(below), above_(above) {}

  double& at(Eigen::Index row, Eigen::Index column) { return rows_(column - row + below_, row); }

  /// Gaussian elimination in place. It does not pivot; Newton's method reports if that harms it.
  Eigen::VectorXd solve(Eigen::VectorXd right) {
    const Eigen::Index size = right.size();
    for (Eigen::Index a = 0; a < size; ++a) {
      for (Eigen::Index row = a + 1; row < std::min(size, a + below_ + 1); ++row) {
        const double factor = at(row, a) / at(a, a);
        for (int k = 1; k <= above_; ++k) at(row, a + k) -= factor * at(a, a + k);
        right(row) -= factor * right(a);
      }
    }
    for (Eigen::Index a = size - 1; a >= 0; --a) {
      for (Eigen::Index b = a + 1; b < std::min(size, a + above_ + 1); ++b)
        right(a) -= at(a, b) * right(b);
      right(a) /= at(a, a);
    }
    return right;
  }

 private:
  Eigen::MatrixXd rows_;
  int below_, above_;
};

/// The net outflow of every volume, and its Jacobian. Volumes are cell-centred in x and
/// vertex-centred in z; (i, j) has the index i (nz + 1) + j.
class Balance {
 public:
  Balance(const Problem& problem, double aspect_ratio, int nz, const Eigen::VectorXd& c)
      : outflow(Eigen::VectorXd::Zero(c.size())), jacobian(c.size(), 2 * (nz + 1), nz + 1), c_(c) {
    const int nx = 4 * nz;
    const int column = nz + 1;
    for (int j = 0; j <= nz; ++j) {
      const double low = std::max(-1.0, (j - 0.5) / nz - 1);
      const double high = std::min(0.0, (j + 0.5) / nz - 1);
      const double flow = problem.w(high) - problem.w(low);
      const double spreading = aspect_ratio * aspect_ratio / problem.peclet * (high - low) * nx;
      outflow(j) -= flow * problem.inlet((low + high) / 2);
      for (int i = 0, a = j; i < nx; ++i, a += column) {
        if (i + 1 < nx) {  // second-order upwind advection, and central diffusion
          const double carried = flow * (1 - (i + 1.0) / nx);
          linear(a, a + column, a, (i > 0 ? 1.5 : 1) * carried + spreading);
          linear(a, a + column, a + column, -spreading);
          if (i > 0) linear(a, a + column, a - column, -0.5 * carried);
        }
        if (j == 0) linear(a, outside, a, 0.5 / nx);
        if (j == nz) continue;
        const double mixing = nz / problem.peclet;
        linear(a, a + 1, a, (problem.w(high) / 2 + mixing) / nx);
        linear(a, a + 1, a + 1, (problem.w(high) / 2 - mixing) / nx);
        const double percolation = problem.lambda * (1 - (i + 0.5) / nx) * problem.g(high) / nx;
        const double middle = (c(a) + c(a + 1)) / 2;
        const double half_flux = percolation * middle * (1 - middle) / 2;
        for (const int by : {a, a + 1})
          transfer(a + 1, a, half_flux, by, percolation * (0.5 - middle));
      }
    }
  }

  Eigen::VectorXd outflow;
  BandMatrix jacobian;

 private:
  static constexpr int outside = -1;

  /// A flux between two volumes, and its derivative by the value in a third.
  void transfer(int from, int to, double flux, int by, double derivative) {
    outflow(from) += flux;
    jacobian.at(from, by) += derivative;
    if (to == outside) return;
    outflow(to) -= flux;
    jacobian.at(to, by) -= derivative;
  }
  void linear(int from, int to, int by, double factor) {
    transfer(from, to, factor * c_(by), by, factor);
  }

  const Eigen::VectorXd& c_;
};

}  // namespace

std::vector<StreamwiseSolution> solve_with_streamwise_diffusion(
    const Problem& problem, const std::vector<double>& aspect_ratios, int nz) {
  const double mean = problem.fraction;
  Eigen::VectorXd c = Eigen::VectorXd::Constant(4L * nz * (nz + 1), mean);
  std::vector<StreamwiseSolution> solutions;
  for (const double aspect_ratio : aspect_ratios) {
    double change = 1;
    for (int iteration = 0; !(change < 1e-6); ++iteration) {  // Newton leaves the square of this
      if (iteration == 30) throw std::runtime_error("Newton's method did not settle on (3.3)");
      Balance balance(problem, aspect_ratio, nz, c);
      const Eigen::VectorXd correction = balance.jacobian.solve(balance.outflow);
      change = correction.lpNorm<Eigen::Infinity>();
      c -= correction * std::min(1.0, 0.5 / change);
    }
    StreamwiseSolution& solution = solutions.emplace_back();
    for (Eigen::Index a = 0; a < c.size(); a += nz + 1) {
      solution.deposit.push_back(c(a));
      solution.intensity += (c(a) - mean) * (c(a) - mean) / (4 * nz * mean * (1 - mean));
    }
  }
  return solutions;
}

}  // namespace heapseg::independent
