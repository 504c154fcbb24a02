#include "verification/independent/exact.hpp"

#include <algorithm>
#include <array>
#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/tools/toms748_solve.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta4.hpp>
#include <numbers>

namespace heapseg::independent {
namespace {

template <class Function>
double root_between(const Function& function, double low, double high) {
  std::uintmax_t iterations = 100;
  const auto [left, right] = boost::math::tools::toms748_solve(
      function, low, high, boost::math::tools::eps_tolerance<double>(46), iterations);
  return (left + right) / 2;
}

/// `steps` classical Runge-Kutta steps of y' = rate(t, y).
template <std::size_t size, class Rate>
void runge_kutta(std::array<double, size>& y, double from, double to, int steps, const Rate& rate) {
  using State = std::array<double, size>;
  boost::numeric::odeint::runge_kutta4<State> stepper;
  const auto system = [&](const State& now, State& slope, double t) { slope = rate(t, now); };
  const double h = (to - from) / steps;
  for (int step = 0; step < steps; ++step) stepper.do_step(system, y, from + step * h, h);
}

struct Mode {
  double mismatch;  ///< φ'(-1), zero at an eigenvalue
  double deposit;   ///< a φ(-1)
};

/// Shoots (p φ')' + μ Pe F p φ = 0, with p' = -Pe w p, down from φ = 1 and φ' = 0 at the surface.
Mode shoot_mode(const Problem& problem, double mu) {
  using State = std::array<double, 5>;  // φ, φ', p, ∫ F p φ, ∫ F p φ²
  const auto rate = [&](double z, const State& y) {
    const double w = problem.w(z);
    const double speed = problem.speed(z);
    return State{y[1], problem.peclet * (w * y[1] - mu * speed * y[0]), -problem.peclet * w * y[2],
                 speed * y[2] * y[0], speed * y[2] * y[0] * y[0]};
  };
  State y{1, 0, 1, 0, 0};
  runge_kutta(y, 0, -0.25, 500, rate);
  const double projection = y[3];  // the inlet is 1 down to here, and 0 below
  runge_kutta(y, -0.25, -1, 1000, rate);
  return {y[1], projection / y[4] * y[0]};
}

}  // namespace

double ClosedForm::c(double x, double z) const {
  const double m = decay * lambda_pe / 2;
  const double stream = (1 - x) * Problem{.k = decay}.w(z);
  // A = exp(m (1-c0)) times this ratio, which keeps a large m from overflowing.
  const double ratio = std::expm1(-m * (1 - feed)) / std::expm1(-m * feed);
  return 1 / (1 + ratio * std::exp(m * (1 - feed + 2 * stream)));
}

double ClosedForm::intensity() const {
  // Along the deposit dc/dx = -m c (1-c), which gives ∫ c (1-c) dx.
  return 1 - (c(0, -1) - c(1, -1)) / (decay * lambda_pe / 2 * feed * (1 - feed));
}

double cole_hopf(double a, double diffusivity, double time, double z) {
  // c = 1/2 - (D/a) φ_z / φ, where φ_t = D φ_zz, φ = 1 at first, and φ = exp(D κ² t) at the walls.
  const double kappa = a / (2 * diffusivity);
  const double growth = std::exp(diffusivity * kappa * kappa * time) / std::cosh(kappa / 2);
  double phi = growth * std::cosh(kappa * (z + 0.5));
  double slope = growth * kappa * std::sinh(kappa * (z + 0.5));
  for (int n = 1; n < 100; n += 2) {
    const double wave = n * std::numbers::pi;
    const double amplitude = 4 * kappa * kappa / (wave * (kappa * kappa + wave * wave)) *
                             std::exp(-diffusivity * wave * wave * time);
    phi += amplitude * std::sin(wave * (z + 1));
    slope += amplitude * wave * std::cos(wave * (z + 1));
  }
  return 0.5 - diffusivity / a * slope / phi;
}

double sorting_without_diffusion(double asymmetry, double time, double z) {
  if (z > -time / 2) return 0;
  const Problem law{.asymmetry = asymmetry};
  const double speed = (z + 1) / time;
  if (asymmetry <= 0.5) return speed < 0.5 ? 1 : 0.5;
  const double tangent = 0.5 + 0.25 / asymmetry;
  const auto ahead_of = [&](double c) { return speed + law.segregation_slope(c); };
  if (ahead_of(tangent) >= 0) return 0.5;
  return ahead_of(1) <= 0 ? 1 : root_between(ahead_of, tangent, 1);
}

std::vector<double> eigenfunction_deposit(const Problem& problem,
                                          const std::vector<double>& stations) {
  std::vector<double> deposit(stations.size(), shoot_mode(problem, 0).deposit);
  // The √μ_n are about 1 apart or more, and past μ = 256 a mode has decayed to 2e-12 by x = 0.1.
  const auto mismatch = [&](double root) { return shoot_mode(problem, root * root).mismatch; };
  for (int quarter = 1; quarter < 64; ++quarter) {
    if (mismatch(quarter / 4.0) * mismatch((quarter + 1) / 4.0) > 0) continue;
    const double mu = std::pow(root_between(mismatch, quarter / 4.0, (quarter + 1) / 4.0), 2);
    const double amplitude = shoot_mode(problem, mu).deposit;
    for (std::size_t i = 0; i < stations.size(); ++i)
      deposit[i] += amplitude * std::pow(1 - stations[i], mu);
  }
  return deposit;
}

ShockDeposit::ShockDeposit(double lambda, double inlet)
    : base(inlet),
      slope(2 * lambda * inlet * (1 - inlet)),
      // By the shock, every small grain that was fed has been deposited.
      shock(root_between([&](double x) { return (1 - inlet) * lambda * (2 * x - x * x) - (1 - x); },
                         0, 1)) {}

double ShockDeposit::integral(double x) const {
  const double end = std::min(x, shock);
  return base * end + slope * (end - end * end / 2);
}

SortedIntensity::SortedIntensity(const Problem& problem) {
  const double percolation = problem.lambda * problem.g(-1);
  const double front = 8 / (problem.k * problem.lambda * problem.peclet);
  const double start =
      (2 + 4 / std::numbers::pi) * problem.speed(-1) / (percolation * percolation * problem.peclet);
  value = 1 - front - start;
  error = 3 * start / (2 * percolation);
}

double equilibrium_intensity(const Problem& problem) {
  // With ψ the deposit's logit, c = 1 / (1 + exp(ΛPe (1-x) (F(z) - F(-1)) - ψ)). The column's
  // content C = 2 ∫ F c dz obeys dC/dξ = C - c(-1).
  const auto deposit_at = [&](double rest, double content) {
    const auto excess = [&](double psi) {
      const auto flux = [&](double z) {
        const double lift =
            problem.lambda * problem.peclet * rest * (problem.speed(z) - problem.speed(-1));
        return 2 * problem.speed(z) / (1 + std::exp(lift - psi));
      };
      return boost::math::quadrature::gauss<double, 30>::integrate(flux, -1.0, 0.0) - content;
    };
    return 1 / (1 + std::exp(-root_between(excess, -30, 30)));
  };
  using State = std::array<double, 2>;  // C, and ∫ (c - mean)² dx
  const double mean = problem.fraction;
  const auto rate = [&](double xi, const State& y) {
    const double deposit = deposit_at(std::exp(-xi), y[0]);
    return State{y[0] - deposit, std::exp(-xi) * (deposit - mean) * (deposit - mean)};
  };
  State y{mean, 0};
  runge_kutta(y, 0, 2, 200, rate);
  runge_kutta(y, 2, 20, 200, rate);
  return y[1] / (mean * (1 - mean));
}

}  // namespace heapseg::independent
