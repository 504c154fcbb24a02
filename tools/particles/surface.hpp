// The free surface: where the solid fraction falls to half of a packed bed's. Grains in flight are
// too sparse to move it.
#pragma once

#include <cmath>
#include <optional>
#include <span>

#include "tools/particles/frame.hpp"

namespace heapseg::particles {

inline constexpr double surface_packing = 0.3;

/// The straight line z = height - slope x.
struct Surface {
  double height = 0;
  double slope = 0;  ///< tan α

  [[nodiscard]] double at(double x) const { return height - slope * x; }
  [[nodiscard]] double cosine() const { return 1 / std::hypot(1.0, slope); }
  /// The parallel line that lies `depth` below this one, along the normal.
  [[nodiscard]] Surface lowered(double depth) const { return {height - depth / cosine(), slope}; }
};

/// Where the solid fractions of a stack of cells, listed upward, last fall through surface_packing:
/// in cell heights above the bottom of the stack. Empty if they never do.
std::optional<double> surface_crossing(std::span<const double> packing);

/// The line through the surface in upright columns between x = `from` and `to`. Empty if any column
/// holds no packed bed, as before the heap reaches the end wall.
std::optional<Surface> fit_surface(std::span<const Grain> grains, double from, double to,
                                   double gap);

/// The solid fraction in the band that lies just below `top`, across the whole silo.
double band_packing(std::span<const Grain> grains, const Surface& top, double thickness,
                    double width, double gap);

}  // namespace heapseg::particles
