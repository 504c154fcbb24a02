// What is known of a case's fronts before it is solved.
#pragma once

#include <vector>

#include "heapseg/case.hpp"
#include "layer.hpp"

namespace heapseg {

/// How thin the fronts can be, in units of δ. A front that the flow and percolation press at a
/// speed v against a diffusivity D is about D/v thick.
class FrontThickness {
 public:
  explicit FrontThickness(const Case& problem);

  [[nodiscard]] double at_bottom(const Groups& groups) const { return at_face(groups, 0); }
  /// That of the edge which starts at a jump of the inlet. Only percolation keeps it sharp.
  [[nodiscard]] double at_jump(const Groups& groups) const;
  /// At any depth.
  [[nodiscard]] double least(const Groups& groups) const;

 private:
  static constexpr int cells = 8;
  [[nodiscard]] double at_face(const Groups& groups, int face) const;

  Layer layer_;
  double strongest_segregation_;
  double weakest_diffusivity_;
};

/// The height of a front above the bottom at rising x, joined by straight lines.
struct FrontPath {
  [[nodiscard]] double at(double position) const;

  std::vector<double> x;
  std::vector<double> height;
};

/// The lower edge of the wave that starts at the inlet's largest jump, as it would run without
/// diffusion. The path is empty if the inlet has no jump.
FrontPath lower_edge(const Case& problem, double lambda);

}  // namespace heapseg
