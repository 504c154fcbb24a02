#include "verification/prediction/mixture.hpp"

#include <cmath>
#include <numeric>

namespace heapseg::prediction {

double Mixture::mean_diameter() const {
  return std::inner_product(diameters.begin(), diameters.end(), fractions.begin(), 0.0);
}

double Mixture::diameter_variance() const {
  const double mean = mean_diameter();
  double variance = 0;
  for (std::size_t i = 0; i < diameters.size(); ++i)
    variance += fractions[i] * (diameters[i] - mean) * (diameters[i] - mean);
  return variance;
}

double Mixture::median_diameter() const {
  std::vector<double> passing(fractions.size());
  std::partial_sum(fractions.begin(), fractions.end(), passing.begin());
  const auto size_at = [&](double share) {
    std::size_t i = 0;
    while (i + 1 < passing.size() && passing[i] < share) ++i;
    return i;
  };
  const double half = passing.back() / 2;
  const std::size_t i = size_at(half);
  const double offset = half - (passing[i] - fractions[i] / 2);  // from the middle of its share
  if (!half_widths.empty() && half_widths[i] > 1)
    return diameters[i] * std::pow(half_widths[i], 2 * offset / fractions[i]);
  // The neighbour lies as far beyond the share as the median lies from its middle, so a size that
  // is absent, or only a trace, is passed over.
  const std::size_t next = size_at(offset + passing[i] - (offset > 0 ? 0 : fractions[i]));
  return diameters[i] * std::pow(diameters[next] / diameters[i], std::abs(offset) / fractions[i]);
}

}  // namespace heapseg::prediction
