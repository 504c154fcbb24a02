// The buried deposit of a heap with more than two sizes.
#pragma once

#include <span>

#include "reference_data/read/summary.hpp"
#include "tools/particles/analysis/survey.hpp"

namespace heapseg::particles {

/// Sums each size's volume in the band of burial.hpp. A grain counts in the column of its centre.
class SizeTally {
 public:
  /// `layer` needs only its stations and δ.
  SizeTally(Summary layer, std::size_t sizes, std::size_t blocks);

  void add(std::span<const LayerGrain> grains, std::size_t block);
  /// The errors are standard errors over the blocks of time.
  [[nodiscard]] std::vector<SizeDeposit> deposits() const;

 private:
  Summary layer_;
  std::vector<numerics::Mean> diameters_;
  std::vector<std::vector<std::vector<double>>> volumes_;  ///< by station, block and size
};

}  // namespace heapseg::particles
