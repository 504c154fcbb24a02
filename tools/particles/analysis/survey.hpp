// The first look at a heap's frames: which grains are small, and how the surface lies and rises.
#pragma once

#include <cmath>
#include <map>

#include "support/numerics/fits.hpp"
#include "tools/particles/frame.hpp"

namespace heapseg::particles {

struct Silo {
  double feed_edge = 0;  ///< x of the downhill edge of the feed
  double end_wall = 0;   ///< x
  double gap = 0;

  [[nodiscard]] double span() const { return end_wall - feed_edge; }
};

/// Tells small grains from large: by size if the sizes fall in two groups, and otherwise by type.
/// More than two sizes are parted in two at the widest gap.
struct Species {
  double dividing_radius = 0;
  std::optional<int> small_grain_type;
  std::array<double, 2> diameters{};  ///< the means, small and large

  /// With more than two sizes: the place of each type among them, or else the radii between them.
  std::map<int, std::size_t> size_of_type;
  std::vector<double> radii_between_sizes;

  [[nodiscard]] std::size_t size_count() const {
    return std::max(size_of_type.size(), radii_between_sizes.size() + 1);
  }
  [[nodiscard]] std::size_t size_of(const Grain& grain) const;
  /// 0 for small and 1 for large.
  [[nodiscard]] std::size_t of(const Grain& grain) const {
    return (small_grain_type ? grain.type == *small_grain_type : grain.radius < dividing_radius)
               ? 0
               : 1;
  }
};

/// Throws InputError if the grains are not of two kinds.
Species find_species(const std::vector<Grain>& grains, std::optional<double> dividing_diameter);

/// A grain in the paper's frame: x along the surface, z normal to it.
struct LayerGrain {
  std::int64_t id;
  std::size_t species;
  double radius;
  double x, z;
  double u, w;
  std::size_t size = 0;  ///< Species::size_of
};

/// The surface's mean height between the feed's edge and the end wall, and its slope, against time.
struct SurfaceHistory {
  numerics::LineFit height;
  numerics::LineFit slope;

  /// Throws InputError if the frame has no surface from the feed to the end wall.
  void add(const Frame& frame, const Silo& silo);
  [[nodiscard]] double angle() const { return std::atan(slope.mean()); }
};

struct Survey {
  Silo silo;
  Species species;
  SurfaceHistory surface;
  int frames = 0;
  double interval = 0;  ///< between frames

  [[nodiscard]] double length() const { return silo.span() / std::cos(surface.angle()); }

  /// Into the frame that is turned by α and rises at v_r, with its origin on the surface at the
  /// feed's edge. There the bed at rest has u = v_r sin α and w = -v_r cos α.
  [[nodiscard]] std::vector<LayerGrain> in_layer_frame(const Frame& frame) const;
};

/// Throws InputError unless the frames are evenly spaced and show a heap.
Survey survey_heap(const FrameSource& source, const Silo& silo,
                   std::optional<double> dividing_diameter);

}  // namespace heapseg::particles
