#include "support/numerics/confidence.hpp"

#include <boost/math/distributions/students_t.hpp>
#include <cmath>

namespace heapseg::numerics {

double confidence_half_width(const std::vector<Variance>& terms) {
  double sum = 0;
  for (const Variance& term : terms) sum += term.value;
  if (!(sum > 0 && std::isfinite(sum))) return std::sqrt(sum);
  double inverse_degrees = 0;
  for (const auto [value, degrees] : terms) inverse_degrees += std::pow(value / sum, 2) / degrees;
  using InDouble = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
  const boost::math::students_t_distribution<double, InDouble> student(1 / inverse_degrees);
  return quantile(student, 0.975) * std::sqrt(sum);
}

}  // namespace heapseg::numerics
