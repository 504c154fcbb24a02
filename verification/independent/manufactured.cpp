#include "verification/independent/manufactured.hpp"

namespace heapseg::independent {

double Manufactured::c(double x, double z) {
  return 0.5 + 0.3 * std::sin(2.5 * x) * std::cos(3 * z + 0.4);
}

double Manufactured::source(double x, double low, double high) const {
  const auto streamwise = [&](double z) {  // ∂/∂x [(1-x) F c]
    const double c_x = 0.75 * std::cos(2.5 * x) * std::cos(3 * z + 0.4);
    return problem.speed(z) * ((1 - x) * c_x - c(x, z));
  };
  const auto upward = [&](double z) {  // w c + j, but the solver's j is 0 at the walls
    const double here = c(x, z);
    const double c_z = -0.9 * std::sin(2.5 * x) * std::sin(3 * z + 0.4);
    const double j = -problem.lambda * (1 - x) * problem.g(z) * problem.segregation(here) -
                     problem.diffusivity(1 - x, z) * std::pow(problem.diameter(here), 2) * c_z;
    return problem.w(z) * here + (z > -1 && z < 0 ? j : 0);
  };
  // The two-point Gauss rule is of fourth order, two more than the scheme under test.
  const double middle = (low + high) / 2;
  const double offset = (high - low) / (2 * std::sqrt(3.0));
  return (high - low) * (streamwise(middle - offset) + streamwise(middle + offset)) / 2 +
         upward(high) - upward(low);
}

}  // namespace heapseg::independent
