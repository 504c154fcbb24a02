// The flowing layer cut into finite volumes in z, for the march.
#pragma once

#include <vector>

#include "heapseg/case.hpp"

namespace heapseg {

/// The nodes z rise from the bottom to the surface. Each owns the slab within half a cell
/// of it, so the deposit is a node's value. Face i lies between nodes i and i + 1.
/// Nothing here depends on Λ or Pe, so one layer serves a whole sweep.
struct Layer {
  Layer(const Case& problem, const std::vector<double>& z);

  /// Sets `flow` and `sinking` for as many nodes in new places.
  void measure_flow(const Case& problem, const std::vector<double>& z);
  /// Sets `edges`, `shear` and `resistance` likewise.
  void measure_faces(const Case& problem, const std::vector<double>& z);

  std::vector<double> edges;       ///< node i owns the slab from edge i to edge i + 1
  std::vector<double> flow;        ///< per node: ∫ F dz over its slab, exactly
  std::vector<double> inlet;       ///< per node: c at x = 0
  std::vector<double> sinking;     ///< per face: -w
  std::vector<double> shear;       ///< per face: the g that drives small grains down
  std::vector<double> resistance;  ///< per face: the cell size over the relative diffusivity
  bool diffusion_follows_shear;    ///< whether the diffusivity falls as 1 - x
};

}  // namespace heapseg
