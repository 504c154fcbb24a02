// The uncertainty U of any quantity that is measured on a simulated heap: the half width of its
// 95 % confidence interval. Three variances are added, each with its degrees of freedom.
//
// time    From the heap's own standard errors of Λ, Pe, the inlet, S, D, δ, α and v_r, over five
//         blocks of time. Each is carried through the quantity, and so through the model, by a
//         difference.
// seed    mean(d²)/2, where d is the change of the quantity within each stored pair of runs that
//         differ only by chance. It grows as 1/duration for a heap that was measured for less time
//         than they were.
// set-up  The same over the pairs that differ in their set-up, less what chance explains.
//
// docs/reproducing.md gives the limits of this method.
#pragma once

#include <functional>

#include "reference_data/read/summary.hpp"
#include "support/numerics/confidence.hpp"

namespace heapseg::reference {

using HeapMeasure = std::function<double(const particles::Summary&)>;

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

  /// U. Where a change of set-up is the subject of a claim, it is no part of the uncertainty.
  [[nodiscard]] double uncertainty(const particles::Summary& heap, bool with_set_up = true) const;
  /// The variance that the set-up adds, as a share of the value's square if the scatter is
  /// relative.
  [[nodiscard]] numerics::Variance set_up() const;

 private:
  HeapMeasure measure_;
  Scatter scatter_;
  numerics::Variance by_chance_;
  numerics::Variance by_set_up_;  ///< which includes chance
  double seed_duration_;          ///< the mean over the runs behind by_chance_
};

/// U of the heap's S, in mm.
double percolation_uncertainty(const particles::Summary& heap);

}  // namespace heapseg::reference
