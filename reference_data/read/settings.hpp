// What is simulated. The defaults are those of §2.2, apart from the shortcuts that departures()
// lists. Lengths are in mm and times in s.
#pragma once

#include <numbers>
#include <string>
#include <vector>

namespace heapseg::particles {

inline constexpr double degree = std::numbers::pi / 180;

inline double sphere_volume(double radius) {
  return 4 * std::numbers::pi / 3 * radius * radius * radius;
}

/// The solid fraction that is assumed of a bed until its own can be measured.
inline constexpr double bulk_packing = 0.6;
/// Diameters are spread evenly within this fraction of their species' mean.
inline constexpr double size_spread = 0.1;
/// The paper feeds this far above the top of the bottom wall.
inline constexpr double paper_feed_height = 100;
inline constexpr int paper_steps_per_contact = 100;

/// LAMMPS needs a pair style for each pair of sizes, and a group for each size.
inline constexpr std::size_t most_simulated_sizes = 10;

struct HeapSettings {
  double small_diameter = 0;  ///< from 0.1 to 50
  double large_diameter = 0;  ///< 1.25 to 6 times that, so that the species do not overlap in size
  double feed_rate = 0;       ///< Q, mm³/s
  double small_fraction = 0.5;  ///< of the feed, by volume; 0.05 to 0.95
  double width = 457;           ///< W
  double gap = 12.7;            ///< T
  double feed_width = 20;       ///< not in the paper
  double floor_angle = 28.5;    ///< θ in degrees; the paper says only that it is close to α
  double density = 2500;        ///< kg/m³
  double restitution = 0.8;
  double friction = 0.4;
  double contact_time = 1e-3;  ///< t_c
  int steps_per_contact = 15;
  /// Start from an empty silo, feed from a fixed height and keep every grain, as the paper does.
  bool whole_heap = false;
  double drop_height = 50;  ///< of the feed above the surface, unless whole_heap
  double frozen_depth = 0;  ///< grains deeper than this stop for good, unless whole_heap
  /// mm/s. If not 0, neighbour lists are rebuilt at a fixed interval, which finds the contacts of
  /// all pairs that approach each other no faster than this.
  double closing_speed = 0;
  /// Q is a bulk volume, since the paper's heap rises at Q/TW, and this much of it is solid. With 0
  /// it is the measured solid fraction of the bed, so that any mixture rises at Q/TW.
  double feed_packing = 0;
  int seed = 1;
  /// Any sizes between the small and the large one, rising, and their shares of the feed.
  std::vector<double> middle_diameters, middle_fractions;
  /// The stored heap or the summary file whose shape and sorting the first bed has. Empty if mixed.
  std::string first_bed;

  void validate() const;

  /// Of all sizes, rising. A grain's type is its size's place in these lists, from 1.
  [[nodiscard]] std::vector<double> diameters() const;
  [[nodiscard]] std::vector<double> fractions() const;

  [[nodiscard]] bool has_mixed_bed() const { return !whole_heap && first_bed.empty(); }
  [[nodiscard]] double time_step() const { return contact_time / steps_per_contact; }
  [[nodiscard]] double rise_velocity() const { return feed_rate / (gap * width); }
  /// A guess at δ, for planning only: the power law through the paper's two values (11 mm at
  /// q = 360 mm²/s and 14 mm at 1200), and at least four large grains.
  [[nodiscard]] double expected_depth() const;
  /// The time in which the heap rises by that depth.
  [[nodiscard]] double turnover_time() const;
  /// Six large grains below the expected depth, where the bed hardly creeps.
  [[nodiscard]] double default_frozen_depth() const;
  /// §2.2 feeds 100 mm above the floor, and finds that the floor ceases to matter under 15 grains.
  /// This is the drop onto a heap of that depth, half a turnover later; at least ten large grains.
  [[nodiscard]] double default_drop_height() const;
  /// The thickness of the frozen grains that are kept: too much to fall through.
  [[nodiscard]] double crust() const { return 1.5 * large_diameter; }
  /// Grains deeper than this are deleted.
  [[nodiscard]] double deleted_depth() const { return frozen_depth + crust(); }

  /// Each way in which these settings differ from the paper's method, as a sentence.
  [[nodiscard]] std::vector<std::string> departures() const;
};

/// The settings in a summary's description of its run.
HeapSettings settings_of_run(const std::string& description);

}  // namespace heapseg::particles
