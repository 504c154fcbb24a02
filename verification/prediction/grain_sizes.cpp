#include "verification/prediction/grain_sizes.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "heapseg/errors.hpp"
#include "reference_data/read/table1.hpp"

namespace heapseg::prediction {

double correlated_length(double small, double large) {
  return 0.26 * small * std::log(large / small);
}

PercolationLength percolation_length_of(double small_diameter, double large_diameter) {
  if (large_diameter < small_diameter) {
    throw InputError(fmt::format("the large diameter, {:g} mm, is below the small one, {:g} mm",
                                 large_diameter, small_diameter));
  }
  std::vector<double> listed;
  std::vector<double> misses;
  for (const reference::TableRow& row : reference::table1()) {
    if (std::abs(small_diameter / row.small_diameter - 1) <= 0.01 &&
        std::abs(large_diameter / row.large_diameter - 1) <= 0.01) {
      listed.push_back(row.percolation_length);
    }
    misses.push_back(
        100 *
        (correlated_length(row.small_diameter, row.large_diameter) / row.percolation_length - 1));
  }
  if (!listed.empty()) {
    return {std::reduce(listed.begin(), listed.end()) / static_cast<double>(listed.size()),
            listed.size() == 1 ? "Table 1"
                               : fmt::format("Table 1, the mean of {}", fmt::join(listed, ", "))};
  }
  const std::string formula = "0.26 d_s ln(d_l/d_s)";
  return {correlated_length(small_diameter, large_diameter), formula,
          fmt::format("Table 1 lacks this mixture, so S = {} is used. "
                      "That misses Table 1 by {:+.0f} % to {:+.0f} %; measure S if you can",
                      formula, std::ranges::min(misses), std::ranges::max(misses))};
}

}  // namespace heapseg::prediction
