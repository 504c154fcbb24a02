#include "drum.hpp"

#include "heapseg/errors.hpp"

namespace heapseg::flows {

/// A weak diffusion takes hundreds of passes to converge, so they are combined by Anderson
/// acceleration. Each new bed is an affine combination of earlier ones, and so holds the same load.
Pass steady_drum(const FlowCase& problem, const FlowOptions& options, const std::vector<double>& x,
                 int nz, double tolerance, int& passes) {
  constexpr int most_passes = 300;
  constexpr std::size_t memory = 30;
  constexpr double most_overshoot = 1e-3;
  const long half = std::ssize(x) / 2;
  MatrixXd bed =
      VectorXd::Map(problem.fractions.data(), std::ssize(problem.fractions)).replicate(1, half);
  // How the residual and the result changed from pass to pass, with the former made orthonormal.
  struct Change {
    MatrixXd residual, result;
  };
  std::vector<Change> changes;
  Change last;
  const auto dot = [](const MatrixXd& a, const MatrixXd& b) { return a.cwiseProduct(b).sum(); };
  for (int count = 0; count < most_passes; ++count) {
    ++passes;
    // What left the layer at x enters it at -x.
    Pass pass = march_flow(problem, options, x, nz, bed.rowwise().reverse(), true);
    Change now{pass.bottom.rightCols(half) - bed, pass.bottom.rightCols(half)};
    if (!now.residual.allFinite()) break;
    if (now.residual.lpNorm<Eigen::Infinity>() <= tolerance) return pass;

    if (count > 0) {
      Change change{now.residual - last.residual, now.result - last.result};
      for (const Change& earlier : changes) {
        const double overlap = dot(earlier.residual, change.residual);
        change = {change.residual - overlap * earlier.residual,
                  change.result - overlap * earlier.result};
      }
      const double size = change.residual.norm();
      changes.push_back({change.residual / size, change.result / size});
      if (changes.size() > memory) changes.clear();
    }
    bed = now.result;
    for (const Change& change : changes) bed -= dot(change.residual, now.residual) * change.result;
    // Far from the answer the combination can overshoot, and a plain pass is taken instead.
    if (bed.minCoeff() < std::min(now.result.minCoeff(), 0.0) - most_overshoot) {
      bed = now.result;
      changes.clear();
    }
    last = std::move(now);
  }
  throw StallError("the drum's bed did not converge");
}

}  // namespace heapseg::flows
