// Grains at one instant. In a heap x runs downhill from the feed wall, y across the gap and z up;
// lengths are in mm and times in s everywhere but in LAMMPS's own files.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "reference_data/read/settings.hpp"

namespace heapseg::particles {

using Vector3 = std::array<double, 3>;

inline constexpr int small_type = 1;
inline constexpr int large_type = 2;
inline constexpr double millimetres_per_metre = 1000;

struct Grain {
  std::int64_t id = 0;
  int type = 0;
  double radius = 0;
  Vector3 position{};
  Vector3 velocity{};
};

struct Frame {
  std::int64_t step = 0;
  std::optional<double> time;
  Vector3 low{};   ///< the box's corner
  Vector3 high{};  ///< that corner plus the box's lengths, without any tilt
  std::vector<Grain> grains;
  /// Which of id, type, radius, x, y, z, vx, vy and vz the file lacks. They read as 0.
  std::vector<std::string> missing;
};

/// Shows its argument the same frames, in order of time and each with its time, at every call.
using FrameSource = std::function<void(const std::function<void(const Frame&)>&)>;

/// Multiplies every length and velocity by `factor`.
void scale_lengths(Frame& frame, double factor);

}  // namespace heapseg::particles
