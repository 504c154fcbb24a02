// The paper's dimensional formulas, typed as they are printed, for the claims that test them.
#pragma once

#include <cmath>
#include <string>

#include "heapseg/case.hpp"
#include "reference_data/read/paper_values.hpp"

namespace heapseg::verification {

/// The heap in the caption of figure 5; `column` is "low" or "high".
inline Heap printed_heap(const std::string& column) {
  const auto value = [&](const char* name) { return reference::paper_value(column + "." + name); };
  return {value("q"), value("L"), value("delta"), value("S"), value("D")};
}

/// (2.8), or (2.9).
struct PrintedFlow {
  bool linear = false;
  Heap heap = printed_heap("low");
  double k = reference::paper_value("k.10");

  [[nodiscard]] double u(double x, double z) const {
    const double q = heap.feed_rate;
    const double delta = heap.depth;
    return (1 - x / heap.length) *
           (linear ? 2 * q / delta * (1 + z / delta)
                   : k * q / (delta * (1 - std::exp(-k))) * std::exp(k * z / delta));
  }
  [[nodiscard]] double w(double z) const {
    const double delta = heap.depth;
    return heap.feed_rate / heap.length *
           (linear ? 2 * (z / delta + z * z / (2 * delta * delta))
                   : (std::exp(k * z / delta) - 1) / (1 - std::exp(-k)));
  }
  /// γ̇ = ∂u/∂z
  [[nodiscard]] double shear_rate(double x, double z) const {
    const double step = 1e-5 * heap.depth;
    return (u(x, z + step) - u(x, z - step)) / (2 * step);
  }
};

}  // namespace heapseg::verification
