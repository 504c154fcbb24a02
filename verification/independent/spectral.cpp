// The weak form, for every test function v:  ∫ F c_ξ v = ∫ j v_z - ∫ w c_z v,  with j = 0 at both
// walls. Gauss-Lobatto quadrature on the nodes makes the mass matrix diagonal.
#include "verification/independent/spectral.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <numbers>
#include <stdexcept>

namespace heapseg::independent {
namespace {

constexpr int degree = 8;
constexpr int element_size = degree + 1;
using Nodal = Eigen::Array<double, element_size, 1>;
using Square = Eigen::Matrix<double, element_size, element_size>;
using Eigen::VectorXd;

/// Gauss-Lobatto-Legendre nodes on [-1, 1], their weights and their differentiation matrix.
struct Lobatto {
  Lobatto() {
    Nodal legendre;
    for (int i = 0; i <= degree; ++i) {
      double x = -std::cos(std::numbers::pi * i / degree);
      for (int newton = 0; newton < 20; ++newton) {
        legendre(i) = std::legendre(degree, x);
        x -= (x * legendre(i) - std::legendre(degree - 1, x)) / (element_size * legendre(i));
      }
      nodes(i) = x;
    }
    weights = 2 / (degree * element_size * legendre.square());
    for (int i = 0; i <= degree; ++i) {
      for (int j = 0; j <= degree; ++j) {
        derivative(i, j) = i == j ? 0 : legendre(i) / (legendre(j) * (nodes(i) - nodes(j)));
      }
      derivative(i, i) = -derivative.row(i).sum();
    }
  }

  Nodal nodes, weights;
  Square derivative;
};

/// A matrix with `degree` diagonals on either side, factored in place without pivoting.
struct Band {
  double& operator()(Eigen::Index row, Eigen::Index column) {
    return rows(row, degree + column - row);
  }

  void factor() {
    for (Eigen::Index i = 0; i < rows.rows(); ++i) {
      for (int d = 1; d <= degree && i + d < rows.rows(); ++d) {
        const double multiplier = rows(i + d, degree - d) /= rows(i, degree);
        rows.row(i + d).segment<degree>(degree - d + 1) -= multiplier * rows.row(i).tail<degree>();
      }
    }
  }

  [[nodiscard]] VectorXd solve(const VectorXd& right) const {
    const Eigen::Index n = right.size();
    VectorXd padded = VectorXd::Zero(n + 2 * degree);
    for (Eigen::Index i = 0; i < n; ++i) {
      padded(degree + i) = right(i) - rows.row(i).head<degree>().dot(padded.segment<degree>(i));
    }
    for (Eigen::Index i = n - 1; i >= 0; --i) {
      padded(degree + i) -= rows.row(i).tail<degree>().dot(padded.segment<degree>(degree + i + 1));
      padded(degree + i) /= rows(i, degree);
    }
    return padded.segment(degree, n);
  }

  Eigen::Matrix<double, Eigen::Dynamic, 2 * degree + 1, Eigen::RowMajor> rows;
};

/// Even elements, halved again and again toward the places where the inlet starts a thin layer.
std::vector<double> element_edges(const Problem& problem, int elements) {
  std::vector<double> edges;
  for (int e = 0; e <= elements; ++e) edges.push_back(1.0 * e / elements - 1);
  for (const double part : {0.5, 0.25, 0.125}) {
    const double size = part / elements;
    edges.insert(edges.end(), {-1 + size, -size});
    if (problem.inverted) edges.insert(edges.end(), {-0.25 - size, -0.25 + size});
  }
  std::ranges::sort(edges);
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  return edges;
}

class SpectralColumn {
 public:
  SpectralColumn(const Problem& problem, const SpectralSettings& settings) : problem_(problem) {
    if (settings.printed_surface) leak_ = problem.lambda * (problem.g(0) - problem.g(-1));
    const std::vector<double> edges = element_edges(problem, settings.elements);
    mass = inlet = VectorXd::Zero(static_cast<Eigen::Index>(edges.size() - 1) * degree + 1);
    for (std::size_t e = 0; e + 1 < edges.size(); ++e) {
      const double half = (edges[e + 1] - edges[e]) / 2;
      const Nodal z = edges[e] + half * (rule_.nodes + 1);
      const auto weighted = [&](auto function) {
        return Nodal(rule_.weights * z.unaryExpr(function));
      };
      const Element& element = elements_.emplace_back(Element{
          .first = static_cast<Eigen::Index>(e) * degree,
          .advection = weighted([&](double at) { return problem.w(at); }),
          .percolation = weighted([&](double at) { return problem.lambda * problem.g(at); }),
          .diffusion = weighted([&](double at) { return problem.diffusivity(1, at) / half; })});
      const Nodal flow = weighted([&](double at) { return half * problem.speed(at); });
      mass.segment<element_size>(element.first).array() += flow;
      inlet.segment<element_size>(element.first).array() += flow * problem.inlet(edges[e] + half);
    }
    inlet = (mass.array() > 0).select(inlet.cwiseQuotient(mass), problem.inlet(-1));
  }

  [[nodiscard]] VectorXd rate(double rest, const VectorXd& c) const {
    VectorXd result = VectorXd::Zero(c.size());
    for (const Element& element : elements_) {
      const Nodal local = c.segment<element_size>(element.first);
      const Nodal slope = rule_.derivative.lazyProduct(local.matrix());
      const Nodal flux =
          -rest * element.percolation * each<&Problem::segregation>(local) -
          fade(rest) * element.diffusion * each<&Problem::diameter>(local).square() * slope;
      result.segment<element_size>(element.first) +=
          rule_.derivative.transpose().lazyProduct(flux.matrix()) -
          (element.advection * slope).matrix();
    }
    const double top = c(c.size() - 1);
    result(c.size() - 1) += rest * leak_ * top * (1 - top);
    return result;
  }

  /// Minus the Jacobian of rate().
  [[nodiscard]] Band stiffness(double rest, const VectorXd& c) const {
    Band band{decltype(Band::rows)::Zero(c.size(), 2 * degree + 1)};
    for (const Element& element : elements_) {
      const Nodal local = c.segment<element_size>(element.first);
      const Nodal slope = rule_.derivative.lazyProduct(local.matrix());
      const Nodal diameter = each<&Problem::diameter>(local);
      const Nodal diffusion = fade(rest) * element.diffusion * diameter;
      Square flux = (diffusion * diameter).matrix().asDiagonal() * rule_.derivative;
      flux.diagonal().array() +=
          rest * element.percolation * each<&Problem::segregation_slope>(local) +
          2 * (problem_.diameter(1) - problem_.diameter(0)) * diffusion * slope;
      const Square block = rule_.derivative.transpose().lazyProduct(flux) +
                           Square(element.advection.matrix().asDiagonal() * rule_.derivative);
      for (int i = 0; i <= degree; ++i) {
        for (int j = 0; j <= degree; ++j) band(element.first + i, element.first + j) += block(i, j);
      }
    }
    const Eigen::Index top = c.size() - 1;
    band(top, top) -= rest * leak_ * (1 - 2 * c(top));
    return band;
  }

  VectorXd mass, inlet;

 private:
  struct Element {
    Eigen::Index first;
    Nodal advection, percolation, diffusion;  ///< times the quadrature weights
  };
  template <double (Problem::*law)(double) const>
  [[nodiscard]] Nodal each(Nodal values) const {
    for (double& value : values) value = (problem_.*law)(value);
    return values;
  }
  [[nodiscard]] double fade(double rest) const { return problem_.shear_diffusion ? rest : 1; }

  Problem problem_;
  Lobatto rule_;
  std::vector<Element> elements_;
  double leak_ = 0;
};

/// The state is c on the nodes, then ∫ c dx and ∫ c² dx of the deposit so far.
/// Takes one step, and returns the difference between the results of order 6 and 5.
double extrapolated_step(const SpectralColumn& column, double xi, double step, VectorXd& state) {
  constexpr int order = 6;
  const Eigen::Index n = column.mass.size();
  const Band stiffness = column.stiffness(std::exp(-xi), state.head(n));
  std::array<VectorXd, order> tableau;
  for (int parts = 1; parts <= order; ++parts) {
    const double h = step / parts;
    Band band = stiffness;
    band.rows.col(degree) += column.mass / h;
    band.factor();
    VectorXd value = state;
    for (int m = 1; m <= parts; ++m) {
      const double rest = std::exp(-xi - m * h);
      value.head(n) += band.solve(column.rate(rest, value.head(n)));
      value(n) += h * rest * value(0);
      value(n + 1) += h * rest * value(0) * value(0);
    }
    for (int j = 1; j < parts; ++j) {
      tableau[j - 1].swap(value);
      value = tableau[j - 1] + (tableau[j - 1] - value) * (parts - j) / j;
    }
    tableau[parts - 1] = value;
  }
  state = tableau[order - 1];
  const VectorXd change = state - tableau[order - 2];
  return std::sqrt(2 * column.mass.dot(change.head(n).cwiseAbs2()) +
                   change.tail<2>().squaredNorm());
}

}  // namespace

SpectralSolution solve_spectral(const Problem& problem, const std::vector<double>& stations,
                                const SpectralSettings& settings) {
  const SpectralColumn column(problem, settings);
  const Eigen::Index n = column.mass.size();
  VectorXd state = VectorXd::Zero(n + 2);
  state.head(n) = column.inlet;
  double xi = 0;
  double step = 1e-8;
  int steps = 0;
  const auto advance_to = [&](double end) {
    while (xi < end) {
      if (++steps > 100000) throw std::runtime_error("the spectral solver's steps stalled");
      const double length = std::min(step, end - xi);
      VectorXd trial = state;
      const double error = extrapolated_step(column, xi, length, trial) / settings.tolerance;
      if (error <= 1) {
        state = trial;
        xi = length < step ? end : xi + length;
      }
      step = length *
             (std::isnan(error) ? 0.1 : std::clamp(0.85 * std::pow(error, -1.0 / 6), 0.1, 4.0));
    }
  };

  SpectralSolution solution;
  for (const double x : stations) {
    advance_to(-std::log1p(-x));
    solution.deposit.push_back(state(0));
  }
  // The last 1e-7 of the heap is counted at the deposit's final value.
  constexpr double rest = 1e-7;
  advance_to(-std::log(rest));
  solution.mean = state(n) + rest * state(0);
  const double square = state(n + 1) + rest * state(0) * state(0);
  solution.intensity =
      (square - solution.mean * solution.mean) / (solution.mean * (1 - solution.mean));
  return solution;
}

}  // namespace heapseg::independent
