// Two faults of a dump that show only when its frames are compared. Frames are in the heap's axes.
#pragma once

#include <map>
#include <unordered_map>

#include "tools/particles/frame.hpp"

namespace heapseg::particles {

/// Finds out whether an id stays with its grain. By default LAMMPS numbers the grains afresh when
/// some are deleted, and the false jumps would be measured as diffusion.
class IdCheck {
 public:
  explicit IdCheck(double feed_edge) : feed_edge_(feed_edge) {}

  /// Takes the frames in order. Throws InputError if, since the frame before, three ids and one in
  /// a thousand have changed size, or have left the slope upwards or uphill by five diameters more
  /// than thrice their speed explains.
  void add(const Frame& frame);

 private:
  double feed_edge_;
  double time_ = 0;
  std::unordered_map<std::int64_t, Grain> before_;
};

/// The grains of which a floor or a wall is built. They are at rest, in the same place in two
/// frames, and of a type or a size that no moving grain has. A frozen part of the heap itself is
/// like the moving grains, and so is not among them.
class FixedGrains {
 public:
  FixedGrains(const Frame& first, const Frame& second);

  [[nodiscard]] std::size_t count() const { return places_.size(); }
  void remove_from(Frame& frame) const;

 private:
  std::map<Vector3, double> places_;  ///< and their radii; ids may change
};

}  // namespace heapseg::particles
