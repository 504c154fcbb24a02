// What the march's kernel reads and writes. kernel.cpp is compiled once per SIMD width, each time
// for its own instruction set. It must therefore share no inline function with other files, not
// even from the standard library: the linker could pick a copy for a processor that cannot run it.
#pragma once

#include "flux_law.hpp"

namespace heapseg {

inline constexpr int most_lanes = 8;
inline constexpr int scratch_columns = 9;

/// One case's inputs and results.
struct Lane {
  double lambda;
  double peclet;
  const double* x;  ///< the nx + 1 grid lines
  double* deposit;  ///< nx values: the mean over each interval
  double* effort;   ///< nx values, as in GridSolution
  double* field;    ///< (nx / field_stride + 1)(nz + 1) values, or null
  double min;
  double max;
  double mass_error;
  double steps;  ///< tried, accepted or not
};

/// A step from x = `from` to x = `to`. Its length and 1 - `to` are given too, since subtracting
/// would lose their digits.
struct StepSpan {
  double from, to, length, one_minus_x;
};

/// The forms of face_flux.hpp.
enum class FluxForm { paper, general, sharp };

struct MarchJob {
  int nx;
  int nz;
  int field_stride;
  double most_steps;  ///< beyond which the march has stalled
  const double *flow, *inlet, *sinking, *shear, *resistance;  ///< as in Layer
  bool diffusion_follows_shear;
  FluxLaw law;
  FluxForm form;
  double damping_threshold;  ///< where c(1-c) is below this, the step leans toward backward Euler
  double (*source)(void* context, double x, int node);  ///< or null
  /// Null on a fixed grid. Otherwise it rewrites the layer's arrays before each step, and
  /// there is only one case.
  void (*move)(void* context, const StepSpan& step);
  /// Null without a user's own laws. Otherwise there is only one case, and it gives the four
  /// members of LawFactors, one after another, on the nz faces between the nodes' values `c`.
  const double* (*own_laws)(void* context, double x, const double* c);
  void* context;
  double* scratch;  ///< scratch_columns (nz + 1) values for each case
  int cases;        ///< 1, or the kernel's width
  Lane* lanes;
};

/// Marches the cases along their grid lines without allocating. Several cases take one SIMD lane
/// each. A single case spreads its faces over the lanes, and needs nz to be at least `width`.
/// Either way each value comes from the same operations in the same order. False if a step stalled.
template <int width>
bool march_lanes(const MarchJob& job);

}  // namespace heapseg
