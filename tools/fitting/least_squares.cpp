#include "tools/fitting/least_squares.hpp"

#include <numeric>
#include <unsupported/Eigen/LevenbergMarquardt>

namespace heapseg::fitting {
namespace {

/// Eigen asks for the residuals and then for the derivatives at the same point, so the last
/// residuals are kept.
class ResidualFunctor : public Eigen::DenseFunctor<double> {
 public:
  ResidualFunctor(const Residuals& residuals, int unknowns, std::vector<double> at_start)
      : DenseFunctor(unknowns, static_cast<int>(at_start.size())),
        residuals_(residuals),
        point_(unknowns),
        last_(std::move(at_start)) {}

  int operator()(const Eigen::VectorXd& unknowns, Eigen::VectorXd& result) {
    move_to(unknowns);
    std::copy(last_.begin(), last_.end(), result.data());
    return 0;
  }

  int df(const Eigen::VectorXd& unknowns, Eigen::MatrixXd& jacobian) {
    constexpr double step = 1e-5;
    move_to(unknowns);
    for (int j = 0; j < inputs(); ++j) {
      std::vector<double> shifted = point_;
      shifted[j] += step;
      const std::vector<double> there = residuals_(shifted);
      for (int i = 0; i < values(); ++i) jacobian(i, j) = (there[i] - last_[i]) / step;
    }
    return 0;
  }

 private:
  void move_to(const Eigen::VectorXd& unknowns) {
    if (std::equal(point_.begin(), point_.end(), unknowns.data())) return;
    point_.assign(unknowns.data(), unknowns.data() + unknowns.size());
    last_ = residuals_(point_);
  }

  const Residuals& residuals_;
  std::vector<double> point_;
  std::vector<double> last_;
};

}  // namespace

LeastSquares minimise_squares(const Residuals& residuals, int unknowns, double tolerance) {
  std::vector<double> at_start = residuals(std::vector<double>(unknowns));
  if (unknowns == 0) {
    return {{}, std::inner_product(at_start.begin(), at_start.end(), at_start.begin(), 0.0)};
  }
  ResidualFunctor functor(residuals, unknowns, std::move(at_start));
  Eigen::LevenbergMarquardt<ResidualFunctor> solver(functor);
  solver.setExternalScaling(true);
  solver.diag().setOnes(unknowns);
  solver.setFactor(1);
  solver.setFtol(tolerance);
  solver.setXtol(1e-6);
  solver.setMaxfev(60);
  Eigen::VectorXd point = Eigen::VectorXd::Zero(unknowns);
  solver.minimize(point);
  return {{point.data(), point.data() + unknowns}, solver.fnorm() * solver.fnorm()};
}

}  // namespace heapseg::fitting
