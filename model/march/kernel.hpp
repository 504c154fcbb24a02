// What the march's kernel reads and writes. kernel.cpp is compiled once per SIMD width, each time
// for its own instruction set. It must therefore use nothing inline from the standard library: the
// linker could pick that copy for a processor that cannot run it.
#pragma once

namespace heapseg {

inline constexpr int most_lanes = 8;
inline constexpr int scratch_columns = 5;

/// One case's inputs and results.
struct Lane {
  double lambda;
  double peclet;
  double* deposit;  ///< nx values: the mean over each interval
  double* field;    ///< (nx / field_stride + 1)(nz + 1) values, or null
  double min;
  double max;
  double mass_error;
  double steps;  ///< tried, accepted or not
};

struct MarchJob {
  int nx;
  int nz;
  int field_stride;
  const double* x;                                            ///< nx + 1 positions
  const double *flow, *inlet, *sinking, *shear, *resistance;  ///< as in Layer
  bool diffusion_fades;
  /// Where c(1-c) times this is below 1, the step leans toward backward Euler.
  double inverse_purity;
  double (*source)(const void* context, double x, int node);  ///< or null
  const void* context;
  void* scratch;  ///< scratch_columns (nz + 1) vectors, aligned as one
  Lane* lanes;
};

/// Marches `width` cases from x[0] to x[nx] without allocating. False if a step stalled.
template <int width>
bool march_lanes(const MarchJob& job);

}  // namespace heapseg
