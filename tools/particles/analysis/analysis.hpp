// Appendix A: the measurements of a heap from its frames. The frames are read three times, for the
// surface, the mean fields and the displacements; memory does not depend on their number.
#pragma once

#include "reference_data/read/summary.hpp"
#include "tools/particles/analysis/survey.hpp"

namespace heapseg::particles {

/// In mm and s.
struct AnalysisOptions {
  double bin_length = 10;
  double bin_height = 1;
  std::optional<double> deepest;  ///< below the surface; by default 20 large diameters
  /// The shortest of the five lags for D, rounded to whole frames. At the shear rates of the
  /// paper's layers, 5 to 40 a second, grains change neighbours between this lag and the longest.
  double lag = 0.05;
  std::optional<double> dividing_diameter;
};

/// Errors are jackknife errors over this many blocks of time.
inline constexpr int time_blocks = 5;

/// What a user should doubt in a summary: that the heap was steady, or that its balance closes.
std::vector<std::string> doubts_about(const Summary& summary);

/// Throws InputError if the frames do not show a flowing heap, or span fewer than ten lags. The
/// grid may have 200 000 bins.
Summary analyse_heap(const FrameSource& source, const Silo& silo,
                     const AnalysisOptions& options = {});

}  // namespace heapseg::particles
