#include "verification/prediction/mixture.hpp"

#include <cmath>
#include <numeric>

namespace heapseg::prediction {

double Mixture::mean_diameter() const {
  return std::inner_product(diameters.begin(), diameters.end(), fractions.begin(), 0.0);
}

double Mixture::median_diameter() const {
  const std::size_t last = diameters.size() - 1;
  double finer = 0;
  std::size_t i = 0;
  for (; i < last && finer + fractions[i] < 0.5; ++i) finer += fractions[i];
  const double step_down = i > 0 ? diameters[i] / diameters[i - 1] : diameters[1] / diameters[0];
  const double step_up = i < last ? diameters[i + 1] / diameters[i] : step_down;
  return diameters[i] / std::sqrt(step_down) *
         std::pow(step_down * step_up, (0.5 - finer) / fractions[i] / 2);
}

}  // namespace heapseg::prediction
