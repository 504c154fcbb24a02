// Single collisions in LAMMPS, through the same scripts as a heap, to measure the contact law.
#pragma once

#include "support/system/files.hpp"
#include "tools/particles/run/lammps.hpp"

namespace heapseg::particles {

/// Collisions far apart in one silo, each starting two steps before contact.
class Collisions {
 public:
  /// Takes the grains and the contact law from `settings`. `impact_speed` is in mm/s.
  /// LAMMPS works in a new folder inside `parent`, which all of its ranks must be able to reach.
  Collisions(const HeapSettings& settings, double impact_speed, std::vector<std::string> lammps,
             const std::filesystem::path& parent = std::filesystem::temp_directory_path());

  /// Each returns the index of a grain that moves at the impact speed toward its partner, along -y,
  /// and at `sideways` along z. A partner grain has the index before.
  std::size_t with_grain(int type, int other, double sideways = 0);
  std::size_t with_side_wall(int type, double sideways = 0);
  /// A grain anywhere else.
  std::size_t add(int type, Vector3 position, Vector3 velocity);
  /// How far from what it will hit a grain's centre starts.
  [[nodiscard]] double reach(int type) const;

  /// Every step of two contact times, in mm. With `restart`, LAMMPS stops halfway through the
  /// contacts and takes in a new grain, as it does between segments.
  std::vector<Frame> run(bool restart = false);

 private:
  [[nodiscard]] double radius(int type) const;
  [[nodiscard]] double next_place() const;
  std::vector<Frame> run_script(const std::vector<Grain>& added, bool restarted, int steps);

  HeapSettings settings_;
  double impact_speed_;
  std::vector<std::string> lammps_;
  std::vector<Grain> grains_;
  system::ScratchFolder folder_;
};

}  // namespace heapseg::particles
