// The uncertainty of any quantity that is measured on a simulated heap. It is two standard errors,
//
//   U = 2 √(time² + seed² + set_up²).
//
// time    The heap's own standard errors of Λ, Pe, the inlet, S, D, δ, α and v_r, from its blocks
//         of time. Each is carried through the quantity, and so through the model, by a difference.
// seed    √(mean(d²)/2), where d is the change of the quantity within each stored pair of runs that
//         differ only by chance. It grows as 1/√duration for a heap that was measured for less
//         time than they were.
// set_up  The same over the pairs that differ in their set-up, less the variance that chance
//         explains.
//
// The first two terms overlap, so U errs on the large side. docs/verdicts.md gives its limits.
#pragma once

#include <functional>

#include "reference_data/read/summary.hpp"

namespace heapseg::reference {

using HeapMeasure = std::function<double(const particles::Summary&)>;

struct StandardErrors {
  double time = 0;
  double seed = 0;
  double set_up = 0;

  /// U
  [[nodiscard]] double uncertainty() const;
};

/// How a change between two runs of one heap carries over to another heap.
enum class Scatter {
  absolute,  ///< as it is: for a concentration, or an error in one
  relative,  ///< in proportion: for a quantity with a unit, such as S
};

class ErrorAnalysis {
 public:
  /// Measures the quantity on the stored pairs of runs. A pair that lacks it (NaN) is left out. If
  /// no pair of a kind is left, every uncertainty is NaN.
  explicit ErrorAnalysis(HeapMeasure measure, Scatter scatter = Scatter::absolute);

  [[nodiscard]] StandardErrors of(const particles::Summary& heap) const;

 private:
  HeapMeasure measure_;
  Scatter scatter_;
  double seed_;
  double set_up_;
  double seed_duration_;  ///< the mean over the runs behind seed_
};

/// U of the heap's S, in mm.
double percolation_uncertainty(const particles::Summary& heap);

}  // namespace heapseg::reference
