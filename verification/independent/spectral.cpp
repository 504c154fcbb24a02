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

/// The sum of one dense block for each element. Neighbouring blocks overlap in their shared node.
struct ElementMatrix {
  /// Adds a diagonal, then factors in place into LU without pivoting, and inverts the pivots.
  void factor_with(const VectorXd& diagonal) {
    double shared = diagonal(0);
    Eigen::Index first = 0;
    for (Square& a : blocks) {
      a(0, 0) += shared;
      a.diagonal().tail<degree>() += diagonal.segment<degree>(first + 1);
#pragma GCC unroll 8
      for (int k = 0; k < degree; ++k) {
        a(k, k) = 1 / a(k, k);
#pragma GCC unroll 8
        for (int i = k + 1; i <= degree; ++i) {
          const double multiplier = a(i, k) *= a(k, k);
          for (int j = k + 1; j <= degree; ++j) a(i, j) -= multiplier * a(k, j);
        }
      }
      shared = a(degree, degree);
      first += degree;
    }
  }

  [[nodiscard]] VectorXd solve(VectorXd right) const {
    double* x = right.data();
    for (const Square& a : blocks) {
#pragma GCC unroll 8
      for (int i = 1; i <= degree; ++i) {
#pragma GCC unroll 8
        for (int j = 0; j < i; ++j) x[i] -= a(i, j) * x[j];
      }
      x += degree;
    }
    *x /= blocks.back()(degree, degree);
    for (std::size_t e = blocks.size(); e-- > 0;) {
      const Square& a = blocks[e];
      x -= degree;
#pragma GCC unroll 8
      for (int i = degree - 1; i >= 0; --i) {
#pragma GCC unroll 8
        for (int j = degree; j > i; --j) x[i] -= a(i, j) * x[j];
        x[i] *= a(i, i);
      }
    }
    return right;
  }

  std::vector<Square> blocks;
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
      // A jump lies on an edge, so each element takes its own side of it.
      const auto fed = [&](double at) {
        return problem.inlet(problem.inverted ? edges[e] + half : at);
      };
      inlet.segment<element_size>(element.first).array() += flow * z.unaryExpr(fed);
    }
    inlet = (mass.array() > 0).select(inlet.cwiseQuotient(mass), problem.inlet(-1));
  }

  [[nodiscard]] VectorXd rate(double one_minus_x, const VectorXd& c) const {
    VectorXd result = VectorXd::Zero(c.size());
    for (const Element& element : elements_) {
      const Nodal local = c.segment<element_size>(element.first);
      const Nodal slope = rule_.derivative.lazyProduct(local.matrix());
      const Nodal flux =
          -one_minus_x * element.percolation * each<&Problem::segregation>(local) -
          fade(one_minus_x) * element.diffusion * each<&Problem::diameter>(local).square() * slope;
      result.segment<element_size>(element.first) +=
          rule_.derivative.transpose().lazyProduct(flux.matrix()) -
          (element.advection * slope).matrix();
    }
    const double top = c(c.size() - 1);
    result(c.size() - 1) += one_minus_x * leak_ * top * (1 - top);
    return result;
  }

  /// Minus the Jacobian of rate().
  [[nodiscard]] ElementMatrix stiffness(double one_minus_x, const VectorXd& c) const {
    ElementMatrix matrix;
    for (const Element& element : elements_) {
      const Nodal local = c.segment<element_size>(element.first);
      const Nodal slope = rule_.derivative.lazyProduct(local.matrix());
      const Nodal diameter = each<&Problem::diameter>(local);
      const Nodal diffusion = fade(one_minus_x) * element.diffusion * diameter;
      Square flux = (diffusion * diameter).matrix().asDiagonal() * rule_.derivative;
      flux.diagonal().array() +=
          one_minus_x * element.percolation * each<&Problem::segregation_slope>(local) +
          2 * (problem_.diameter(1) - problem_.diameter(0)) * diffusion * slope;
      matrix.blocks.emplace_back(
          rule_.derivative.transpose().lazyProduct(flux) +
          Square(element.advection.matrix().asDiagonal() * rule_.derivative));
    }
    matrix.blocks.back()(degree, degree) -= one_minus_x * leak_ * (1 - 2 * c(c.size() - 1));
    return matrix;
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
  [[nodiscard]] double fade(double one_minus_x) const {
    return problem_.shear_diffusion ? one_minus_x : 1;
  }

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
  const ElementMatrix stiffness = column.stiffness(std::exp(-xi), state.head(n));
  std::array<VectorXd, order> tableau;
  for (int parts = 1; parts <= order; ++parts) {
    const double h = step / parts;
    ElementMatrix matrix = stiffness;
    matrix.factor_with(column.mass / h);
    VectorXd value = state;
    for (int m = 1; m <= parts; ++m) {
      const double one_minus_x = std::exp(-xi - m * h);
      value.head(n) += matrix.solve(column.rate(one_minus_x, value.head(n)));
      value(n) += h * one_minus_x * value(0);
      value(n + 1) += h * one_minus_x * value(0) * value(0);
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
  constexpr double one_minus_x = 1e-7;
  advance_to(-std::log(one_minus_x));
  solution.mean = state(n) + one_minus_x * state(0);
  const double square = state(n + 1) + one_minus_x * state(0) * state(0);
  solution.intensity =
      (square - solution.mean * solution.mean) / (solution.mean * (1 - solution.mean));
  return solution;
}

}  // namespace heapseg::independent
