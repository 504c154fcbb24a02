// Dump files as one series of frames, turned and scaled to the heap's axes and units.
#pragma once

#include <filesystem>
#include <limits>
#include <set>

#include "tools/particles/analysis/survey.hpp"
#include "tools/particles/dumps/grain_checks.hpp"
#include "tools/particles/dumps/unit_styles.hpp"
#include "tools/particles/frame.hpp"

namespace heapseg::particles {

/// What a dump does not say about itself. Positions are in mm, along the dump's own axis.
struct DumpConventions {
  /// The mm in one of the dump's units of length. By default ITEM: UNITS tells, or else it is 1 m.
  std::optional<double> length_unit;
  std::optional<double> time_step;  ///< s; without it, ITEM: TIME is needed
  std::string downhill = "x";       ///< x, y or z, with a minus sign or without
  std::string up = "z";
  std::optional<double> feed_edge;  ///< the downhill edge of the feed; needed
  std::optional<double> end_wall;   ///< by default the box's end
  std::optional<double> gap;        ///< by default the box's
  double from = -std::numeric_limits<double>::infinity();  ///< s; earlier frames are left out
  double to = std::numeric_limits<double>::infinity();
};

class DumpSeries {
 public:
  /// Orders the files by their first steps. Throws InputError, with all that the first frame and
  /// the conventions lack for the analysis.
  DumpSeries(const std::vector<std::filesystem::path>& files, DumpConventions conventions);

  [[nodiscard]] const Silo& silo() const { return silo_; }

  /// Reads every frame. One that repeats or goes back on a step, as after a restart, is left out,
  /// and so are a file's last frame if it is cut off, frames before the first grain, and the fixed
  /// grains of a floor. Throws InputError if ids do not stay with their grains.
  void replay(const std::function<void(const Frame&)>& visit);

  /// The units and axes in which the dumps are read, in words.
  [[nodiscard]] std::string description() const;

  /// What was left out.
  [[nodiscard]] const std::set<std::string>& warnings() const { return warnings_; }

 private:
  struct Axis {
    std::size_t index;
    double sign;
  };

  static Axis parse_axis(std::string_view flag, std::string_view text);
  void require_contents(const Frame& frame, const std::filesystem::path& file) const;
  void choose_units(const UnitStyle* style);
  void check_box(const Frame& frame);
  void convert(Frame& frame) const;
  void read_frames(const std::function<void(Frame&)>& visit);

  DumpConventions conventions_;
  std::array<Axis, 3> axes_{};  ///< the dump's axes that become x, y and z
  std::vector<std::filesystem::path> files_;
  double millimetres_ = millimetres_per_metre;  ///< in the dump's unit of length
  double seconds_ = 1;                          ///< in its unit of time
  Silo silo_;
  std::optional<FixedGrains> fixed_;  ///< known once two frames have been read
  bool ids_checked_ = false;
  std::set<std::string> warnings_;
};

}  // namespace heapseg::particles
