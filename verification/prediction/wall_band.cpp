#include "verification/prediction/wall_band.hpp"

namespace heapseg::prediction {

double wall_band(std::span<const Estimate> deposit, double threshold) {
  std::size_t first = deposit.size();
  while (first > 0 && deposit[first - 1].value < threshold) --first;
  if (first == deposit.size()) return 0;
  if (first == 0) return 1;
  const double outside = deposit[first - 1].value;
  const double past = (outside - threshold) / (outside - deposit[first].value);
  return 1 - (static_cast<double>(first - 1) + past) / static_cast<double>(deposit.size() - 1);
}

}  // namespace heapseg::prediction
